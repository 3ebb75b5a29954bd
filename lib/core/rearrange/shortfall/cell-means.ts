import { isWorthInterpolating, bodyGrid } from "../../margins/grid";
import { lawOf } from "../../margins/make-margin";
import type { Margin } from "../../margins/margin";
import { smoothTable } from "../../numerics/smooth-table";
import { AssumptionError, ConvergenceError } from "../../support/errors";

/** A margin's whole support, cut into n cells of equal probability. */
export interface Cells {
  /** The n + 1 quantiles that bound the cells; the first and last may be infinite. */
  readonly edges: Float64Array;
  /** The mean of each cell, so that a heavy tail keeps its mass. The last may be infinite. */
  readonly means: Float64Array;
}

/** The laws' own means are good to about this. */
const MEAN_ACCURACY = 1e-11;

export function cellsOf(margin: Margin, n: number, name: string, interpolate: boolean): Cells {
  const edges = bodyGrid(margin, 1, n, interpolate);
  const meanAt = (i: number): number => {
    if (Number.isInteger(i) && edges[i] === edges[i + 1]) return edges[i];
    return 2 * i < n - 1
      ? margin.quantileMean(i / n, 1 / n)
      : margin.tailMean((n - 1 - i) / n, 1 / n);
  };
  const means =
    interpolate && isWorthInterpolating(lawOf(margin))
      ? smoothTable(meanAt, n - 1, MEAN_ACCURACY)
      : new Float64Array(n).map((_, i) => meanAt(i));
  // Rounding must not take a mean out of its cell, or the means out of order.
  for (let i = 0; i < n; i++) means[i] = Math.min(Math.max(means[i], edges[i]), edges[i + 1]);
  if (means[0] === -Infinity) {
    throw new AssumptionError(
      `${name}, ${margin.label}, has a lower tail with an infinite mean, so best ES cannot be computed.`,
    );
  }
  if (means.some(Number.isNaN)) {
    throw new ConvergenceError(
      `${name}, ${margin.label}, has a cell whose mean cannot be computed.`,
    );
  }
  return { edges, means };
}
