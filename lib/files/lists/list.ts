/**
 * A table as a list: named columns of any content, with no opinion yet on what they mean. A column is
 * read only when it is asked for, so a fault in one that is not used does no harm.
 */
import { requireOneOf } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { listed } from "../../core/support/wording";
import { readDate, type Readings } from "../cells/dates";
import { isMissing } from "../cells/missing";
import { isNumber } from "../cells/numbers";
import { type Grid, type GridRow, placeOf, sampleOf, widthOf } from "../formats/grid";
import { requireTableSize } from "../limits";
import type { Column } from "../reading/columns";
import { type DataFile, gridOf } from "../reading/data-files";
import { type DateColumn, findDateColumns } from "../reading/date-columns";
import { readAll, resolveDays } from "../reading/days";
import { requireEvenRows } from "../reading/even-rows";
import { type Frame, frameOf, type Log, mergeLogs } from "../reading/frame";
import { headerRows } from "../reading/header-rows";
import { isTotalWord, keyOf } from "../reading/headings";
import type { FileOptions } from "../reading/options";
import { numbersIn } from "../reading/row-labels";
import { chooseTable } from "../reading/stacked-tables";
import { decimalMarks, numberReader } from "../reading/values";
import { hasRole, isHeadedAs } from "../reading/roles";

export interface ListColumn {
  /** Its heading, or X1, X2, … by its place. */
  readonly name: string;
  /** All the text above it, which may give a unit. */
  readonly caption: string;
  readonly content: "numbers" | "dates" | "text" | "empty";
  /** The numbers of some rows from all over the table, as evidence of what it is. */
  readonly glimpse: readonly number[];
  /** Its cells as they stand. A format that stores numbers gives numbers. */
  cells(): (string | number)[];
  /** `NaN` where one is missing. A cell that is no number is refused by its line. */
  numbers(): Float64Array;
  /** ISO days. A cell that is no date is refused by its line. */
  days(): string[];
  /** What each date can mean, with nothing refused. */
  readings(): Readings[];
}

export interface List {
  readonly source: string;
  readonly length: number;
  readonly columns: readonly ListColumn[];
  /** "loans.csv, line 14". */
  place(i: number): string;
  /** What was decided so far in reading it. */
  log(): Log;
}

/** The rows of all the files, which must have the same headings. */
export function listIn(files: readonly DataFile[], options: FileOptions): List {
  const lists = files.map((file) => openList(gridOf(file, options), options));
  if (lists.length === 1) return lists[0];
  const [first] = lists;
  const twinOf = (list: List, { name }: ListColumn): ListColumn => {
    const twin = list.columns.find((column) => keyOf(column.name) === keyOf(name));
    if (twin) return twin;
    throw new InputError(
      `${list.source} has no column ${listed([name])}, as ${first.source} has. Lists that are read together need the same headings.`,
    );
  };
  const columns = first.columns.map((column): ListColumn => {
    const all = <T>(read: (part: ListColumn) => ArrayLike<T>): T[] =>
      lists.flatMap((list) => Array.from(read(twinOf(list, column))));
    return {
      ...column,
      cells: () => all((part) => part.cells()),
      numbers: () => Float64Array.from(all((part) => part.numbers())),
      days: () => all((part) => part.days()),
      readings: () => all((part) => part.readings()),
    };
  });
  const sources = lists.map(({ source }) => source);
  const joint = { decisions: [`The rows of ${lists.length} files make one list.`], warnings: [] };
  return {
    source: listed(sources),
    length: lists.reduce((total, { length }) => total + length, 0),
    columns,
    place(i) {
      let k = 0;
      while (i >= lists[k].length) i -= lists[k++].length;
      return lists[k].place(i);
    },
    log: () =>
      mergeLogs(
        sources,
        lists.map((list) => list.log()),
        joint,
      ),
  };
}

/** The column that an option names. */
export function columnNamed({ columns }: List, option: string, name: string): ListColumn {
  const found =
    columns.find((column) => column.name === name) ??
    columns.find((column) => keyOf(column.name) === keyOf(name));
  if (!found) requireOneOf(option, name, namesOf(columns));
  return found as ListColumn;
}

export function namesOf(columns: readonly { readonly name: string }[]): string[] {
  return columns.map(({ name }) => name);
}

/** A column's cells as text, with "" for an empty one. */
export function textsOf(column: ListColumn): string[] {
  return column.cells().map((cell) => (Number.isNaN(cell) ? "" : `${cell}`));
}

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

