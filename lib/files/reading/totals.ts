import { sum } from "../../core/numerics/statistics";

/** Parts that were rounded for the file add up to their total about this well. */
const TOTAL_WITHIN = 0.002;

/** The column that is the sum of the others, if one is. Beside them it would count every loss twice. */
export function totalAmong(columns: readonly Float64Array[]): number | undefined {
  if (columns.length < 3) return undefined;
  const rows = [...columns[0].subarray(0, 100).keys()].map((i) =>
    columns.map((column) => column[i] || 0),
  );
  const sums = rows.map(sum);
  const size = sum(rows.flat().map(Math.abs));
  return [...columns.keys()].find(
    (j) => sum(rows.map((row, i) => Math.abs(sums[i] - 2 * row[j]))) < TOTAL_WITHIN * size,
  );
}
