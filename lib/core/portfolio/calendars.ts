/**
 * Series may keep different calendars: a share rests at weekends and a coin does not, and two
 * exchanges have different holidays. If a closed day were a missing price, the share would lose every
 * Monday's loss, and crashes are fond of Mondays. So such a day is passed over for all the series,
 * and the next row's losses all run from the last day that they shared.
 *
 * That holds only between a series' first price and its last, and only for a short closure. A late
 * start or a long suspension leaves the other series as they are.
 */
import { dayNumber } from "../support/days";
import type { Table } from "../support/table";
import { counted, listed } from "../support/wording";

/** The most days from one price to the next over a holiday. China's last up to eleven. */
const LONGEST_CLOSURE = 12;

/** A weekday is a series' day of rest if it has a value on fewer than this share of them. */
const AT_REST = 0.1;

/** Holidays may take this share of the rows, or this many. More are gaps in the data of single series. */
const MOST_HOLIDAYS = { share: 0.25, rows: 10 };

/** The runs of rows that a series skips for a short time between two of its values. */
function closuresOf(column: Float64Array, days: readonly number[]): number[][] {
  const closures: number[][] = [];
  let last = -1;
  column.forEach((value, i) => {
    if (Number.isNaN(value)) return;
    if (last >= 0 && i > last + 1 && days[i] - days[last] <= LONGEST_CLOSURE)
      closures.push(Array.from({ length: i - last - 1 }, (_, k) => last + 1 + k));
    last = i;
  });
  return closures;
}

/** Of those rows, the ones on a weekday on which the series as good as never has a value. */
function restDaysOf(column: Float64Array, closed: number[], days: readonly number[]): number[] {
  const [open, shut] = [new Array(7).fill(0), new Array(7).fill(0)];
  const weekday = (i: number): number => ((days[i] % 7) + 7) % 7;
  column.forEach((value, i) => (open[weekday(i)] += Number.isNaN(value) ? 0 : 1));
  for (const i of closed) shut[weekday(i)]++;
  return closed.filter(
    (i) => shut[weekday(i)] > 1 && open[weekday(i)] < AT_REST * shut[weekday(i)],
  );
}

interface Closed {
  /** For each row, whether it is passed over. */
  readonly rows: boolean[];
  /** The series that are closed on one of them. */
  readonly names: string[];
}

function closedRows({ dates, names, columns }: Table, withHolidays: boolean): Closed {
  const days = dates.map((date) => Math.floor(dayNumber(date)));
  const closures = columns.map((column) => closuresOf(column, days));
  const rows = dates.map(() => false);
  const shut = dates.map(() => 0);
  closures.forEach((own, j) => {
    for (const i of own.flat()) shut[i]++;
    if (own.length > 0) for (const i of restDaysOf(columns[j], own.flat(), days)) rows[i] = true;
  });
  // One gap in the whole table is a missing price, and no calendar.
  if (withHolidays && closures.flat().length > 1) {
    const others = shut.filter((_, i) => !rows[i]).sort((a, b) => b - a);
    const room = Math.max(MOST_HOLIDAYS.rows, Math.floor(MOST_HOLIDAYS.share * others.length));
    shut.forEach((count, i) => (rows[i] ||= count > (others[room] ?? 0)));
  }
  return { rows, names: names.filter((_, j) => closures[j].flat().some((i) => rows[i])) };
}

function withoutClosed<T extends Table>(table: T, { rows, names }: Closed, effect: string): T {
  const dropped = table.dates.filter((_, i) => rows[i]);
  if (dropped.length === 0) return table;
  const isOpen = (_: unknown, i: number): boolean => !rows[i];
  const decision = `The calendars differ: ${listed(names)} ${names.length > 1 ? "have" : "has"} no value on some of ${counted(dropped.length, "day")} (${listed(dropped, 3)}). ${effect}`;
  const isCoarse = dropped.length > table.dates.length / 2;
  const coarse = `Most rows were passed over for the sake of ${listed(names)}, so a loss spans several days while all the series have values, and fewer before or after. Use from and to for one horizon.`;
  return {
    ...table,
    dates: table.dates.filter(isOpen),
    columns: table.columns.map((column) => column.filter(isOpen)),
    decisions: [...table.decisions, decision],
    warnings: isCoarse ? [...table.warnings, coarse] : table.warnings,
  };
}

/** The prices without the days on which a series is closed. */
export function onCommonCalendar<T extends Table>(prices: T): T {
  const effect = "Those days are passed over, so that each row's losses span the same period.";
  return withoutClosed(prices, closedRows(prices, true), effect);
}

/**
 * The same for losses, where those of a day of rest are added to the next row's. A loss that is
 * missing on another day may have been real, so it stays missing.
 */
export function lossesOnCommonCalendar<T extends Table>(losses: T): T {
  const closed = closedRows(losses, false);
  if (!closed.rows.includes(true)) return losses;
  const columns = losses.columns.map((column) => {
    let carried = 0;
    return column.map((loss, i) => {
      const total = loss + carried;
      carried = closed.rows[i] ? carried + (loss || 0) : 0;
      return total;
    });
  });
  const effect = "The other series' losses of those days are added to the next row's.";
  return withoutClosed({ ...losses, columns }, closed, effect);
}
