import type { RearrangeResult } from "../../rearrange/run-result";

/** Most columns that are out of order show it among their smallest values already. */
const FIRST_LOOK = 1024;

/**
 * How many columns of one of RA's matrices are oppositely ordered to the sum of the others. For very
 * heavy tails and large N, `oppositelyOrderedColumns` counts in whole-number arithmetic that takes
 * ten times as long as the run; a study needs thousands of counts, and takes them from row sums of
 * twice a double's precision.
 */
export function countOpposedColumns({ matrix, input }: RearrangeResult): number {
  const { rows } = matrix;
  const high = new Float64Array(rows);
  const low = new Float64Array(rows);
  for (let j = 0; j < matrix.columns; j++) addTo(high, low, matrix.column(j));
  let count = 0;
  for (let j = 0; j < matrix.columns; j++) {
    const [column, ascending] = [matrix.column(j), input.column(j)];
    const holdsFor = (ranks: number) => isOpposed(column, ascending.subarray(0, ranks), high, low);
    if (holdsFor(FIRST_LOOK) && (rows <= FIRST_LOOK || holdsFor(rows))) count++;
  }
  return count;
}

/** Knuth's two-sum: `low` collects what each addition to `high` rounds away. */
function addTo(high: Float64Array, low: Float64Array, column: Float64Array): void {
  for (let i = 0; i < column.length; i++) {
    const total = high[i] + column[i];
    const added = total - high[i];
    low[i] += high[i] - (total - added) + (column[i] - added);
    high[i] = total;
  }
}

/** Whether, among the rows that hold one of `values`, a larger value never has a larger rest. */
function isOpposed(
  column: Float64Array,
  values: Float64Array,
  high: Float64Array,
  low: Float64Array,
): boolean {
  const largest = values[values.length - 1];
  const least = new Float64Array(values.length).fill(Infinity);
  const most = new Float64Array(values.length).fill(-Infinity);
  for (let i = 0; i < column.length; i++) {
    if (column[i] > largest) continue;
    const rank = firstRank(values, column[i]);
    const rest = high[i] - column[i] + low[i];
    least[rank] = Math.min(least[rank], rest);
    most[rank] = Math.max(most[rank], rest);
  }
  let ceiling = Infinity;
  for (let rank = 0; rank < values.length; rank++) {
    if (most[rank] > ceiling) return false;
    ceiling = Math.min(ceiling, least[rank]);
  }
  return true;
}

function firstRank(ascending: Float64Array, value: number): number {
  let rank = 0;
  for (let size = ascending.length; size > 1; size -= size >> 1) {
    const half = size >> 1;
    rank += half * +(ascending[rank + half - 1] < value);
  }
  return rank;
}
