import { isRecord, requireOneOf, requireThat } from "../../core/support/checks";
import { DATE_ORDERS, type DateOrder } from "../cells/dates";
import type { DecimalMark } from "../cells/numbers";
import { NAMED_SEPARATORS } from "../formats/text-grid";

/** How to read any file. Each is needed only where the file leaves it open, and an error then names it. */
export interface FileOptions {
  /** One character, or `"tab"`, `"space"` or `"none"`. */
  separator?: string;
  /** Such as `"windows-1250"`. A byte-order mark overrules it. */
  encoding?: string;
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** The heading of the dates, or `"none"` to read the rows without dates. */
  dateColumn?: string;
  /** The first day to use, such as `"2020-03-09"`, or a month or a year. */
  from?: string | number;
  /** The last one. A month or a year is used to its end. */
  to?: string | number;
  /** The series, columns or groups to leave out. */
  exclude?: readonly string[];
  /** More marks for a missing value, such as `"-999"`. `"none"` says that such numbers are real. */
  missing?: readonly (string | number)[];
  /** The sheet of a workbook, the object in an R file, or the file in a zip archive. */
  sheet?: string;
  /** Of several tables below each other: its number from 1, a part of its title, or `"all"`. */
  table?: number | string;
}

/** How to read a file of series. */
export interface ReadOptions extends FileOptions {
  /** The order of prices that have no dates. */
  order?: "oldest-first" | "newest-first";
  /** The heading to take from an open/high/low/close or long table, such as `"Open"`. */
  field?: string;
  /** The series to keep, in this order, even one that seems to count or date the rows. */
  columns?: readonly string[];
}

const TEXT_OPTIONS = ["separator", "encoding", "dateColumn", "field", "sheet"] as const;
const LIST_OPTIONS = ["columns", "exclude", "missing"] as const;

export const FILE_OPTIONS = [
  ...(["separator", "encoding", "decimal", "dateOrder", "dateColumn", "from", "to"] as const),
  ...(["exclude", "missing", "sheet", "table"] as const),
] as const;

export const READ_OPTIONS = [...FILE_OPTIONS, "order", "field", "columns"] as const;

/** An option that takes one heading or several, as a list. */
export function headingsGiven(name: string, given: string | readonly string[]): readonly string[] {
  const list = typeof given === "string" ? [given] : given;
  const isList = Array.isArray(list) && list.length > 0;
  const areTexts = isList && list.every((item) => typeof item === "string" && item !== "");
  requireThat(areTexts, name, "be a heading or a list of headings", given);
  return list;
}

/** The columns that the user calls by name. They are data, whatever they look like. */
export function namedColumns(options: ReadOptions & { positions?: object }): Set<unknown> {
  const { columns = [], exclude = [], field, positions } = options;
  const held = isRecord(positions) ? Object.keys(positions) : [];
  return new Set([...columns, ...exclude, ...held, ...(field === undefined ? [] : [field])]);
}

export function requireText(name: string, text: unknown): asserts text is string {
  requireThat(typeof text === "string" && text !== "", name, "be text", text);
}

export function requireReadOptions(options: ReadOptions): void {
  const { separator, decimal, dateOrder, order, table = 1 } = options;
  const isTable = typeof table === "string" ? table !== "" : Number.isInteger(table) && table >= 1;
  requireThat(isTable, "table", "be a number from 1, or a title", table);
  for (const name of TEXT_OPTIONS)
    if (options[name] !== undefined) requireText(name, options[name]);
  for (const name of LIST_OPTIONS) {
    const list = options[name];
    const isItem = (item: unknown): boolean =>
      typeof item === "string" || (name === "missing" && typeof item === "number");
    requireThat(
      list === undefined || (Array.isArray(list) && list.every(isItem)),
      name,
      "be a list of texts",
      list,
    );
  }
  if (separator !== undefined) {
    const isKnown = /^[^\w"\r\n\ufeff]$/.test(separator) || NAMED_SEPARATORS.has(separator);
    requireThat(isKnown, "separator", 'be one mark, or "tab", "space" or "none"', separator);
  }
  if (decimal !== undefined) requireOneOf("decimal", decimal, [".", ","]);
  if (dateOrder !== undefined) requireOneOf("dateOrder", dateOrder, DATE_ORDERS);
  if (order !== undefined) requireOneOf("order", order, ["oldest-first", "newest-first"]);
}
