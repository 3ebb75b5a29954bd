/**
 * An xz file is one or more streams, a stream is a list of blocks, and a block is a list of LZMA2
 * chunks. Each chunk states its packed and its unpacked size, and the decoder holds it to both. So a
 * walk over the chunks gives the true size of the content without unpacking any of it.
 */
import type * as Xz from "xz-decompress";
import { InputError } from "../../core/support/errors";
import { sha256, zlib } from "../../platform/on-demand";
import { requireLazily } from "../../platform/package-files";
import { megabytes, MOST_BYTES, tooLarge } from "../limits";

const HEADER_BYTES = 12;
const FOOTER_BYTES = 12;
const CRC_BYTES = 4;
const SHA_256 = 10;
const LZMA2 = 0x21;
const DELTA = 3;

/** A stream for the library, its unpacked size, and the SHA-256 that the library cannot check. */
interface Part {
  readonly packed: Buffer;
  readonly size: number;
  readonly hash?: string;
}

export async function unxz(source: string, bytes: Buffer): Promise<Buffer> {
  const parts: Part[] = [];
  for (let start = 0; start < bytes.length;) {
    start += addStream(source, bytes.subarray(start), parts);
    while (bytes[start] === 0) start++;
  }
  const total = parts.reduce((sum, { size }) => sum + size, 0);
  if (total > MOST_BYTES) throw tooLarge(source, `it unpacks to ${megabytes(total)}`);

  const { XzReadableStream } = requireLazily("xz-decompress") as typeof Xz;
  const content = Buffer.alloc(total);
  let filled = 0;
  // The library stops at the end of a stream, so it is given one at a time.
  for (const { packed, size, hash } of parts) {
    const chunks = new XzReadableStream(new Blob([new Uint8Array(packed)]).stream());
    for await (const chunk of chunks as unknown as AsyncIterable<Uint8Array>) {
      content.set(chunk, filled);
      filled += chunk.length;
    }
    if (hash && sha256(content.subarray(filled - size, filled)) !== hash)
      throw new Error("The content is damaged.");
  }
  if (filled !== total) throw new Error("The content is shorter than its chunks state.");
  return content;
}

const aligned = (offset: number): number => 4 * Math.ceil(offset / 4);

/** The place after so many numbers, each of which ends in a byte below 128. */
function afterNumbers(bytes: Buffer, start: number, count: number): number {
  let at = start;
  for (let left = count; left > 0; at++) if (bytes.readUInt8(at) < 0x80) left--;
  return at;
}

/** Adds the stream with which these bytes start, and gives its length. Reading past their end throws. */
function addStream(source: string, bytes: Buffer, parts: Part[]): number {
  const check = bytes.readUInt8(7);
  const checkBytes = check === 0 ? 0 : 4 << Math.floor((check - 1) / 3);
  let [at, total, blocks] = [HEADER_BYTES, 0, 0];
  for (; bytes.readUInt8(at) !== 0; blocks++) {
    const { length, size } = measureBlock(source, bytes.subarray(at));
    const end = at + aligned(length);
    if (check === SHA_256) {
      const packed = uncheckedStream(bytes.subarray(at, end), length, size);
      parts.push({ packed, size, hash: bytes.toString("hex", end, end + checkBytes) });
    }
    [at, total] = [end + checkBytes, total + size];
  }
  // The index is a zero, a count and two numbers for each block.
  const end = aligned(afterNumbers(bytes, at, 2 + 2 * blocks)) + CRC_BYTES + FOOTER_BYTES;
  if (bytes.toString("latin1", end - 2, end) !== "YZ") throw new Error("The footer is missing.");
  if (check !== SHA_256) parts.push({ packed: bytes.subarray(0, end), size: total });
  return end;
}

/** The packed length and the unpacked size of the block with which these bytes start. */
function measureBlock(source: string, bytes: Buffer): { length: number; size: number } {
  let [at, size] = [4 * (bytes[0] + 1), 0];
  if (zlib().crc32(bytes.subarray(0, at - CRC_BYTES)) !== bytes.readUInt32LE(at - CRC_BYTES))
    throw new Error("A block's header is damaged.");
  // Two flags say which of its sizes the header states before its first filter.
  const filter = bytes[afterNumbers(bytes, 2, (bytes[1] >> 7) + ((bytes[1] >> 6) & 1))];
  if (filter !== LZMA2) {
    throw new InputError(
      `${source} is an xz file with ${filter === DELTA ? "a delta filter" : "a BCJ filter, for machine code"}, which is not read here. ` +
        "Unpack it first, or pack it without the filter.",
    );
  }
  for (let control = bytes.readUInt8(at); control !== 0; control = bytes.readUInt8(at)) {
    const length = bytes.readUInt16BE(at + 1) + 1;
    const isStored = control < 0x80;
    size += isStored ? length : length + ((control & 0x1f) << 16);
    at += isStored ? 3 + length : (control < 0xc0 ? 6 : 7) + bytes.readUInt16BE(at + 3);
  }
  return { length: at + 1, size };
}

/** One block as a stream of its own that has no check: a header, the block, an index and a footer. */
function uncheckedStream(block: Buffer, length: number, size: number): Buffer {
  const word = (value: number): Buffer => Buffer.from([0, 8, 16, 24].map((bits) => value >>> bits));
  const crc = (part: Buffer): Buffer => word(zlib().crc32(part));
  const number = (value: number): number[] =>
    value < 0x80 ? [value] : [0x80 + (value % 0x80), ...number(Math.floor(value / 0x80))];
  const entries = [0, 1, ...number(length), ...number(size)];
  const index = Buffer.concat([Buffer.from(entries)], aligned(entries.length));
  const flags = Buffer.alloc(2);
  const footer = Buffer.concat([word(index.length / 4), flags]);
  const [start, end] = [Buffer.from("fd377a585a00", "hex"), Buffer.from("YZ")];
  return Buffer.concat([
    start,
    flags,
    crc(flags),
    block,
    index,
    crc(index),
    crc(footer),
    footer,
    end,
  ]);
}
