/**
 * Four columns may be one series' open, high, low and close under no headings, or under some that we
 * don't know. Their numbers show it: two always lie between the other two. Of those two, the close is
 * the one from which the other starts on the next day.
 */
import { OpenQuestion } from "../../core/support/open-question";
import { listed, optionHint } from "../../core/support/wording";
import type { Frame } from "./frame";
import { logSteps, median } from "./resemblance";

interface Candidate {
  readonly name: string;
  readonly days?: string[];
  values(): Float64Array;
}

const MOST_COLUMNS = 12;
const JUDGED_ROWS = 500;

/** The columns that may be the close: one, if the numbers show which. None if these are no candles. */
function closesAmong(series: readonly Candidate[]): number[] {
  if (series.length < 4 || series.length > MOST_COLUMNS) return [];
  const columns = series.map((one) => one.values());
  const { days } = series[0];
  const rows = Array.from(columns[0].subarray(0, JUDGED_ROWS).keys())
    .filter((i) => columns.every((column) => !Number.isNaN(column[i])))
    .sort((a, b) => (days ? days[a].localeCompare(days[b]) : 0));
  if (rows.length < 10) return [];
  const all = columns.map((column) => Float64Array.from(rows, (i) => column[i]));
  const prices = all.filter((values) => values.every((value) => value > 0));
  const isBelow = (a: Float64Array, b: Float64Array): boolean =>
    a !== b && a.filter((value, i) => value > b[i]).length <= rows.length / 50;
  const jump = (close: Float64Array, open: Float64Array): number =>
    median(open.subarray(1).map((value, i) => Math.abs(Math.log(value / close[i]))));
  for (const [low, high] of prices.flatMap((a) => prices.map((b) => [a, b]))) {
    const between = prices.filter((values) => isBelow(low, values) && isBelow(values, high));
    if (between.length < 2) continue;
    const range = median(high.map((value, i) => Math.log(value / low[i])));
    if (!(range < 6 * median(logSteps(between[0])))) continue;
    const [a, b] = between;
    const closes = [b, a].filter((close, k) => jump(close, [a, b][k]) < jump([a, b][k], close) / 2);
    return (days && closes.length === 1 ? closes : [b, a]).map((close) => all.indexOf(close));
  }
  return [];
}

/** The series as they are, or only the close if they are candles without headings. */
export function closeOfCandles<T extends Candidate>(
  series: T[],
  { grid, log }: Frame,
  { stem, isHeaded }: { stem: string; isHeaded: boolean },
): T[] {
  const closes = closesAmong(series).map((j) => series[j]);
  if (closes.length === 0) return series;
  const names = listed(series.map(({ name }) => name));
  if (isHeaded || closes.length > 1) {
    throw new OpenQuestion(
      `${grid.source}: the columns ${names} move as one stock's open, high, low and close do, but their headings do not say which is which. ` +
        `Choose the close with ${optionHint("field", "HEADING")}, or list the series with ${optionHint("columns", "A,B")}.`,
      ...closes.map(({ name }) => ({ field: name })),
    );
  }
  log.decisions.push(
    `The columns are one series' open, high, low and close. The close is ${closes[0].name} of ${names}, as each row opens near the last one's.`,
  );
  // An exchange cuts a series into a file for each month.
  return [{ ...closes[0], name: stem.replace(/(?<=.)[-_]\d{4}-\d\d(?:-\d\d)?$/, "") }];
}
