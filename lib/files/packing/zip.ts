import { zlib } from "../../platform/on-demand";
import { InputError } from "../../core/support/errors";
import { megabytes, MOST_BYTES, tooLarge } from "../limits";
import { bunzipWithin } from "./bzip2";

const END_OF_DIRECTORY = Buffer.from("PK\x05\x06", "latin1");
const DIRECTORY_ENTRY = 0x02014b50;
const ZIP64_LOCATOR = 0x07064b50;
const IN_EXTRA_FIELD = 0xffffffff;
const MOST_ENTRIES = 100_000;
const STORED = 0;
const DEFLATED = 8;
const BZIP2 = 12;
const OTHER_METHODS: Record<number, string> = {
  9: "Deflate64",
  14: "LZMA",
  93: "Zstandard",
  95: "xz",
  98: "PPMd",
};

export function isZip(bytes: Buffer): boolean {
  return bytes.toString("latin1", 0, 4) === "PK\x03\x04";
}

interface Entry {
  readonly name: string;
  readonly method: number;
  readonly isEncrypted: boolean;
  readonly size: number;
  readonly packedSize: number;
  readonly offset: number;
  readonly checksum: number;
}

/**
 * A function that unpacks each file of a zip archive, by name. The stated sizes must keep to the
 * limit, and unpacking stops at an entry's stated size, so an archive that lies gains nothing.
 */
export function openZip(source: string, bytes: Buffer): Map<string, () => Buffer> {
  const guarded = <T>(read: () => T): T => {
    try {
      return read();
    } catch (cause) {
      const message = `${source} is a damaged or cut-off zip or .xlsx file.`;
      throw new InputError(message, { cause });
    }
  };
  const entries = guarded(() => directory(bytes));
  const total = entries.reduce((sum, { size }) => sum + size, 0);
  if (total > MOST_BYTES) throw tooLarge(source, `it unpacks to ${megabytes(total)}`);
  const read = (entry: Entry): Buffer => {
    requireKnownPacking(source, entry);
    return guarded(() => unpack(bytes, entry));
  };
  return new Map(entries.map((entry) => [entry.name, () => read(entry)]));
}

function requireKnownPacking(source: string, { method, isEncrypted }: Entry): void {
  if (isEncrypted) throw new InputError(`${source} is encrypted with a password. Unpack it first.`);
  if (method === STORED || method === DEFLATED || method === BZIP2) return;
  throw new InputError(
    `${source} is a zip file packed with ${OTHER_METHODS[method] ?? `method ${method}`}, which is not read here. ` +
      "Unpack it first, or pack it with Deflate, the usual method.",
  );
}

function directory(bytes: Buffer): Entry[] {
  const end = bytes.lastIndexOf(END_OF_DIRECTORY);
  if (end < 0) throw new Error("The directory is missing.");
  // A zip64 archive keeps the count and the place of its entries in a record of its own.
  const isZip64 = end >= 20 && bytes.readUInt32LE(end - 20) === ZIP64_LOCATOR;
  const record = isZip64 ? wideNumber(bytes, end - 12) : NaN;
  const count = isZip64 ? wideNumber(bytes, record + 32) : bytes.readUInt16LE(end + 10);
  if (count > MOST_ENTRIES) throw new Error("The directory is too long.");
  let at = isZip64 ? wideNumber(bytes, record + 48) : bytes.readUInt32LE(end + 16);
  return Array.from({ length: count }, () => {
    if (bytes.readUInt32LE(at) !== DIRECTORY_ENTRY) throw new Error("The directory is damaged.");
    const nameEnd = at + 46 + bytes.readUInt16LE(at + 28);
    const extraEnd = nameEnd + bytes.readUInt16LE(at + 30);
    const wide = zip64Numbers(bytes.subarray(nameEnd, extraEnd));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => bytes.readUInt32LE(at + field))
      .map((value) => (value === IN_EXTRA_FIELD ? (wide.shift() ?? value) : value));
    const name = bytes.toString("utf8", at + 46, nameEnd).replaceAll("\\", "/");
    const [method, checksum] = [bytes.readUInt16LE(at + 10), bytes.readUInt32LE(at + 16)];
    const isEncrypted = (bytes.readUInt16LE(at + 8) & 1) === 1;
    at = extraEnd + bytes.readUInt16LE(at + 32);
    return { name, method, isEncrypted, size, packedSize, offset, checksum };
  });
}

function wideNumber(bytes: Buffer, at: number): number {
  return Number(bytes.readBigUInt64LE(at));
}

/** Streaming writers put even small sizes in the 64-bit extra field. */
function zip64Numbers(extra: Buffer): number[] {
  for (let at = 0; at + 4 <= extra.length; at += 4 + extra.readUInt16LE(at + 2)) {
    if (extra.readUInt16LE(at) !== 1) continue;
    const length = Math.min(3, extra.readUInt16LE(at + 2) >> 3);
    return Array.from({ length }, (_, k) => wideNumber(extra, at + 4 + 8 * k));
  }
  return [];
}

function unpack(bytes: Buffer, { method, size, packedSize, offset, checksum }: Entry): Buffer {
  const start = offset + 30 + bytes.readUInt16LE(offset + 26) + bytes.readUInt16LE(offset + 28);
  const packed = bytes.subarray(start, start + packedSize);
  const content =
    method === STORED
      ? packed
      : method === BZIP2
        ? bunzipWithin(size, packed)
        : zlib().inflateRawSync(packed, { maxOutputLength: size + 1 });
  if (content?.length !== size || zlib().crc32(content) !== checksum)
    throw new Error("The content is damaged.");
  return content;
}
