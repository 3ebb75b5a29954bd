import { InputError } from "../../core/support/errors";
import { isMissing } from "../cells/missing";
import { isNumber, wholeNumber } from "../cells/numbers";
import {
  type Grid,
  type GridCell,
  type GridRow,
  sampleOf,
  textOf,
  TOP_ROWS,
  widthOf,
} from "../formats/grid";
import { clipped, counted, listed } from "../../core/support/wording";
import type { DateColumn } from "./date-columns";
import { isIndexHeading, isSummaryWord } from "./headings";

/** What a reader has to tell of a file. */
export interface Log {
  readonly decisions: string[];
  readonly warnings: string[];
}

/** A grid's rows, told apart. */
export interface Frame {
  readonly grid: Grid;
  /** Titles and headings. */
  readonly above: GridRow[];
  readonly body: GridRow[];
  /** All that is not data: those, remarks and footers. */
  readonly notes: GridRow[];
  readonly log: Log;
}

/** A sentence that holds for all the files is said once. */
export function mergeLogs(sources: readonly string[], logs: Log[], joint: Log): Log {
  const merge = (part: keyof Log): string[] => {
    const isShared = (text: string): boolean => logs.every((log) => log[part].includes(text));
    const own = logs.flatMap((log, k) =>
      log[part].map((text) => (isShared(text) ? text : `${sources[k]}: ${text}`)),
    );
    return [...new Set(own), ...joint[part]];
  };
  return { decisions: merge("decisions"), warnings: merge("warnings") };
}

/** Where a kind of table has its own idea of which rows are data. */
interface FrameRules {
  isSummary(row: GridRow): boolean;
  /** The first row of the data, given the first that has its numbers. */
  startOf(rows: readonly GridRow[], first: number): number;
}

/** Finds where the data begin and end. Each row below their start that is passed over is reported. */
export function frameOf(
  grid: Grid,
  dates: DateColumn | undefined,
  log: Log,
  rules?: FrameRules,
): Frame {
  const { rows, source, unit } = grid;
  if (rows.length === 0) throw new InputError(`${source} is empty.`);
  const [numbered, last] = dates ? datedRange(rows, dates) : undatedRange(rows);
  const first = rules?.startOf(rows, numbered) ?? numbered;
  const above = rows.slice(Math.max(0, first - TOP_ROWS), first);
  const headings = new Set(above.map(({ cells }) => cells.join("\0")));
  const repeatsHeading = ({ cells }: GridRow): boolean =>
    above.some((row) => row.cells[0] === cells[0]) && headings.has(cells.join("\0"));
  const [body, asides]: GridRow[][] = [[], []];
  for (const row of first < 0 ? [] : rows.slice(first, last + 1)) {
    const isAside = rules ? isComment(row) || rules.isSummary(row) : isRemark(row, !!dates);
    (isAside || repeatsHeading(row) ? asides : body).push(row);
  }
  if (body.length === 0) {
    throw new InputError(
      `${source} has no rows of numbers: its last ${unit} reads "${clipped(textOf(grid, rows[rows.length - 1]))}".`,
    );
  }
  log.decisions.push(`The data are ${counted(body.length, unit)}, from ${unit} ${body[0].line}.`);
  const skipped = asides.concat(rows.slice(last + 1));
  if (skipped.length > 0) {
    const note = `Skipped as a note or footer: ${unit} ${listed(skipped.map(({ line }) => line))} ("${clipped(textOf(grid, skipped[0]))}").`;
    (skipped.some(({ cells }) => cells.some(isNumber)) ? log.warnings : log.decisions).push(note);
  }
  return { grid, above, body, notes: above.concat(skipped, grid.notes ?? []), log };
}

