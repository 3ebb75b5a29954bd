import { sum } from "../numerics/statistics";
import type { Target } from "./objective";
import type { SortedColumns } from "./sorted-columns";

/**
 * How the tuned kernel holds a matrix in integers, whose sums are exact. An entry becomes its
 * distance from its column's origin, in units. Past the knee, where a row can no longer hold the
 * bound, distances grow only with their logarithm: that keeps their order and costs few bits.
 */
export interface FixedPoint {
  /** Each column's minimum for worst VaR, and its maximum otherwise. */
  readonly origins: readonly number[];
  readonly offset: number;
  /** A power of two. */
  readonly unit: number;
  readonly knee: number;
  /** No sum of columns lies outside these, in units. */
  readonly floor: number;
  readonly ceiling: number;
}

export function fixedPoint(columns: SortedColumns, target: Target): FixedPoint {
  const { rows, values, starts } = columns;
  // A sum shares 63 bits with its row's index, and has to fit a double's mantissa.
  const mostUnits = 0.99 * 2 ** Math.min(51, 31 + Math.clz32(rows - 1));
  const ranges = starts.map((start) => values[start + rows - 1] - values[start]);
  const fitsWhole = sum(ranges) <= mostUnits && values.every(Number.isInteger);
  const knee = fitsWhole || target === "bestES" ? Infinity : findKnee(columns, ranges, target);
  const reach = sum(ranges.map((range) => mostCompressed(range, knee)));
  const unit = fitsWhole ? 1 : 2 ** Math.max(-1000, Math.ceil(Math.log2(reach / mostUnits)));
  const span = Math.ceil(reach / unit) + starts.length;
  const [end, floor, ceiling] = target === "worstVaR" ? [0, 0, span] : [rows - 1, -span, 0];
  const origins = starts.map((start) => values[start + end]);
  return { origins, offset: sum(origins), unit, knee, floor, ceiling };
}

function mostCompressed(distance: number, knee: number): number {
  return Math.min(distance, knee * (2 + Math.max(0, Math.log2(distance) - Math.log2(knee))));
}

/**
 * A power of two that the bound's distance from the origins cannot pass. If fewer entries than
 * there are rows lie further than λ from their origins, some row has none, and is within dλ.
 */
function findKnee(columns: SortedColumns, ranges: readonly number[], target: Target): number {
  let enough = Math.ceil(Math.log2(ranges.reduce((a, b) => Math.max(a, b))));
  let tooLow = -1000;
  if (countBeyond(columns, 2 ** tooLow, target) < columns.rows) return Infinity;
  for (let stride = 1; enough - tooLow > 1; stride *= 2) {
    const exponent = Math.max(enough - stride, Math.floor((enough + tooLow) / 2));
    if (countBeyond(columns, 2 ** exponent, target) < columns.rows) enough = exponent;
    else tooLow = exponent;
  }
  return 2 ** (enough + Math.ceil(Math.log2(ranges.length)));
}

function countBeyond({ rows, values, starts }: SortedColumns, distance: number, target: Target) {
  const direction = target === "worstVaR" ? 1 : -1;
  let count = 0;
  for (let j = 0; j < starts.length && count < rows; j++) {
    const origin = direction > 0 ? starts[j] : starts[j] + rows - 1;
    let near = 0;
    let far = rows;
    while (far - near > 1) {
      const k = (near + far) >>> 1;
      if (Math.abs(values[origin + direction * k] - values[origin]) > distance) far = k;
      else near = k;
    }
    count += rows - far;
  }
  return count;
}

/** Whether the unit is too coarse to tell some column's median from the next value. */
export function blursColumns({ rows, values, starts }: SortedColumns, unit: number): boolean {
  return starts.some((start) => {
    const median = values[start + (rows >> 1)];
    let below = start + (rows >> 1);
    let above = below;
    while (below > start && values[below] === median) below--;
    while (above < start + rows - 1 && values[above] === median) above++;
    return [median - values[below], values[above] - median].some((gap) => gap > 0 && gap < unit);
  });
}
