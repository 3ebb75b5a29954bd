import { InputError } from "../../core/support/errors";
import { readDate } from "../cells/dates";
import { isCurrencyCode } from "../cells/numbers";
import { clipped } from "../../core/support/wording";
import type { Column } from "./columns";
import { type Field, fieldOf, fieldWithin, isBareField, splitHeading } from "./fields";
import type { Frame } from "./frame";
import { isDateHeading, isPlainDateHeading, keyOf, symbolRank } from "./headings";
import type { ReadOptions } from "./options";

/** What the headings say of a column of numbers: which series it is of, and which field of it. */
export interface Label {
  readonly column: Column;
  /** Left out where the file has one series and does not name it. */
  readonly name?: string;
  readonly field?: string;
}

/** One row of headings: the text beside them, and one for each column of numbers. */
interface HeadingRow {
  readonly stub: string;
  readonly texts: string[];
}

/** A table with more columns than this is not one series with its indicators. */
const MOST_FIELDS = 60;

export function labelColumns(
  frame: Frame,
  headers: string[][],
  columns: Column[],
  options: ReadOptions & { isLong?: boolean },
): Label[] {
  const rows = headers.map((cells) => headingRow(cells, columns, headers.length > 1));
  const isPicked =
    options.field === undefined && options.columns?.every((name) => rows[0]?.texts.includes(name));
  if (isPicked && areDistinct(rows[0].texts))
    return columns.map((column, k) => ({ column, name: rows[0].texts[k] }));
  if (rows.length === 0 && options.field !== undefined)
    return columns.map((column) => ({ column, field: column.alias }));
  const [nearest, ...upper] = rows;
  // The rows of a long table name its series, so its headings are fields, or codes that are none.
  const isValue = (text: string): boolean => !!fieldOf(text) && !isIncidental(fieldOf(text));
  if (options.isLong && nearest?.texts.some(isValue))
    return columns.map((column, k) => ({ column, field: nearest.texts[k] }));
  const compound = nearest && compoundLabels(nearest.texts, columns, options.field);
  // Under a row of tickers, the "Trade" of "Trade Close" is no series.
  const isUnderTickers =
    upper.length > 0 &&
    ((compound !== undefined && !areDistinct(nearest.texts)) ||
      (upper.some(holdsTickers) && areQualifiedFields(nearest.texts, compound)));
  if (compound && !isUnderTickers) return compound;
  const fields =
    rows.find(({ texts }) => namesFields(texts, options.field)) ??
    (isUnderTickers ? nearest : undefined);
  const names = seriesNames(
    frame,
    rows.filter((row) => row !== fields),
    columns,
    fields?.texts,
  );
  return columns.map((column, k) => ({ column, name: names?.[k], field: fields?.texts[k] }));
}

/** Under several rows of headings, a merged cell leaves its text in its first column alone. */
function headingRow(cells: string[], columns: Column[], mayBeMerged: boolean): HeadingRow {
  let last = "";
  const texts = columns.map(({ index }) => {
    const text = (cells[index] ?? "").replace(/\s+/g, " ");
    return (last = text === "" && mayBeMerged ? last : text);
  });
  return { stub: columns[0].index > 0 ? cells[0] : "", texts };
}

/** Codes such as NESN.S or "AAPL US Equity", with a word for "symbol" or nothing beside them. */
function holdsTickers({ stub, texts }: HeadingRow): boolean {
  const isTicker = (text: string): boolean =>
    /^[.^]?[A-Z\d]+\b/.test(text) && !isCurrencyCode(text) && !readDate(text);
  return symbolRank(stub) < Infinity || (stub === "" && texts.every(isTicker));
}

/** Headings such as "Trade Close" and "Bid Close", whose other word does not tell series apart. */
function areQualifiedFields(texts: string[], compound?: Label[]): boolean {
  if (!compound) return texts.every(fieldWithin);
  const isQualifier = ({ name = "" }: Label): boolean => /^(?:trade|bid|ask|mid)$/i.test(name);
  return compound.every(isQualifier) || compound.every(({ name }) => name === compound[0].name);
}

function areDistinct(texts: string[]): boolean {
  return new Set(texts).size === texts.length;
}

const isClosing = (field?: Field): boolean => field === "adjusted" || field === "close";
const isIncidental = (field?: Field): boolean => field === "quote" || field === "other";

