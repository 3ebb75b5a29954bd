import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { listed, optionHint } from "../../core/support/wording";
import type { Grid } from "./grid";
import { rGrid } from "./r-grid";
import { isRData } from "./r-serialization";
import { textGrid } from "./text-grid";
import { xlsxGrid } from "./xlsx-grid";
import { isZip, openZip } from "../packing/zip";

interface FormatOptions {
  readonly encoding?: string;
  readonly separator?: string;
  readonly sheet?: string;
}

const TABLE = /\.(?:csv|tsv|txt)$/i;
const NOTE = /(?:^|\/)(?:read.?me|licen[cs]e)[^/]*$/i;
/** Folders, what systems add, and formats that hold no table of ours. */
const NO_TABLE =
  /\/$|^__MACOSX|(?:^|\/)\.|\.(?:pdf|png|jpe?g|gif|html?|xml|json|md|docx?|db|ini)$/i;

/** The files of an archive that may be its table. pandas names the one in x.zip just "x". */
function tablesIn(names: string[]): string[] {
  // Other office formats are zip archives too.
  if (names.includes("mimetype") || names.includes("[Content_Types].xml")) return [];
  const files = names.filter((name) => !NO_TABLE.test(name));
  const named = files.filter((name) => TABLE.test(name));
  const others = files.filter((name) => !NOTE.test(name));
  return others.length === 0 || others.some((name) => TABLE.test(name)) ? named : others;
}

/** A file's rows. Its content tells the format; its name is not trusted. */
export function readGrid(source: string, bytes: Buffer, options: FormatOptions, depth = 0): Grid {
  if (isRData(bytes)) return rGrid(source, bytes, options.sheet);
  if (!isZip(bytes)) return textGrid(source, bytes, options);
  const files = openZip(source, bytes);
  if (files.has("xl/workbook.xml")) return xlsxGrid(source, files, options.sheet);
  const tables = depth === 0 ? tablesIn([...files.keys()]) : [];
  if (tables.length === 0) {
    throw new InputError(
      `${source} is neither an .xlsx file nor a zipped CSV file. Save it as one.`,
    );
  }
  const { sheet } = options;
  const isNamed = sheet !== undefined && files.has(sheet);
  // The sheet may also be one of the only file's own.
  const isAlone = tables.length === 1 && (sheet === undefined || !TABLE.test(tables[0]));
  if (isNamed || isAlone) {
    const content = files.get(isNamed ? sheet : tables[0])!();
    return readGrid(source, content, { ...options, sheet: isNamed ? undefined : sheet }, depth + 1);
  }
  throw new OpenQuestion(
    `${source} holds ${listed(tables)}. Choose with ${optionHint("sheet", "NAME")}.`,
    { sheet: tables.find((name) => !NOTE.test(name)) ?? tables[0] },
  );
}
