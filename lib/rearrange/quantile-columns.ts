import { bodyGrid, tailGrid } from "../margins/grid";
import type { Margin } from "../margins/margin";
import { withBallast } from "./handover";
import { requireFiniteSums, sharedLayout, type SortedColumns } from "./sorted-columns";

/**
 * The lower and upper matrices of the paper's Algorithm 3.1: the quantiles at the left and the right
 * ends of n equal cells, which cover the tail for worst VaR and the body for best VaR.
 */
export function quantileColumns(
  level: number,
  margins: readonly Margin[],
  n: number,
  target: "worstVaR" | "bestVaR",
  shared: boolean,
): { lower: SortedColumns; upper: SortedColumns } {
  const { offsets, starts } = sharedLayout(margins, n + 1);
  const length = offsets.size * (n + 1);
  const values = shared
    ? withBallast(new Float64Array(new SharedArrayBuffer(8 * length)))
    : new Float64Array(length);
  const gridOf = target === "worstVaR" ? finiteTailGrid : finiteBodyGrid;
  for (const [margin, start] of offsets) values.set(gridOf(margin, level, n), start);
  const lower = { rows: n, values, starts };
  const upper = { rows: n, values, starts: starts.map((start) => start + 1) };
  [lower, upper].forEach(requireFiniteSums);
  return { lower, upper };
}

// An infinite end gives way to the quantile in the middle of its cell.

function finiteTailGrid(margin: Margin, level: number, n: number): Float64Array {
  const grid = tailGrid(margin, 1 - level, n);
  if (grid[n] === Infinity) grid[n] = margin.tailQuantile((1 - level) / (2 * n));
  return grid;
}

function finiteBodyGrid(margin: Margin, level: number, n: number): Float64Array {
  const grid = bodyGrid(margin, level, n);
  if (grid[0] === -Infinity) grid[0] = margin.quantile(level / (2 * n));
  return grid;
}
