import { requireOneOf } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import type { Table } from "../../core/support/table";
import { counted, listed } from "../../core/support/wording";
import { rankAs } from "./roles";
import { type DataFile, gridOf } from "./data-files";
import { kindNamedIn } from "./fields";
import { type Log, mergeLogs } from "./frame";
import { joinSeries } from "./join-series";
import { type ReadOptions, requireReadOptions } from "./options";
import { type Reading, readSeries, type Series } from "./read-series";
import { resemblesPrices } from "./resemblance";
import { isWithin, spanAsked, spanText } from "./span";

/** A table of numbers whose meaning is still open. */
export interface RawTable extends Table {
  readonly source: string;
  /** What the headings, else the titles, else the files' names call the numbers. */
  readonly calledAs?: "losses" | "returns";
  /** Whether a title or a file's name calls them losses. */
  readonly areTitledLosses: boolean;
  /** Whether those say that the numbers are in percent. */
  readonly arePercent: boolean;
  readonly moveAsPrices: boolean;
  /** Whether the rows are known to run from the oldest to the newest. */
  readonly isChronological: boolean;
}

/** The series of all the files, joined on their dates. */
export function readTable(files: readonly DataFile[], reading: Reading): RawTable {
  requireReadOptions(reading);
  const logs = files.map((): Log => ({ decisions: [], warnings: [] }));
  const found = files.map((file, k) => readSeries(gridOf(file, reading), reading, logs[k]));
  const joined = files.length > 1 ? [`${files.length} files were joined on their dates.`] : [];
  const log: Log = { decisions: joined, warnings: [] };
  const sources = files.map((file) => file.source);
  const source = listed(sources);
  const series = select(withinSpan(source, found.flat(), reading, log), reading, log);
  const table = joinSeries(source, series, log);
  return {
    ...table,
    ...mergeLogs(sources, logs, log),
    source,
    calledAs: calledAs(series),
    areTitledLosses: series[0].captions.slice(1).some((text) => kindNamedIn(text) === "losses"),
    moveAsPrices: resemblesPrices(table),
    arePercent: series.every(({ captions }) =>
      /\bin (?:per ?cent|prozent|%)|\((?:%|percent)\)/i.test(captions.join()),
    ),
    isChronological: table.dates.length > 0 || series.every((one) => one.isChronological),
  };
}

/** The series cut to the days from `from` to `to`. What lies outside them is not even read. */
function withinSpan(source: string, series: Series[], options: ReadOptions, log: Log): Series[] {
  const span = spanAsked(options);
  if (!span) return series;
  if (series.some(({ days }) => !days))
    throw new InputError(`The options from and to need dates, but ${source} has none.`);
  const cut = series.map((one) => one.only((day) => isWithin(span, day)));
  const kept = cut.filter(({ days }) => days?.length);
  if (kept.length === 0) throw new InputError(`${source} has no row ${spanText(span)}.`);
  log.decisions.push(`Only the rows ${spanText(span)} are used.`);
  const lost = cut.filter(({ days }) => !days?.length).map(({ name }) => name);
  if (lost.length > 0)
    log.warnings.push(
      `${counted(lost.length, "series has", "series have")} no row there: ${listed(lost)}.`,
    );
  return kept;
}

function select(series: Series[], { columns, exclude = [] }: ReadOptions, log: Log): Series[] {
  const names = [...new Set(series.map(({ name }) => name))];
  for (const name of columns ?? []) requireOneOf("Each of columns", name, names);
  for (const name of exclude) requireOneOf("Each of exclude", name, names);
  const order = new Map(
    (columns ?? names).filter((name) => !exclude.includes(name)).map((name, k) => [name, k]),
  );
  if (order.size === 0) throw new InputError(`No series is left to read of ${listed(names)}.`);
  if (order.size < names.length)
    log.decisions.push(`Left out, as asked: ${listed(names.filter((name) => !order.has(name)))}.`);
  return series
    .filter(({ name }) => order.has(name))
    .sort((a, b) => Number(order.get(a.name)) - Number(order.get(b.name)));
}

function calledAs(series: Series[]): RawTable["calledAs"] {
  for (const k of series[0].captions.keys()) {
    const kinds = [...new Set(series.map(({ captions }) => captions[k]))].map(
      (text) =>
        kindNamedIn(text) ?? (k === 0 && rankAs("amount", text) === 0 ? "losses" : undefined),
    );
    if (kinds.includes("losses") && kinds.includes("returns")) return undefined;
    const named = kinds.filter((kind) => kind !== undefined);
    if (named.length >= kinds.length / 2) return named[0];
  }
  return undefined;
}
