// Rearrangement moves one column at a time, and sticks where a row could gain only by trading in several
// columns at once: a large loan for two small ones, say. Here the worst row trades with one other row in
// all columns together. Their differences are shared out, the largest first, to make the two sums even.
import { reorder } from "../../numerics/heap";
import { type Seed, uniformStream } from "../../numerics/random";
import type { Outcome } from "../../rearrange/job";
import type { Placement, SortedColumns } from "../../rearrange/sorted-columns";

/** The worst row gives up after this many partners in a row. */
const PATIENCE = 3000;

/**
 * A placement whose least row sum, times `sign`, is nearer to `aim` than the outcome's, within so many
 * `tries`. Its running sums may lose digits, so the caller must add up the rows anew.
 */
export function exchangeRows(
  { rows: n, values, starts }: SortedColumns,
  outcome: Outcome,
  plan: { sign: number; aim: number; tries: number; seed: Seed },
): Placement {
  const { sign, aim } = plan;
  const d = starts.length;
  const placement = outcome.placement.slice();
  // The rank in its column of each entry, row by row.
  const ranks = placement.slice();
  for (let j = 0; j < d; j++) for (let k = 0; k < n; k++) ranks[placement[j * n + k] * d + j] = k;
  const sums = outcome.rowSums.map((sum) => sign * sum);
  const heap = Array.from(sums.keys()).sort((a, b) => sums[a] - sums[b]);
  const [differences, order, swaps] = [new Float64Array(d), new Uint32Array(d), new Uint32Array(d)];
  // A stride that has no short cycle visits the partners in an order as good as random.
  let turn = uniformStream(plan.seed)();

  for (
    let tries = plan.tries, failures = 0;
    tries > 0 && failures < Math.min(PATIENCE, 2 * n);
    tries--
  ) {
    const worst = heap[0];
    if (sums[worst] >= aim) break;
    turn = (turn + 0.6180339887498949) % 1;
    const place = Math.floor(n * turn);
    const other = heap[place];
    let count = 0;
    for (let j = 0; j < d; j++) {
      const difference =
        sign *
        (values[starts[j] + ranks[worst * d + j]] - values[starts[j] + ranks[other * d + j]]);
      if (difference === 0) continue;
      differences[j] = difference;
      order[count++] = j;
    }
    sortBySize(order, count, differences);
    let [lead, gain, swapped] = [0, 0, 0];
    for (let i = 0; i < count; i++) {
      const difference = differences[order[i]];
      const isSwapped = lead * difference > 0;
      lead += isSwapped ? -difference : difference;
      if (!isSwapped) continue;
      gain -= difference;
      swaps[swapped++] = order[i];
    }
    const least = Math.min(sums[worst] + gain, sums[other] - gain);
    if (!(least - sums[worst] > 1e-3 * (aim - sums[worst]))) {
      failures++;
      continue;
    }
    failures = 0;
    for (const j of swaps.subarray(0, swapped)) {
      const [mine, theirs] = [ranks[worst * d + j], ranks[other * d + j]];
      [ranks[worst * d + j], ranks[other * d + j]] = [theirs, mine];
      [placement[j * n + theirs], placement[j * n + mine]] = [worst, other];
    }
    sums[other] -= gain;
    reorder(heap, sums, place);
    sums[worst] += gain;
    reorder(heap, sums, 0);
  }
  return placement;
}

/** Sorts the first `count` columns by their differences, the largest first. */
function sortBySize(order: Uint32Array, count: number, differences: Float64Array): void {
  if (count > 40)
    return void order
      .subarray(0, count)
      .sort((a, b) => Math.abs(differences[b]) - Math.abs(differences[a]));
  for (let i = 1; i < count; i++) {
    const column = order[i];
    let at = i;
    for (; at > 0 && Math.abs(differences[order[at - 1]]) < Math.abs(differences[column]); at--)
      order[at] = order[at - 1];
    order[at] = column;
  }
}