/** Whether these headings are Open, Close and the like, and not stocks that include LOW and OPEN. */
function namesFields(texts: string[], wanted?: string): boolean {
  if (wanted !== undefined) return texts.some((text) => keyOf(text) === keyOf(wanted));
  const distinct = [...new Set(texts)];
  const known = distinct
    .map(distinct.length < texts.length ? fieldWithin : fieldOf)
    .filter((field) => field !== undefined);
  if (known.length === distinct.length) return true;
  if (known.length < 2 || distinct.length > MOST_FIELDS) return false;
  if (known.some(isClosing) && known.some(isIncidental)) return true;

  const areTickers = distinct.every((text) => text === text.toUpperCase());
  const quotes = known.filter((field) => field === "quote").length;
  if (known.length <= distinct.length / 2)
    return quotes >= 3 && !areTickers && !known.every(isIncidental);
  return !known.every(isIncidental) || quotes > (areTickers ? 2 : 1);
}

/** Labels from headings such as AAPL.Open and AAPL.Close, if most are so. */
function compoundLabels(texts: string[], columns: Column[], wanted?: string): Label[] | undefined {
  if (wanted !== undefined && namesFields(texts, wanted)) return undefined;
  const parts = texts.map((text) => (isBareField(text) ? undefined : splitHeading(text)));
  const found = parts
    .filter((part) => part !== undefined)
    .filter(({ name }) => !isUnit(name, texts));
  if (found.length <= texts.length / 2) return undefined;
  const counts = new Map<string, number>();
  for (const { name } of found) counts.set(name, (counts.get(name) ?? 0) + 1);
  // "Close Brothers" among other stocks is a name.
  const areAllCloses = parts.every((part) => part && isClosing(fieldOf(part.field)));
  const belongs = (part?: { name: string }): boolean =>
    part !== undefined && (areAllCloses || (counts.get(part.name) ?? 0) > 1);
  if (!found.some((part) => belongs(part) && !isIncidental(fieldOf(part.field)))) return undefined;
  return columns.map((column, k) =>
    belongs(parts[k]) ? { column, ...parts[k] } : { column, name: texts[k] },
  );
}

/** The USD of "Close (USD)" is no series. The ALL of "ALL.Close" is one, among others. */
function isUnit(name: string, texts: string[]): boolean {
  return (
    isCurrencyCode(name) &&
    texts.length <= MOST_FIELDS &&
    texts.some((text) => text.endsWith(`(${name})`))
  );
}

/** How likely a row of headings is to hold the names: the lower, the likelier. */
function rank({ stub, texts }: HeadingRow): number {
  if (isPlainDateHeading(stub)) return -1;
  if (texts.every((text) => isCurrencyCode(text) || readDate(text))) return 1002;
  if (isDateHeading(stub)) return -1;
  return Math.min(symbolRank(stub), stub === "" ? 1000 : 1001);
}

function seriesNames(
  frame: Frame,
  rows: HeadingRow[],
  columns: Column[],
  fields?: string[],
): string[] | undefined {
  const tellsApart = ({ texts }: HeadingRow): boolean =>
    !texts.includes("") && areDistinct(texts.map((text, k) => `${text}\0${fields?.[k]}`));
  const [best] = rows.filter(tellsApart).sort((a, b) => rank(a) - rank(b));
  // Over the fields of one series, a line such as "Currency, CHF" is not its name.
  if (fields && areDistinct(fields)) {
    const named = rows.filter((row) => tellsApart(row) && holdsTickers(row));
    return named.sort((a, b) => rank(a) - rank(b))[0]?.texts;
  }
  if (best) return best.texts;
  const nearest = fields ?? rows[0]?.texts;
  if (columns.length === 1) return undefined;
  if (!nearest?.some(Boolean)) return columns.map(({ alias = "" }) => alias);
  const seen = new Set<string>();
  const k = nearest.findIndex((text) => text === "" || seen.size === seen.add(text).size);
  const fault = nearest[k]
    ? `repeats the heading "${clipped(nearest[k])}"`
    : "has numbers but no heading";
  throw new InputError(
    `${frame.grid.source}: column ${columns[k].index + 1} ${fault}. Give each series a name of its own.`,
  );
}
