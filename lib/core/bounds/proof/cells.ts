// The checker knows a margin only through its cells: stretches of probability, each with the least and
// the largest loss in it. A search may choose where the cuts lie. What lies between them is worked out
// here, from the margin itself, and every doubt about a quantile is resolved to the safe side.
import { GRID_ACCURACY, isWorthInterpolating, requireAscending } from "../../margins/grid";
import { fuzzAt } from "../../margins/law";
import { lawOf } from "../../margins/make-margin";
import { smoothTable } from "../../numerics/smooth-table";
import { quantileColumns } from "../../rearrange/quantile-columns";
import { type SortedColumns, sortedColumn } from "../../rearrange/sorted-columns";
import { errorOf } from "../../margins/stand-ins";
import type { Problem } from "../problem/groups";
import { signOf } from "../problem/tail";
import { endSpread } from "./end-spread";

/** The part of the margins that a dependence couples, and what it keeps track of. */
export interface Frame {
  readonly problem: Problem;
  /** So much of each margin, on the problem's side. An ES or a variance needs all of it. */
  readonly mass: number;
  /** That probability is shared out in so many units. Whole numbers add up without rounding. */
  readonly units: number;
  readonly moment?: "mean" | "variance";
}

/** A margin's part of a frame, in ascending order of loss. */
export interface Cells {
  readonly frame: Frame;
  readonly group: number;
  /** Each cell's probability, in units. */
  readonly weights: Float64Array;
  /** The end that a proof can count on: the least loss for worst VaR, and otherwise the largest. */
  readonly safe: Float64Array;
  /** With a moment: the mean, and the least loss (for an ES) or a bound on the variance. */
  readonly mean?: Float64Array;
  readonly spread?: Float64Array;
}

/** The laws' own means are good to about this. */
const MEAN_ACCURACY = 1e-11;

/**
 * The left quantile needs a sliver of probability beyond T. An unbounded risk can carry that sliver
 * whatever the others do on it, and then their cells may start just above an atom's end.
 */
function carrySliver({ problem, mass }: Frame, group: number, column: Float64Array): void {
  const tail = problem.tails[group];
  if (!tail.jumps || problem.carrier === undefined || problem.carrier === group) return;
  const n = column.length;
  for (const t of [mass, ...tail.jumps()]) {
    const i = Math.round(n - (n * t) / mass);
    if (i >= n) continue;
    const raised = Math.max(column[i], tail.before(mass * ((n - i) / n)));
    column[i] = Math.min(column[i + 1] ?? Infinity, raised);
  }
}

/** Moves each value by the most that it can be wrong. Drawing in one that overflows is safe too. */
function toSafeSide({ problem }: Frame, group: number, safe: Float64Array): void {
  const law = lawOf(problem.tails[group].margin);
  const [sign, largest] = [signOf(problem), Number.MAX_VALUE / (4 * problem.d)];
  if (sign > 0) for (let i = safe.length - 1; safe[i] > largest; i--) safe[i] = largest;
  else for (let i = 0; safe[i] < -largest; i++) safe[i] = -largest;
  const rounding = isWorthInterpolating(law) ? GRID_ACCURACY : 0;
  for (let i = 0; (rounding > 0 || law.approximation) && i < safe.length; i++)
    if (Number.isFinite(safe[i]))
      safe[i] -= sign * (rounding * Math.abs(safe[i]) + errorOf(law, safe[i]));
}

/** These risks in n equal cells each: RA's lower matrix for worst VaR, and its upper one for best. */
export function equalCells(
  frame: Frame,
  risks: readonly number[],
  n: number,
  keepsGrid = false,
): { columns: SortedColumns; cells: Cells[] } {
  const { level, mass, target, tails } = frame.problem;
  const margins = risks.map((group) => tails[group].margin);
  const both = quantileColumns(level, margins, n, target, { interpolate: true });
  const columns = target === "worstVaR" ? both.lower : both.upper;
  const weights = new Float64Array(n).fill(frame.units / n);
  const made: Cells[] = [];
  const cells = risks.map((group, j) => {
    if (made[group]) return made[group];
    const safe = sortedColumn(columns, j);
    // Below ½, 1 − (1 − level) may differ from the level and land on the other side of a jump.
    if (target === "worstVaR" && level < 0.5) safe[0] = Math.min(safe[0], tails[group].at(mass));
    if (!keepsGrid) carrySliver(frame, group, safe);
    toSafeSide(frame, group, safe);
    return (made[group] = { frame, group, weights, safe });
  });
  return { columns, cells };
}

