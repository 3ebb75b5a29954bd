import { requireOptions } from "../support/checks";
import { InputError } from "../support/errors";
import { OpenQuestion } from "../support/open-question";
import { onCommonCalendar } from "./calendars";
import { heldSeries, type Positions } from "./positions";
import {
  finishTable,
  observed,
  placeOfRow,
  type Table,
  type TableLike,
  toTable,
} from "../support/table";
import { clipped, counted, listed, optionHint } from "../support/wording";

/** A price that nearly halves or doubles in one row is more often a split or a typo than news. */
const SUSPECT_LOG_RETURN = Math.log(1.9);

/**
 * The negative log-returns −log(Pₜ / Pₜ₋₁) of a table of prices, dated by the later day, so one row
 * shorter. `positions` multiply them: a short position gains what a long one loses.
 *
 * The losses in a row all span the same period. A day on which a series is closed, such as a weekend
 * or its exchange's holiday, is passed over for all. Around any other missing price, the series' losses
 * are missing (`NaN`). A price of zero or less is refused by name and date.
 *
 * @example
 * const prices = { names: ["A", "B"], columns: [[100, 90], [50, 45]] };
 * losses(prices).columns[0][0]; // => 0.10536
 * losses(prices, { positions: { A: 1, B: -2 } }).columns[1][0]; // => -0.21072
 */
export function losses(prices: TableLike, options: { positions?: Positions } = {}): Table {
  requireOptions("losses", options, ["positions"]);
  const all = heldSeries(toTable("prices", prices), options.positions);
  requirePrices(all);
  const held = onCommonCalendar(all);
  const unscaled = {
    dates: held.dates.slice(1),
    names: held.names,
    columns: held.columns.map(negativeLogReturns),
    decisions: [...held.decisions, "Losses are negative log-returns."],
    warnings: held.warnings,
  };
  return finishTable("Losses", {
    ...unscaled,
    units: options.positions
      ? "the money of the positions, to first order in the log-returns"
      : "money, with 1 held in each series, to first order in the log-returns",
    columns: unscaled.columns.map((column, j) => column.map((loss) => loss * held.amounts[j] + 0)),
    warnings: [...held.warnings, ...gapWarnings(unscaled), ...jumpWarnings(unscaled)],
  });
}

function negativeLogReturns(prices: Float64Array): Float64Array {
  return prices.subarray(1).map((price, i) => {
    const loss = Math.log(prices[i] / price);
    return Number.isFinite(loss) ? loss : Math.log(prices[i]) - Math.log(price);
  });
}

function requirePrices(table: Table): void {
  const { dates, names, columns } = table;
  if (columns[0].length < 2) {
    throw new InputError(
      `The history is too short: a loss needs 2 rows of prices, but there is ${counted(columns[0].length, "row")}.`,
    );
  }
  const isDay = (date: string): boolean => /^\d{4}-\d\d-\d\d/.test(date);
  const late = dates.findIndex((date, i) => i > 0 && isDay(date) && date <= dates[i - 1]);
  if (late >= 0) {
    throw new InputError(
      `prices.dates must ascend, but ${dates[late]} follows ${dates[late - 1]}.`,
    );
  }
  columns.forEach((column, j) => {
    const row = column.findIndex((price) => price <= 0);
    if (row < 0) return;
    const message =
      `${clipped(names[j])} has a ${column[row] === 0 ? "zero" : "negative"} price, ${column[row]}, ${placeOfRow(table, row)}, and a log-return needs positive prices. ` +
      `If that marks a missing price, read the file with ${optionHint("missing", String(column[row]))}. ` +
      `If it holds losses or returns, say so with --kind (in code, use readLosses).`;
    const isCode = column.every((price) => !(price <= 0) || price === column[row]);
    throw new OpenQuestion(
      message,
      isCode ? { missing: [`${column[row]}`] } : { exclude: [names[j]] },
    );
  });
}

function gapWarnings({ names, columns }: Table): string[] {
  const gaps = columns.flatMap((column, j) => {
    const missing = column.length - observed(column).length;
    return missing > 0 ? [`${missing} of ${names[j]}`] : [];
  });
  return gaps.length > 0 ? [`Losses next to a missing price are missing: ${listed(gaps)}.`] : [];
}

function jumpWarnings(table: Table): string[] {
  const jumps = table.columns.flatMap((column, j) => {
    const row = column.findIndex((loss) => Math.abs(loss) > SUSPECT_LOG_RETURN);
    return row >= 0 ? [`${table.names[j]} ${placeOfRow(table, row)}`] : [];
  });
  if (jumps.length === 0) return [];
  return [`A price about halves, doubles or more, as at a split or a typo: ${listed(jumps)}.`];
}