function openList(file: Grid, options: FileOptions): List {
  requireTableSize(file.source, { rows: file.rows.length, columns: widthOf(file.rows) });
  const log: Log = { decisions: [], warnings: [] };
  const grid = chooseTable(file, options.table, log);
  log.decisions.push(...grid.decisions);
  const frame = frameOf(grid, undefined, log, { isSummary: isTotal, startOf: belowHeadings });
  const { body } = frame;
  const headers = headerRows(frame, undefined);
  const sample = sampleOf(body);
  const headings = headers.toSorted((a, b) => rolesIn(b) - rolesIn(a))[0] ?? [];
  const width = Math.max(widthOf(body), headings.findLastIndex(Boolean) + 1);
  const plain = Array.from({ length: width }, (_, index): Column => {
    const content = contentOf(sample, body, index);
    return { index, content, heading: (headings[index] ?? "").replace(/\s+/g, " ") };
  });
  const dates = datesAmong(frame, plain, options);
  const checkShortRows = once(() => requireEvenRows(frame, headers, plain));
  const { decimal, missing, dateOrder } = options;
  const numeric = plain.filter(({ content }) => content === "numbers");
  const read = once(() =>
    numberReader(frame, decimal ? () => decimal : decimalMarks(frame, numeric), missing),
  );
  const seen = new Set<string>();
  const columns = plain.map((column): ListColumn => {
    const { index, heading } = column;
    const isNew = seen.size < seen.add(heading).size;
    const name =
      heading === "" ? `X${index + 1}` : isNew ? heading : `${heading} (column ${index + 1})`;
    const dated = dates.find((date) => date.index === index);
    const asDates = dated ?? { index, read: ({ cells }: GridRow) => readDate(cells[index]) };
    return {
      name,
      caption: headers.map((cells) => cells[index] ?? "").join(" "),
      content: dated ? "dates" : (column.content as ListColumn["content"]),
      glimpse: numbersIn(sample, index).filter((value) => !Number.isNaN(value)),
      cells: () => body.map(({ cells }) => cells[index] ?? ""),
      numbers: once(() => {
        const check = checkShortRows();
        const values = read()(body, column, name);
        check(body, column, values);
        return values;
      }),
      days: once(() => resolveDays(frame, asDates, dateOrder)),
      readings: once(() => readAll(frame, asDates)),
    };
  });
  const place = (i: number): string => placeOf(grid, body[i]);
  return { source: grid.source, length: body.length, columns, place, log: () => log };
}

function rolesIn(cells: readonly (string | number)[]): number {
  return cells.slice(0, 500).filter((cell) => typeof cell === "string" && hasRole(cell)).length;
}

/** A borrower may be called Max and a rating Average, so in a list only a total is no data. */
function isTotal({ cells }: GridRow): boolean {
  const [first, ...others] = cells.filter((cell) => cell !== "");
  return (
    !/\d/.test(`${first}`) &&
    isTotalWord(first) &&
    others.every((cell) => isNumber(cell) || isMissing(cell))
  );
}

/** First rows that lack their numbers are data all the same, if they stand below the headings. */
function belowHeadings(rows: readonly GridRow[], first: number): number {
  const isLikeData = ({ cells }: GridRow): boolean =>
    cells.some((cell, j) => readDate(cell) && readDate(rows[first].cells[j])) &&
    rolesIn(cells) < 2 &&
    cells.filter((cell) => cell !== "").length > 1;
  let start = first;
  while (start > 1 && isLikeData(rows[start - 1])) start--;
  return start;
}

function contentOf(sample: GridRow[], body: GridRow[], j: number): Column["content"] {
  const filledIn = (rows: GridRow[]): GridRow[] => rows.filter(({ cells }) => !isMissing(cells[j]));
  const some = filledIn(sample);
  const filled = some.length > 0 ? some : filledIn(body);
  if (filled.length === 0) return "empty";
  const numbers = filled.filter(({ cells }) => isNumber(cells[j]));
  return numbers.length >= filled.length / 2 ? "numbers" : "text";
}

/** Amounts and simulated years can pass for dates that are written as bare numbers. */
function datesAmong(
  { grid, body }: Frame,
  columns: Column[],
  { dateColumn }: FileOptions,
): DateColumn[] {
  const named = columns.find(
    ({ heading }) => heading !== "" && keyOf(heading) === keyOf(dateColumn),
  );
  const areYears = named && numbersIn(body, named.index).every((year) => year < 20_000);
  const mayBeAny = !named || areYears || isHeadedAs("year", named.heading);
  return findDateColumns(grid, mayBeAny ? {} : { dateColumn }).filter(({ index, form }) => {
    const { heading = "" } = columns[index] ?? {};
    if (form === undefined) return true;
    if (isHeadedAs("amount", heading) || isHeadedAs("exposure", heading)) return false;
    return !isHeadedAs("year", heading) || numbersIn(body, index).every((year) => !(year < 1800));
  });
}
