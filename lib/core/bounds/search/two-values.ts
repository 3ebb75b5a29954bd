// To aim the sum at two values, a further column holds the negative of what is wanted (Bernard,
// Rüschendorf and Vanduffel, 2017). From a shuffle, the high rows fill up with middling losses, and the
// largest are left stuck in low rows. So the high rows start with just enough of every risk's largest.
import type { Seed } from "../../numerics/random";
import { type Placement, placementOf, type SortedColumns } from "../../rearrange/sorted-columns";
import { shuffledPlacement } from "../../rearrange/tuned";
import { signOf } from "../problem/tail";
import type { Cells } from "../proof/cells";

/** A start for a matrix whose last column is the aim: negative in the high rows, and 0 in the others. */
export function twoValuedStart(columns: SortedColumns, seed: Seed): Placement {
  const { rows: n, values, starts } = columns;
  const d = starts.length - 1;
  const aim = values.subarray(starts[d], starts[d] + n);
  const high = aim.includes(0) ? aim.indexOf(0) : n;
  const sums = new Float64Array(n);
  for (let j = 0; j < d; j++) for (let k = 0; k < n; k++) sums[k] += values[starts[j] + k];
  let [top, rest] = [0, sums.reduce((a, b) => a + b)];
  // With each risk's `top` largest in the high rows, those stand this far above the others on average.
  for (let excess = 0, all = 0; top < Math.min(high, n - 1) && excess < -aim[0];) {
    all += sums[n - ++top];
    rest -= sums[n - top];
    excess = (all - (top * rest) / (n - top)) / high;
  }
  const placement = shuffledPlacement(columns, seed);
  const ranks = new Uint32Array(n);
  for (let j = 0; j <= d; j++) {
    const rows = placementOf(placement, n, j);
    for (let k = 0; k < n; k++) ranks[rows[k]] = k;
    for (let i = 0; i < (j < d ? top : high); i++) {
      const [k, row] = j < d ? [n - 1 - i, (Math.floor((j * high) / d) + i) % high] : [i, i];
      const [other, itsRank] = [rows[k], ranks[row]];
      [rows[itsRank], ranks[other], rows[k], ranks[row]] = [other, itsRank, row, k];
    }
  }
  return placement;
}

/**
 * A cell with no safe end would cost the VaR its row. So where one has landed among the rows that count,
 * it trades places with the nearest cell outside them. The last of the `orders` is the aim's.
 */
export function keepUnboundedOut(
  cells: readonly Cells[],
  orders: readonly (Uint32Array | number[])[],
  weights: Float64Array,
  low: number,
): void {
  const { problem, units } = cells[0].frame;
  const sign = signOf(problem);
  const isHigh = new Uint8Array(weights.length);
  for (let k = 0, left = units - low; left > 0; k++) {
    isHigh[orders[cells.length][k]] = 1;
    left -= weights[orders[cells.length][k]];
  }
  const counts = (row: number): boolean => isHigh[row] === Number(sign > 0);
  cells.forEach(({ safe }, j) => {
    const [order, end] = [orders[j], sign > 0 ? 0 : weights.length - 1];
    if (Number.isFinite(safe.at(sign > 0 ? 0 : -1))) return;
    let k = end;
    while (counts(order[k])) k += sign;
    if (weights[order[k]] === weights[order[end]]) [order[end], order[k]] = [order[k], order[end]];
  });
}
