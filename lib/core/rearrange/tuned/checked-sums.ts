import type { Placement } from "../sorted-columns";
import { withScratch } from "./wasm";

/**
 * The row sums of these ascending columns in these places, each rounded once. `undefined` unless every
 * column has exactly one entry in every row.
 */
export function checkedRowSums(
  columns: readonly Float64Array[],
  placement: Placement,
): Float64Array | undefined {
  const rows = placement.length / columns.length;
  if (columns.some(({ length }) => length !== rows)) return undefined;
  return withScratch(rows, ({ routines, values, loadOrder }) => {
    routines.clearTrueSums();
    for (let j = 0; j < columns.length; j++) {
      values.set(columns[j]);
      loadOrder(placement, j);
      if (!routines.isPermutation()) return undefined;
      routines.addToTrueSums();
    }
    routines.finishTrueSums();
    return values.slice();
  });
}
