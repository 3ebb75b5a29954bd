// R writes the same sequence of integers, doubles and strings in one of three ways: big-endian (the
// default), little-endian (`xdr = FALSE`), or as text with one to a line (`ascii = TRUE`).
import { endianness } from "node:os";

export const NA_INTEGER = -(2 ** 31);

export interface RStream {
  /** The fewest bytes that an integer takes. */
  readonly leastBytes: number;
  integer(): number;
  /** In the binary forms these keep their bits, which `integer64` needs even of a NaN. */
  doubles(count: number): Float64Array;
  characters(count: number): Buffer;
  skipRaw(count: number): void;
}

type Damaged = () => never;

function binaryStream(bytes: Buffer, order: "BE" | "LE", damaged: Damaged): RStream {
  let offset = 0;
  const skip = (count: number): number => {
    if (count < 0 || count > bytes.length - offset) damaged();
    return (offset += count) - count;
  };
  const take = (count: number): Buffer => bytes.subarray(skip(count), offset);
  return {
    leastBytes: 4,
    integer: () => (order === "BE" ? bytes.readInt32BE(skip(4)) : bytes.readInt32LE(skip(4))),
    doubles(count) {
      const { buffer } = new Uint8Array(take(8 * count));
      if (order !== endianness()) Buffer.from(buffer).swap64();
      return new Float64Array(buffer);
    },
    characters: take,
    skipRaw: skip,
  };
}

const WORDS = new Map(Object.entries({ NA: NaN, NaN: NaN, Inf: Infinity, "-Inf": -Infinity }));
const ESCAPES = new Map(
  Object.entries({ n: "\n", t: "\t", v: "\v", b: "\b", r: "\r", f: "\f", a: "\x07" }),
);

/** C's form for a double, such as 0x1.8p+0, which `ascii = NA` writes. */
function hexadecimal(text: string): number {
  const [, sign, whole, part = "", power] =
    /^(-?)0x([\da-f]+)(?:\.([\da-f]+))?p([+-]\d+)$/.exec(text) ?? [];
  const digits = parseInt(whole + part, 16) / 16 ** part.length;
  return (sign ? -digits : digits) * 2 ** Number(power);
}

function textStream(bytes: Buffer, damaged: Damaged): RStream {
  let offset = 0;
  function line(): string {
    const [start, end] = [offset, bytes.indexOf(10, offset)];
    if (end < 0) damaged();
    offset = end + 1;
    return bytes.toString("latin1", start, end).trim();
  }
  function double(): number {
    const text = line();
    const value = text.includes("x") ? hexadecimal(text) : Number(text || NaN);
    return Number.isNaN(value) ? (WORDS.get(text) ?? damaged()) : value;
  }
  return {
    leastBytes: 2,
    integer() {
      const text = line();
      return text === "NA" ? NA_INTEGER : /^-?\d{1,10}$/.test(text) ? Number(text) : damaged();
    },
    doubles: (count) => new Float64Array(count).map(double),
    characters(count) {
      const text = line().replace(/\\([0-7]{3}|.)/g, (_, code: string) =>
        code.length > 1 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES.get(code) ?? code),
      );
      return text.length === count ? Buffer.from(text, "latin1") : damaged();
    },
    skipRaw(count) {
      for (let i = 0; i < count; i++) line();
    },
  };
}

/** The stream with which these bytes start, after the letter that names its form. */
export function openRStream(bytes: Buffer, damaged: Damaged): RStream {
  const [form, rest] = [bytes.toString("latin1", 0, 1), bytes.subarray(bytes.indexOf(10) + 1)];
  return form === "A"
    ? textStream(rest, damaged)
    : binaryStream(rest, form === "X" ? "BE" : "LE", damaged);
}
