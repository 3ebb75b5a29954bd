import { interpolatedQuantile, mean, sortedCopy } from "../../core/numerics/statistics";
import { observed, type Table } from "../../core/support/table";

export function median(values: ArrayLike<number>): number {
  return interpolatedQuantile(sortedCopy(values), 0.5);
}

export function logSteps(values: Float64Array): Float64Array {
  return values.subarray(1).map((value, i) => Math.abs(Math.log(value / values[i])));
}

/** Fewer prices than this may by chance end up where they began. */
const FEWEST_TO_WANDER = 50;

/** A price is much closer to its last value than to one of long ago. A scenario is as far from both. */
function wanders(logs: Float64Array, steps: Float64Array): boolean {
  if (logs.length < FEWEST_TO_WANDER) return true;
  const distance = (lag: number): number =>
    median(logs.subarray(lag).map((log, i) => Math.abs(log - logs[i])));
  const lags = [0.2, 0.35, 0.5].map((share) => Math.round(share * logs.length));
  return median(steps) <= 0.6 * Math.max(...lags.map(distance));
}

/** Prices are positive and stay near their last value. Losses and returns do not. */
export function resemblesPrices({ columns }: Pick<Table, "columns">): boolean {
  const priced = columns.map(observed).filter((values) => {
    const positive = values.filter((value) => value > 0);
    if (positive.length < 0.8 * values.length || positive.length < 2) return false;
    const steps = logSteps(positive);
    const logs = positive.map(Math.log);
    // Gross returns such as 1.01 move little too, but each step is as wide as their whole scatter.
    const isGrossReturn =
      Math.abs(mean(logs)) < 0.02 &&
      mean(steps.map((step) => step ** 2)) > mean(logs.map((log) => log ** 2));
    return median(steps) < 0.2 && !isGrossReturn && wanders(logs, steps);
  });
  return priced.length > columns.length / 2;
}
