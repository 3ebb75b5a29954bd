import type Iconv from "iconv-lite";
import { isUtf8 } from "node:buffer";
import { requireThat } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { requireLazily } from "../../platform/package-files";
import { optionHint } from "../../core/support/wording";

/** What is assumed for text that is not Unicode. Digits are the same in every such code page. */
export const LEGACY_ENCODING = "Windows-1252";

const BYTE_ORDER_MARKS = [
  ["fffe0000", "UTF-32LE"],
  ["0000feff", "UTF-32BE"],
  ["fffe", "UTF-16LE"],
  ["feff", "UTF-16BE"],
] as const;

const UNPACK = "unpack it first";
const OTHER_FORMATS = [
  ["d0cf11e0", "an old Excel file (.xls), or one with a password; save it as .xlsx or CSV"],
  ["25504446", "a PDF file; export the table as CSV"],
  ["50415231", "a Parquet file; export the table as CSV"],
  ["28b52ffd", `packed with Zstandard; ${UNPACK}`],
  ["377abcaf", `a 7z archive; ${UNPACK}`],
  ["526172211a", `a RAR archive; ${UNPACK}`],
  ["04224d18", `packed with LZ4; ${UNPACK}`],
  ["5d0000", `packed with LZMA; ${UNPACK}`],
  ["1f8b", `packed inside another packing; ${UNPACK}`],
] as const;

/** A text file's content, without a byte-order mark, and the encoding in which it was read. */
export function decodeText(
  source: string,
  bytes: Buffer,
  given?: string,
): { text: string; encoding: string } {
  const start = bytes.toString("hex", 0, 5);
  const format = OTHER_FORMATS.find(([magic]) => start.startsWith(magic));
  if (format) throw new InputError(`${source} is ${format[1]}.`);
  if (/^ustar(?:\0| {2}\0)/.test(bytes.toString("latin1", 257, 265)))
    throw new InputError(`${source} is a tar archive; ${UNPACK}.`);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1];
  const encoding = marked ?? given ?? unmarkedEncoding(bytes);
  const text = withoutPadding(decode(bytes, encoding));
  if (text.includes("\0")) throw new InputError(`${source} is a binary file of an unknown kind.`);
  // Western languages don't put four accented letters in a row; other scripts, misread, do.
  if (
    encoding === LEGACY_ENCODING &&
    !given &&
    /[\u00a1-\u00ff]{4}|[ƒ‚].[ƒ‚]/.test(text.slice(0, 10_000))
  ) {
    throw new InputError(
      `${source} is neither Unicode nor Western European text. Name its encoding, as in ${optionHint("encoding", "windows-1251", "shift_jis")}.`,
    );
  }
  return { text, encoding };
}

/** The text of a JSON file, which that format requires to be Unicode. */
export function decodeJson(source: string, bytes: Buffer): string {
  const isMarked = BYTE_ORDER_MARKS.some(([mark]) => bytes.toString("hex", 0, 4).startsWith(mark));
  if (!isMarked && unmarkedEncoding(bytes) === LEGACY_ENCODING) {
    throw new InputError(`${source} is not in the encoding that JSON needs. Save it as UTF-8.`);
  }
  return decodeText(source, bytes).text;
}

function unmarkedEncoding(bytes: Buffer): string {
  const start = bytes.subarray(0, 400);
  const zeros = [0, 1].map(
    (side) => start.filter((byte, i) => byte === 0 && i % 2 === side).length,
  );
  const [even, odd] = zeros.map((count) => count > start.length / 4);
  if (even !== odd) return odd ? "UTF-16LE" : "UTF-16BE";
  return isUtf8(bytes) ? "UTF-8" : LEGACY_ENCODING;
}

function decode(bytes: Buffer, encoding: string): string {
  if (encoding === "UTF-8") return bytes.toString();
  const iconv = requireLazily("iconv-lite") as typeof Iconv;
  const known = typeof encoding === "string" && iconv.encodingExists(encoding);
  requireThat(known, "encoding", 'be a known one, such as "windows-1250"', encoding);
  return iconv.decode(bytes, encoding);
}

/** Drops byte-order marks in front, and the NULs or Ctrl-Z with which old programs end a file. */
function withoutPadding(text: string): string {
  let end = text.length;
  const limit = Math.max(0, end - 65_536);
  while (end > limit && (text[end - 1] === "\0" || text[end - 1] === "\x1a")) end--;
  return text.slice(0, end).replace(/^(?:\ufeff|ï»¿){1,3}/, "");
}
