import { basename } from "node:path";
import { InputError } from "../../core/support/errors";
import { LEGACY_ENCODING } from "../formats/decode-text";
import { type Grid, type GridRow, placeOf, textOf, widthOf } from "../formats/grid";
import { requireTableSize } from "../limits";
import { listed, optionHint } from "../../core/support/wording";
import { type Block, blocksOf } from "./blocks";
import { closeOfCandles } from "./candles";
import { chooseSeries } from "./choose-series";
import { type Column, describeColumns, withRowLabels } from "./columns";
import { resolveDays } from "./days";
import { requireEvenRows } from "./even-rows";
import type { Field } from "./fields";
import { type Frame, frameOf, type Log } from "./frame";
import { headerRows } from "./header-rows";
import { type Label, labelColumns } from "./labels";
import { rowsBySymbol, symbolColumn } from "./long-table";
import { namedColumns, type ReadOptions } from "./options";
import { chooseTable } from "./stacked-tables";
import { upright } from "./upright";
import { decimalMarks, numberReader } from "./values";

/** One series as a file gives it, in the file's order. Its numbers are read only if it is wanted. */
export interface Series {
  readonly name: string;
  /** The headings and titles that may say what it holds, the closest first. */
  readonly captions: string[];
  readonly days?: string[];
  /** Whether the file says that its rows run from the oldest to the newest. */
  readonly isChronological?: boolean;
  values(): Float64Array;
  /** Where value i stands, for a message. */
  place(i: number): string;
  /** The same series on some of its days. */
  only(isWanted: (day: string) => boolean): Series;
}

export interface Reading extends ReadOptions {
  /** The fields to look for where a series has several, the best first. */
  readonly preferred: readonly Field[];
}

/** Every series in a grid. What is decided on the way goes into the log. */
export function readSeries(file: Grid, reading: Reading, log: Log): Series[] {
  requireTableSize(file.source, { rows: file.rows.length, columns: widthOf(file.rows) });
  const grid = chooseTable(
    reading.dateColumn === "none" ? file : upright(file),
    reading.table,
    log,
  );
  log.decisions.push(...grid.decisions);
  const blocks = blocksOf(grid, reading);
  if (blocks.length > 1)
    log.decisions.push(`${blocks.length} tables stand side by side, each with its own dates.`);
  const stem = basename(grid.source).replace(
    /(?:\.(?:[a-z]sv|txt|dat|xls[xm]?|rd(?:a|s|ata)|gz|xz|bz2|zip))+$/i,
    "",
  );
  const series = blocks.flatMap((block, k) =>
    readBlock(
      block,
      blocks.length > 1 ? { stem: `${stem} ${k + 1}`, isPart: true } : { stem },
      reading,
      log,
    ),
  );
  const doubtful = series
    .map(({ name }) => name)
    .filter((name) => name !== stem && /[^ -~]/.test(name));
  if (grid.encoding === LEGACY_ENCODING && !reading.encoding && doubtful.length > 0) {
    log.warnings.push(
      `The file does not say its encoding. If ${listed(doubtful)} is misspelt, give it with ${optionHint("encoding", "NAME")}.`,
    );
  }
  return series;
}

function readBlock(
  { grid, dates }: Block,
  { stem, isPart = false }: { stem: string; isPart?: boolean },
  reading: Reading,
  log: Log,
): Series[] {
  const frame = frameOf(grid, dates, log);
  const headers = headerRows(frame, dates);
  const named = namedColumns(reading);
  const columns = describeColumns(frame, headers, dates, named);
  const checkShortRows = requireEvenRows(frame, headers, columns, dates?.index);
  const days = dates && resolveDays(frame, dates, reading.dateOrder);
  const symbols = days && symbolColumn(frame, columns, days);
  const numeric = numericColumns(
    frame,
    withRowLabels(
      frame,
      columns.filter((column) => column !== symbols),
      days,
      named,
    ),
  );
  const labels = labelColumns(
    frame,
    headers,
    numeric,
    symbols ? { field: reading.field, isLong: true } : reading,
  );
  const chosen = chooseSeries(frame, labels, reading.preferred, reading.field);
  const { decimal, missing } = reading;
  const read = numberReader(frame, decimal ? () => decimal : decimalMarks(frame, numeric), missing);
  const title = frame.above.findLast((row) => widthOf([row]) === 1)?.cells[0];
  const captions = [titlesOf(frame, frame.above), titlesOf(frame, grid.notes ?? []), stem];
  const series = (name: string, label: Label, rows: GridRow[], rowDays?: string[]): Series => ({
    name,
    captions: [label.column.heading, ...captions],
    days: rowDays,
    isChronological: grid.isChronological,
    values() {
      const { column } = label;
      const values = read(rows, column, symbols ? column.heading : name);
      checkShortRows(rows, column, values);
      return values;
    },
    place: (i) => placeOf(grid, rows[i]),
    only(isWanted) {
      const isKept = (_: unknown, i: number): boolean => isWanted(rowDays?.[i] ?? "");
      return series(this.name, label, rows.filter(isKept), rowDays?.filter(isKept));
    },
  });
  if (!symbols) {
    const unnamed = `${(isPart && title) || stem}`;
    const all = chosen.map((label) => series(label.name ?? unnamed, label, frame.body, days));
    const isChosen = reading.columns !== undefined || reading.field !== undefined;
    return isChosen ? all : closeOfCandles(all, frame, { stem, isHeaded: headers.length > 0 });
  }
  return [...rowsBySymbol(frame, symbols, chosen, days)].map(([symbol, rows]) =>
    series(
      symbol,
      chosen[0],
      rows.map((i) => frame.body[i]),
      rows.map((i) => days[i]),
    ),
  );
}

/** The text of the rows that are titles, the nearest first. A comma may have cut one into cells. */
function titlesOf({ grid, above, body }: Frame, rows: readonly GridRow[]): string {
  const width = widthOf(body.slice(0, 20));
  const isTitle = (row: GridRow): boolean =>
    widthOf([row]) === 1 ||
    (row !== above.at(-1) && (widthOf([row]) !== width || /\S \S+ \S/.test(`${row.cells[0]}`)));
  return rows
    .filter(isTitle)
    .map((row) => textOf(grid, row))
    .reverse()
    .join("\n");
}

/** The columns of numbers. The others are reported. */
function numericColumns({ grid, log }: Frame, columns: Column[]): Column[] {
  const headings = (content: Column["content"]): string[] =>
    columns
      .filter(
        (column) => column.content === content && (column.heading !== "" || content !== "empty"),
      )
      .map(({ heading, alias, index }) => heading || alias || `column ${index + 1}`);
  const note = (into: string[], reason: string, names: string[]): void => {
    if (names.length > 0) into.push(`Left out, as ${reason}: ${listed(names)}.`);
  };
  note(log.decisions, "numbering the rows", headings("index"));
  note(log.warnings, "counting or dating the rows (--columns would keep it)", headings("counter"));
  note(log.warnings, "holding only true and false", headings("flags"));
  note(log.warnings, "holding text", headings("text"));
  note(log.warnings, "holding no value at all", headings("empty"));
  const numeric = columns.filter(({ content }) => content === "numbers");
  if (numeric.length === 0)
    throw new InputError(
      `${grid.source} has no column of numbers beside its dates or row numbers.`,
    );
  return numeric;
}
