import { InputError } from "../../core/support/errors";
import { MS_A_DAY } from "../cells/dates";
import { requireTableSize } from "../limits";
import { overlapWarnings, type Table } from "../../core/support/table";
import { clipped, counted, listed, optionHint } from "../../core/support/wording";
import type { Log } from "./frame";
import type { Series } from "./read-series";

/** Puts series side by side on all the dates that any has. Those with the same name become one. */
export function joinSeries(source: string, series: Series[], log: Log): Table {
  const undated = series.find(({ days }) => days === undefined);
  const joined = undated ? sideBySide(series, undated) : onDates(source, series, log);
  log.warnings.push(...overlapWarnings(joined));
  const isFilled = (_: unknown, i: number): boolean =>
    joined.columns.some((column) => !Number.isNaN(column[i]));
  const rows = Array.from(joined.columns[0], (_, i) => i);
  const kept = rows.filter(isFilled);
  if (kept.length === 0) throw new InputError(`${source}: every value is missing.`);
  if (kept.length === rows.length) return { ...joined, ...log };
  const empty = rows
    .filter((row) => !isFilled(row, row))
    .map((i) => joined.dates[i] ?? series[0].place(i));
  log.warnings.push(
    `Dropped ${counted(empty.length, "row")} in which every value is missing: ${listed(empty)}.`,
  );
  return {
    dates: joined.dates.filter(isFilled),
    names: joined.names,
    columns: joined.columns.map((column) => Float64Array.from(kept, (i) => column[i])),
    ...log,
  };
}

type Joined = Pick<Table, "dates" | "names" | "columns">;

function sideBySide(series: Series[], undated: Series): Joined {
  if (series.some(({ place }) => place(0) !== undated.place(0))) {
    throw new InputError(
      `Several tables are joined on their dates, but there are none at ${undated.place(0)}.`,
    );
  }
  return {
    dates: [],
    names: series.map(({ name }) => name),
    columns: series.map(({ values }) => values()),
  };
}

function onDates(source: string, series: Series[], log: Log): Joined {
  const calendars = [...new Set(series.map(({ days = [] }) => days))];
  const dates = [...new Set(calendars.flat())].sort();
  const names = [...new Set(series.map(({ name }) => name))];
  requireTableSize(source, { rows: dates.length, columns: names.length });
  const rowOf = new Map(dates.map((date, i) => [date, i]));
  const rowsOf = new Map(
    calendars.map((days) => [days, days.map((day) => rowOf.get(day) as number)]),
  );
  const columns = new Map(names.map((name) => [name, new Float64Array(dates.length).fill(NaN)]));
  const repeated = new Set<string>();
  for (const one of series) {
    const [column, rows] = [
      columns.get(one.name) as Float64Array,
      rowsOf.get(one.days ?? []) as number[],
    ];
    one.values().forEach((value, i) => {
      const earlier = column[rows[i]];
      if (Number.isNaN(earlier)) column[rows[i]] = value;
      else if (value === earlier) repeated.add(dates[rows[i]]);
      else if (!Number.isNaN(value)) throw conflict(one, i, earlier, value);
    });
  }
  if (repeated.size > 0)
    log.warnings.push(`Repeated with the same values, and taken once: ${listed([...repeated])}.`);
  if (calendars.some((days) => days.some((day, i) => day < days[i - 1])))
    log.decisions.push("Rows were sorted, oldest first.");
  log.warnings.push(...gapWarning(dates));
  return { dates, names, columns: [...columns.values()] };
}

function conflict(
  { name, days = [], place }: Series,
  i: number,
  earlier: number,
  value: number,
): InputError {
  return new InputError(
    `${place(i)}: the date ${days[i]} is a duplicate, and ${clipped(name)} is ${earlier} once and ${value} here. ` +
      `Keep one row for each day, or read the rows without their dates, with ${optionHint("dateColumn", "none")}.`,
  );
}

/** A loss across a long gap in the dates is not like the others. A mistyped year shows here too. */
function gapWarning(dates: string[]): string[] {
  const gaps = dates
    .slice(1)
    .map((date, i) => (Date.parse(date) - Date.parse(dates[i])) / MS_A_DAY);
  const usual = gaps.toSorted((a, b) => a - b)[gaps.length >> 1];
  const long = gaps.flatMap((gap, i) =>
    gap > 14 + 2 * usual ? [`${dates[i]} to ${dates[i + 1]}`] : [],
  );
  return long.length > 0 ? [`The dates jump from ${listed(long)}.`] : [];
}
