/**
 * A bzip2 file does not state its unpacked size, and unpacking 256 MB just to count them takes
 * seconds. But its blocks show by the mark in front of each, a full one has a least size, and the
 * runs in any one can be added up without writing them out. That takes a pass of its own, so it is
 * done only for a file that unpacks to more than a table of its packed size usually does. The pass
 * takes the blocks that pack best first, so that a bomb soon shows. Before those it samples the
 * whole file, and stops if the rest, at the size of the smallest sampled, would pass the limit.
 */
import { countUpTo } from "../../core/numerics/search";
import { requireLazily } from "../../platform/package-files";
import { megabytes, MOST_BYTES, tooLarge } from "../limits";

/** seek-bzip's decoder. Its block is not a public interface, so package.json pins the version. */
interface Decoder {
  /** Reads the next block, if the stream has one more. */
  _init_block(): boolean;
  /** Each entry is a byte, and above it the position of the next entry. */
  readonly dbuf: Uint32Array;
  readonly writePos: number;
  readonly writeCount: number;
  readonly reader: { seek(bit: number): void };
  dbufSize: number;
}

interface Input {
  readByte(): number;
  eof(): boolean;
}

interface SeekBzip {
  new (input: Input): Decoder;
  decode(input: Input, output: { writeByte(byte: number): void }, multistream: boolean): void;
  readonly Stream: new () => object;
}

const BLOCK_MARK = 0x314159265359n;
const END_MARK = 0x177245385090n;

/** A full block has 100,000 entries for each level, and at worst five stand for four bytes. */
const LEAST_BYTES_A_LEVEL = 79_900;
const LARGEST_BLOCK = 900_000;

/** What is unpacked without measuring first: so many times the packed size, in so many blocks. */
const USUAL = { ratio: 30, blocks: 64, bytes: 64 * 2 ** 20 };

/** So many blocks are sampled at even steps, beside the one that packs worst. */
const SAMPLED_BLOCKS = 6;

interface Block {
  /** Where it starts and how long it is, in bits. */
  readonly start: number;
  readonly length: number;
  /** The fewest bytes to which it unpacks. A stream's last block may be nearly empty. */
  readonly least: number;
}

const seekBzip = (): SeekBzip => requireLazily("seek-bzip") as SeekBzip;

export function bunzip(source: string, bytes: Buffer): Buffer {
  const blocks = blocksOf(source, bytes);
  const room = Math.min(USUAL.ratio * bytes.length, USUAL.bytes);
  const content =
    (blocks.length <= USUAL.blocks ? bunzipWithin(room, bytes) : undefined) ??
    bunzipWithin(measure(source, bytes, blocks), bytes);
  if (!content) throw new Error("The content is longer than its blocks.");
  return content;
}

function blocksOf(source: string, bytes: Buffer): Block[] {
  const full = Number(bytes.toString("latin1", 3, 4)) * LEAST_BYTES_A_LEVEL;
  const [starts, ends] = [placesOf(bytes, BLOCK_MARK), placesOf(bytes, END_MARK)];
  if ((starts.length - ends.length) * full > MOST_BYTES)
    throw tooLarge(source, "it unpacks to more than that");
  return starts.map((start, k) => {
    const [next, end] = [starts[k + 1] ?? Infinity, ends[countUpTo(ends, start)]];
    if (end === undefined) throw new Error("The end is missing.");
    return { start, length: Math.min(next, end) - start, least: next < end ? full : 0 };
  });
}

/** The unpacked size, if it is within the limit. */
function measure(source: string, bytes: Buffer, blocks: Block[]): number {
  const bestFirst = blocks.toSorted((a, b) => a.length - b.length);
  const stride = Math.ceil(blocks.length / SAMPLED_BLOCKS);
  const spread = blocks.slice(0, -1).filter((_, k) => k % stride === stride >> 1);
  const sampled = new Set([...bestFirst.slice(-1), ...spread]);
  const decoder = new (seekBzip())(inputOf(bytes));
  decoder.dbufSize = LARGEST_BLOCK; // A later stream may be of a higher level than the first.
  let atLeast = blocks.reduce((total, { least }) => total + least, 0);
  let [size, smallest, measured] = [0, Infinity, 0];
  for (const { start, least } of new Set([...sampled, ...bestFirst])) {
    decoder.reader.seek(start);
    if (!decoder._init_block()) throw new Error("A block is missing.");
    const own = blockSize(decoder);
    [size, smallest, atLeast] = [size + own, Math.min(smallest, own), atLeast + own - least];
    if (atLeast > MOST_BYTES) throw tooLarge(source, "it unpacks to more than that");
    const expected = size + (blocks.length - ++measured - 1) * smallest;
    if (measured === sampled.size && expected > MOST_BYTES)
      throw tooLarge(source, `by blocks from all over it, it unpacks to ${megabytes(expected)}`);
  }
  return size;
}

/** The content, unless it is larger than `room`. */
export function bunzipWithin(room: number, bytes: Buffer): Buffer | undefined {
  const content = Buffer.alloc(room);
  const full = new Error("There is no room.");
  let size = 0;
  const writeByte = (byte: number): void => {
    if (size === room) throw full;
    content[size++] = byte;
  };
  try {
    seekBzip().decode(inputOf(bytes), { writeByte }, true);
  } catch (error) {
    if (error === full) return undefined;
    throw error;
  }
  return content.subarray(0, size);
}

/** Left to itself, the library reads zeros past the end of a cut-off file. This input throws. */
function inputOf(bytes: Buffer): Input {
  let at = 0;
  return Object.assign(new (seekBzip().Stream)(), {
    readByte: () => bytes.readUInt8(at++),
    seek: (to: number) => (at = to),
    eof: () => at >= bytes.length,
  });
}

/** Blocks start at any bit. At each of the eight shifts, a mark of 48 bits fills five whole bytes. */
function placesOf(bytes: Buffer, mark: bigint): number[] {
  const places: number[] = [];
  for (let shift = 0; shift < 8; shift++) {
    const whole = Buffer.alloc(5);
    whole.writeUIntBE(Number(BigInt.asUintN(40, mark >> BigInt(shift))), 0, 5);
    for (let at = bytes.indexOf(whole); at >= 0; at = bytes.indexOf(whole, at + 5))
      places.push(8 * (at - 1) + shift);
  }
  return places.sort((a, b) => a - b);
}

/** After four equal bytes, the next entry says how many more of them follow. */
function blockSize({ dbuf, writePos, writeCount }: Decoder): number {
  let [size, run, previous, at] = [0, 0, -1, writePos];
  for (let left = writeCount; left > 0; left--) {
    const byte = dbuf[at] & 0xff;
    at = dbuf[at] >>> 8;
    size += run === 4 ? byte : 1;
    run = run === 4 ? 0 : byte === previous ? run + 1 : 1;
    previous = byte;
  }
  return size;
}
