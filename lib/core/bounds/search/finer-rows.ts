// An ES or a variance depends on the margins' far ends, and equal rows leave those in a few wide cells.
// So cells shrink geometrically towards both ends. A first matrix is rearranged on equal rows. Those of
// its rows that hold an outer stretch of some risk are then cut into finer rows and rearranged among
// themselves, and so on. Each matrix has equal rows, and runs on the tuned kernel.
import { lawOf } from "../../margins/make-margin";
import { deriveSeed } from "../../numerics/random";
import { toSettings } from "../../rearrange/settings";
import { requireFiniteSums } from "../../rearrange/sorted-columns";
import { quantileCost } from "../problem/budget";
import type { Means } from "../problem/interval";
import { type Cells, cut, type Frame } from "../proof/cells";
import { settleWithin } from "./equal-rows";
import { twoValuedStart } from "./two-values";

/** A row is cut into so many parts, so many times over. */
const [PARTS, DEPTH] = [4, 6];
export const FINEST_PARTS = PARTS ** DEPTH;
/** Each finer matrix has at most this share of the first one's rows. */
const FINER_SHARE = 1 / 4;

/** With fewer rows than this for each risk, no cell is cut. */
export const ROWS_PER_RISK = 8;
/** The work, for each entry, of all but rearranging it. */
const BOOKKEEPING = 1;
/** More sweeps than these change little. */
const SWEEPS = 6;

/** Ascending values that are each given to so many units of probability. */
export interface Steps {
  readonly weights: Float64Array;
  readonly values: Float64Array;
}

/** What a search takes a cell to be worth: the end that the proof will count, if that is finite. */
export function stepsOf({ weights, safe, mean }: Cells): Steps {
  return { weights, values: mean ? safe.map((x, k) => (Number.isFinite(x) ? x : mean[k])) : safe };
}

/** The work of making one cell of a margin. Its mean takes about three quantiles more. */
export function cellCost(
  { problem, moment }: Pick<Frame, "problem" | "moment">,
  group: number,
): number {
  const law = lawOf(problem.tails[group].margin);
  return quantileCost(law) * (!moment ? 1 : law.resolution ? 30 : 4);
}

/** In units. The mean of a user's function over a narrower cell at its end could not be trusted. */
export function narrowestCell({ problem, units, moment }: Frame): number {
  return moment && problem.tails.some((tail) => tail.resolution > 0) ? units / 2 ** 14 : 1;
}

/** How many cells at each end are cut. Among many risks even one takes more than the finer share. */
function outerCells(n: number, d: number): number {
  return Math.max(Math.floor((FINER_SHARE * n) / (2 * PARTS * d)), Number(n >= ROWS_PER_RISK * d));
}

/** The rows of the first matrix and of all the finer ones. */
export function rowsInAll(n: number, d: number): number {
  return n + DEPTH * 2 * PARTS * d * outerCells(n, d);
}

/** The cells of these risks: n equal ones, of which the outer few at each end are cut again and again. */
export function finerCells(frame: Frame, risks: readonly number[], n: number): Cells[] {
  if (risks.length === 0) return [];
  const outer = outerCells(n, risks.length);
  const [edges, narrowest] = [[0], narrowestCell(frame)];
  for (
    let width = frame.units / n / FINEST_PARTS;
    outer > 0 && width < frame.units / n;
    width *= PARTS
  )
    while (
      (width >= narrowest || PARTS * width === frame.units / n) &&
      edges[edges.length - 1] < outer * PARTS * width
    )
      edges.push(edges[edges.length - 1] + width);
  const ends = edges.map((edge) => frame.units - edge).reverse();
  for (let i = outer + 1; i < n - outer; i++) edges.push(i * (frame.units / n));
  const all = edges.concat(ends);
  const made: Cells[] = [];
  return risks.map((group) => (made[group] ??= cut(frame, group, all)));
}

/** Fills in the mean of the steps over each stretch, and lists those that span several. */
function average(
  { weights, values }: Steps,
  starts: Float64Array,
  width: number,
  into: Float64Array,
): number[] {
  const spanning: number[] = [];
  for (let i = 0, k = 0, end = weights[0]; i < starts.length; i++) {
    while (end <= starts[i]) end += weights[++k];
    let mean = values[k];
    if (end < starts[i] + width) spanning.push(i);
    for (; end < starts[i] + width; end += weights[++k])
      mean += (values[k + 1] - values[k]) * ((starts[i] + width - end) / width);
    into[i] = mean;
  }
  return spanning;
}

/** Rows whose sums are as even as can be, and for each column the order in which its values rise. */
export function evenOut(
  columns: readonly Steps[],
  { units, problem: { level } }: Frame,
  n: number,
  { budget, seed }: Means,
  isAimed: boolean,
): { weights: Float64Array; orders: Uint32Array[] } {
  const d = columns.length;
  const defaults = {
    level,
    toleranceType: "relative",
    maxSteps: SWEEPS * d,
    blocks: false,
  } as const;
  const weights: number[] = [];

  /** Column j is to place the stretches of this width that begin at `starts[j]`. */
  function arrange(starts: readonly Float64Array[], width: number): Uint32Array[] {
    const rows = starts[0].length;
    const values = new Float64Array(rows * d);
    const spanning = columns.map((steps, j) =>
      average(steps, starts[j], width, values.subarray(j * rows)),
    );
    const matrix = { rows, values, starts: columns.map((_, j) => j * rows) };
    requireFiniteSums(matrix);
    const start = isAimed ? twoValuedStart(matrix, seed) : undefined;
    const options = {
      target: "bestES",
      shuffle: !start,
      seed: deriveSeed(seed, n, width),
    } as const;
    const settings = toSettings(options, d, defaults);
    const { placement } = settleWithin({ columns: matrix, settings, start }, budget);
    budget.spend(BOOKKEEPING * rows * d);
    const isCut = new Uint32Array(rows);
    spanning.forEach((ranks, j) => ranks.forEach((k) => (isCut[placement[j * rows + k]] = 1)));
    const before = weights.length;
    const names = isCut.map((cut) => (cut ? 0 : weights.push(width) - 1));
    const count = PARTS * (rows - (weights.length - before));
    const finerStarts = starts.map((own, j) => {
      const finer = new Float64Array(count);
      for (let k = 0, at = 0; at < count; k++)
        for (let part = 0; isCut[placement[j * rows + k]] && part < PARTS; part++)
          finer[at++] = own[k] + part * (width / PARTS);
      return finer;
    });
    const finer = count > 0 ? arrange(finerStarts, width / PARTS) : [];
    return columns.map((_, j) => {
      const order = new Uint32Array(weights.length - before);
      for (let k = 0, at = 0, next = 0; k < rows; k++) {
        const row = placement[j * rows + k];
        if (!isCut[row]) order[at++] = names[row];
        else
          for (let left = width; left > 0; left -= weights[order[at++]])
            order[at] = finer[j][next++];
      }
      return order;
    });
  }
  const first = new Float64Array(n).map((_, i) => i * (units / n));
  const orders = arrange(
    columns.map(() => first),
    units / n,
  );
  return { weights: Float64Array.from(weights), orders };
}
