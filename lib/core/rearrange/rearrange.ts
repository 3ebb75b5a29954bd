// The heart of the Rearrangement Algorithm. A matrix holds one risk in each column, and permuting a
// column changes the dependence but not the margins. The smallest row sum is largest when the sums
// are even, and a column evens them out most when it is ordered oppositely to the sum of the others.
// So `runSteps` takes the columns in turn and does just that, until the bound stands still.
import { deriveSeed } from "../numerics/random";
import { requireBoolean, requireLevel, requireOptions } from "../support/checks";
import { InputError } from "../support/errors";
import type { Job, Outcome, Snapshot } from "./job";
import type { Kernel } from "./kernel";
import { toMatrix, type MatrixLike } from "./matrix";
import { movesOf, stepsPerSweep } from "./moves";
import { improves, objectiveValue } from "./objective";
import { runResult, type RearrangeResult } from "./run-result";
import { RUN_OPTIONS, toSettings, type RunOptions, type Settings } from "./settings";
import { type Placement, requireFiniteSums, widestFirst } from "./sorted-columns";
import { keepSnapshot } from "./trace";
import { onFastestKernel, requireRoom, sortColumns } from "./tuned";

export interface RearrangeOptions extends RunOptions {
  /** The level of the expected shortfall, for the target `"bestES"` only; 0.99 by default. */
  readonly level?: number;
  /** Whether to keep the matrix after each step, in `trace`. For small matrices. */
  readonly trace?: boolean;
}

/**
 * Permutes the entries within each column so that the row sums become as even as it can make them.
 * It takes the columns in turn and orders each oppositely to the sum of the others, until the bound
 * stands still. The bound is the smallest row sum for worst VaR, the largest for best VaR, and the
 * mean of the largest 1 − `level` of them for best ES. It is always attained, by the returned
 * matrix, but need not be the optimum. The input is never changed.
 *
 * @example
 * const rows = [[1, 1, 1], [2, 3, 2], [3, 5, 4], [4, 7, 8]];
 * const result = rearrange(rows, { shuffle: false, tolerance: null });
 * result.bound; // => 10
 * result.history; // => [6, 9, 9, 10, 10, 10, 10]
 */
export function rearrange(matrix: MatrixLike, options: RearrangeOptions = {}): RearrangeResult {
  return rearrangeMatrix("rearrange", matrix, options);
}

/**
 * Block rearrangement: as `rearrange`, but after each single column a random set of columns moves
 * as one, oppositely to the sum of the rest. That gets past many arrangements where `rearrange`
 * sticks. It takes the same options; `lookback` is 2d by default. With fewer than four columns,
 * every split has a single column on one side, so use `restarts` there.
 *
 * @example
 * const rows = [1, 2, 3, 4, 5].map((x) => [x, x, x, x]);
 * blockRearrange(rows).bound; // => 12
 */
export function blockRearrange(
  matrix: MatrixLike,
  options: RearrangeOptions = {},
): RearrangeResult {
  return rearrangeMatrix("blockRearrange", matrix, options);
}

function rearrangeMatrix(
  caller: "rearrange" | "blockRearrange",
  like: MatrixLike,
  options: RearrangeOptions,
): RearrangeResult {
  requireOptions(caller, options, [...RUN_OPTIONS, "level", "trace"]);
  const { level = 0.99, trace = false } = options;
  requireLevel(level);
  requireBoolean("trace", trace);
  const matrix = toMatrix(like);
  const { rows, columns: d } = matrix;
  const settings = toSettings(options, d, {
    level,
    toleranceType: "relative",
    maxSteps: Infinity,
    blocks: caller === "blockRearrange",
  });
  if (options.level !== undefined && settings.target !== "bestES") {
    throw new InputError(`level goes with the target "bestES" only, not "${settings.target}".`);
  }
  requireRoom(rows, d, settings);
  const { columns, placement } = sortColumns(matrix);
  requireFiniteSums(columns);
  const job = { columns, start: placement, settings, trace };
  return runResult(job, settle(job));
}

/** Rearranges until the stopping rule holds, `restarts` times, and keeps the best run. */
export function settle(job: Job, onStep?: () => void): Outcome {
  const { restarts, seed, target } = job.settings;
  const once = (each: Job): Outcome =>
    onFastestKernel(each, (kernel, placement) => runSteps(each, kernel, placement, onStep));
  let best = once(job);
  for (let run = 1; run < restarts; run++) {
    const settings = { ...job.settings, shuffle: true, seed: deriveSeed(seed, "restart", run) };
    const outcome = once({ ...job, settings });
    if (improves(target, outcome.bound, best.bound)) best = outcome;
  }
  return best;
}

/** One run. The kernel does the arithmetic of each step, in place on the placement. */
export function runSteps(
  job: Job,
  kernel: Kernel,
  placement: Placement,
  onStep?: () => void,
): Outcome {
  const { settings, trace, until } = job;
  const { tolerance, maxSteps, target } = settings;
  const d = job.columns.starts.length;
  const nextMove = movesOf(
    d,
    settings,
    settings.widestFirst ? widestFirst(job.columns) : undefined,
  );
  const history: number[] = [];
  const snapshots: Snapshot[] = [];
  if (trace) keepSnapshot(snapshots, placement, [], false);
  let quiet = 0;
  let change: number | null = null;
  let converged = false;
  while (!converged && history.length < maxSteps) {
    const moved = nextMove(history.length);
    const changed = moved.length === 1 ? kernel.step(moved[0]) : kernel.blockStep(moved);
    history.push(kernel.record());
    if (trace) keepSnapshot(snapshots, placement, moved, changed);
    onStep?.();
    quiet = changed ? 0 : quiet + 1;
    change = recentChange(history, settings);
    const isStill =
      tolerance === null
        ? quiet >= stepsPerSweep(d, settings.blocks)
        : change !== null && change <= tolerance;
    converged = isStill || Boolean(until?.(history));
  }
  const rowSums = kernel.rowSums();
  const bound = objectiveValue(settings, rowSums);
  // A kernel may round its records. They end at the true bound, and never pass it.
  const last = history[history.length - 1];
  const records = history.map((x) => (x === last || improves(target, x, bound) ? bound : x));
  return { placement, rowSums, bound, history: records, change, converged, snapshots };
}

/** How far the record moved in the last `lookback` steps; `null` until there are more than that. */
function recentChange(history: readonly number[], settings: Settings): number | null {
  if (history.length <= settings.lookback) return null;
  const earlier = history[history.length - 1 - settings.lookback];
  const change = Math.abs(history[history.length - 1] - earlier);
  return change === 0 || settings.toleranceType === "absolute"
    ? change
    : change / Math.abs(earlier);
}