/** f at each cell's start and width. Along a run of equal cells, a dear f is interpolated. */
function overCells(
  edges: readonly number[],
  f: (from: number, width: number) => number,
  accuracy: number,
): Float64Array {
  const values = new Float64Array(edges.length - 1);
  for (let k = 0, last = 0; k < values.length; k = ++last) {
    const [from, width] = [edges[k], edges[k + 1] - edges[k]];
    while (accuracy > 0 && edges[last + 2] - edges[last + 1] === width) last++;
    const at = (i: number): number => f(from + i * width, width);
    if (last === k) values[k] = f(from, width);
    else values.set(smoothTable(at, last - k, accuracy), k);
  }
  return values;
}

/** A margin's cells between these edges, which rise in whole numbers from 0 to the frame's units. */
export function cut(frame: Frame, group: number, edges: readonly number[]): Cells {
  const { problem, mass, units, moment } = frame;
  const { margin, first } = problem.portfolio.groups[group];
  const [law, isWorst] = [lawOf(margin), problem.target === "worstVaR"];
  const isSmooth = Number(isWorthInterpolating(law));
  // Each edge is measured from the nearer end of [0, 1], where its probability keeps its digits.
  const isUpper = (edge: number): boolean => (mass < 1 ? isWorst : 2 * edge > units);
  const share = (edge: number): number => mass * (edge / units);
  const lossAt = (edge: number): number => {
    if (!isUpper(edge)) return law.quantile(share(edge));
    const t = share(units - edge);
    if (t < problem.mass || mass !== problem.mass) return law.tailQuantile(t);
    // At the level itself, as in `equalCells`.
    const { at, before } = problem.tails[group];
    const isCarried = problem.carrier !== undefined && problem.carrier !== group;
    return isCarried && share(edges[1]) > 3 * fuzzAt(t) ? before(t) : at(t);
  };
  const weights = overCells(edges, (_, width) => width, 0);
  if (edges[0] !== 0 || edges[weights.length] !== units || !weights.every((weight) => weight > 0))
    throw new RangeError("The edges of cells must rise from 0 to the frame's units.");
  const ends = new Float64Array(edges.length);
  ends.set(overCells(edges, lossAt, isSmooth * GRID_ACCURACY));
  ends[weights.length] = lossAt(units);
  requireAscending(ends, margin, (k) => (isWorst ? 1 - mass : 0) + share(edges[k]));
  const safe = isWorst ? ends.slice(0, -1) : ends.slice(1);
  toSafeSide(frame, group, safe);
  if (!moment) return { frame, group, weights, safe };

  const meanOver = (from: number, width: number): number =>
    isUpper(from + width / 2)
      ? law.tailMean(share(units - from - width), share(width))
      : law.quantileMean(share(from), share(width));
  const mean = overCells(edges, meanOver, isSmooth * MEAN_ACCURACY);
  const spread = mean.map((given, k) => {
    const [low, high] = [ends[k], ends[k + 1]];
    const x = (mean[k] = Math.min(Math.max(given, low), high));
    if (moment === "variance") {
      // Bhatia and Davis's inequality is too coarse for a cell that reaches far into a tail.
      const side = k === 0 ? "lower" : k === mean.length - 1 ? "upper" : undefined;
      const plain = low === high ? 0 : (high - x) * (x - low);
      if (!side || (law.atoms && plain < Infinity)) return plain;
      const width = share(weights[k]);
      return endSpread(`margins[${first}]`, margin, side, width, x) / width;
    }
    // A larger loss can only raise an ES, so a cell with no lower end is raised to its upper one.
    const size = Math.abs(x) + 2 * Math.max(0, -low);
    mean[k] = Math.min(x + MEAN_ACCURACY * size + errorOf(law, size), safe[k]);
    return low === -Infinity ? safe[k] : low;
  });
  return { frame, group, weights, safe, mean, spread };
}
