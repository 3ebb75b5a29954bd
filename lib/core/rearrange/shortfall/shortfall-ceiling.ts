import type { Cells } from "./cell-means";
import { tailRows } from "../objective";
import { placementOf, type Placement } from "../sorted-columns";

/** For each row: its sum lies between `low` and `high`, and has this mean. */
interface RowRanges {
  readonly low: Float64Array;
  readonly high: Float64Array;
  readonly mean: Float64Array;
}

/**
 * A proven upper bound on best ES: the most that ES can be when the cells are paired as placed.
 *
 * ES is at most t + E(S − t)⁺ / (1 − α) for every t. Within a row, that convex expectation is largest
 * if S takes only the two ends of its range (Edmundson–Madansky). A first cell with no lower end is
 * raised to its upper end. A last cell with no upper end is lowered to its lower end, and what that
 * removes is added back as if all of it fell in the tail.
 */
export function shortfallCeiling(
  level: number,
  cells: readonly Cells[],
  placement: Placement,
): number {
  const n = cells[0].means.length;
  const [low, high, mean] = [0, 1, 2].map(() => new Float64Array(n));
  let removed = 0;
  cells.forEach(({ edges, means }, j) => {
    placementOf(placement, n, j).forEach((row, k) => {
      const from = edges[k] === -Infinity ? edges[k + 1] : edges[k];
      const to = edges[k + 1] === Infinity ? from : edges[k + 1];
      low[row] += from;
      high[row] += to;
      mean[row] += from === to ? from : means[k];
      removed += Math.max(0, means[k] - to);
    });
  });
  const count = tailRows(level, n);
  const t = threshold({ low, high, mean }, count);
  return t + (beyond({ low, high, mean }, t).excess + removed) / count;
}

/** Summed over the rows' two-point laws: the probability of passing t, and the mean excess over it. */
function beyond({ low, high, mean }: RowRanges, t: number): { mass: number; excess: number } {
  let mass = 0;
  let excess = 0;
  for (let row = 0; row < low.length; row++) {
    if (high[row] <= t) continue;
    const wholly = low[row] > t;
    const chance = wholly ? 1 : (mean[row] - low[row]) / (high[row] - low[row]);
    mass += chance;
    excess += chance * ((wholly ? mean[row] : high[row]) - t);
  }
  return { mass, excess };
}

/** The best t, by bisection. Any t gives a valid bound. */
function threshold(ranges: RowRanges, count: number): number {
  let below = ranges.low.reduce((a, b) => Math.min(a, b));
  let above = ranges.high.reduce((a, b) => Math.max(a, b));
  for (let round = 0; round < 60; round++) {
    const t = (below + above) / 2;
    if (beyond(ranges, t).mass > count) below = t;
    else above = t;
  }
  return above;
}