/** Not #1 or #REF!, which are a row's number and a spreadsheet's error. */
function isComment({ cells: [start] }: GridRow): boolean {
  return /^(?:#(?!\d|[A-Z/0]+[!?]$)|\/\/)/.test(`${start}`) && !isMissing(start);
}

/** A comment, a total, or among dated rows a few words such as "Market closed". */
function isRemark(row: GridRow, isDated: boolean): boolean {
  const { cells } = row;
  const [start] = cells;
  if (typeof start !== "string" || /^[\d-]/.test(start) || isMissing(start)) return false;
  if (isComment(row)) return true;
  if (!isDated) return isSummaryWord(start);
  return !/\d/.test(start) && cells.every((cell, j) => j === 0 || cell === "");
}

function datedRange(rows: readonly GridRow[], dates: DateColumn): [number, number] {
  const hasNumber = ({ cells }: GridRow): boolean =>
    cells.some((cell, j) => j !== dates.index && isNumber(cell));
  // A first or last row whose date is mistyped belongs to the data, and is refused there.
  const isMistyped = (row: GridRow): boolean =>
    /^\d|\d{4}$/.test(`${row.cells[dates.index]}`) && hasNumber(row);
  const isData = (row: GridRow): boolean => dates.read(row) !== undefined || isMistyped(row);
  // A first row with a fault in it must not pass for a heading.
  const isBlankDay = ({ cells }: GridRow): boolean =>
    cells.every((cell, j) => j <= dates.index || isMissing(cell));
  const hasLostDate = ({ cells }: GridRow): boolean => {
    const cell = cells[dates.index] ?? "";
    const isFault = cell !== "" && (isMissing(cell) || isNumber(cell) || /^#[A-Z]/.test(`${cell}`));
    return isFault && cells.some((other) => isNumber(other) && /[.,]\d/.test(`${other}`));
  };
  const leadsOn = (row: GridRow, next: GridRow): boolean =>
    isData(row)
      ? hasNumber(row) || isBlankDay(row) || widthOf([row]) === widthOf([next])
      : hasLostDate(row);
  let first = rows.findIndex((row) => dates.read(row) !== undefined && hasNumber(row));
  while (first > 0 && leadsOn(rows[first - 1], rows[first])) first--;
  // Days without prices may follow, but a date below a footer is part of that.
  let last = rows.findLastIndex((row) => isData(row) && hasNumber(row));
  while (last + 1 < rows.length && isData(rows[last + 1])) last++;
  return [first, last];
}

function undatedRange(rows: readonly GridRow[]): [number, number] {
  const sample = sampleOf(rows).filter(({ cells }) => cells.some(isNumber));
  const numeric = Array.from({ length: widthOf(sample) }, (_, j) => j).filter((j) => {
    const filled = sample.filter(({ cells }) => !isMissing(cells[j]));
    return filled.filter(({ cells }) => isNumber(cells[j])).length > filled.length / 2;
  });
  const isData = ({ cells }: GridRow): boolean => {
    const filled = numeric.map((j) => cells[j]).filter((cell) => !isMissing(cell));
    return filled.length > 0 && filled.filter(isNumber).length >= filled.length / 2;
  };
  const isMistyped = ({ cells }: GridRow): boolean =>
    numeric.some((j) => /^-?[.,]?\d\S*$/.test(`${cells[j]}`));
  const isFull = (row: GridRow): boolean =>
    row.cells.length > (numeric.at(-1) ?? 0) || sample.length < 2;
  let first = rows.findIndex(
    (row, i) => isData(row) && (isFull(row) || isData(rows[i + 1] ?? row)),
  );
  if (first >= 0 && isNumberedHeader(rows, first)) first++;
  return [first, rows.findLastIndex((row) => isData(row) || isMistyped(row))];
}

/** Headings such as 0, 1, 2 or 7203, 6758: distinct whole numbers over rows that all have fractions. */
function isNumberedHeader(rows: readonly GridRow[], i: number): boolean {
  const isWhole = (cell: GridCell): boolean => !Number.isNaN(wholeNumber(cell));
  const labels = rows[i].cells.filter((cell, j) => cell !== "" && (j > 0 || !isIndexHeading(cell)));
  const isHeaded = i > 0 && widthOf([rows[i - 1]]) >= labels.length;
  if (
    isHeaded ||
    labels.length < 2 ||
    !labels.every(isWhole) ||
    new Set(labels).size < labels.length
  )
    return false;
  const next = rows.slice(i + 1, i + TOP_ROWS);
  return (
    next.length > 0 && next.every(({ cells }) => cells.some((cell) => /[.,]\d/.test(`${cell}`)))
  );
}
