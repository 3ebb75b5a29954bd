import { deriveSeed, shuffleInPlace, uniformStream, type Seed } from "../numerics/random";
import type { Kernel } from "./kernel";
import { improves, objectiveValue } from "./objective";
import { plainKernel } from "./plain-kernel";
import type { Settings } from "./settings";
import { placementOf, type Placement, type SortedColumns } from "./sorted-columns";

/** One matrix to rearrange, as plain data that can go to another thread. */
export interface Job {
  readonly columns: SortedColumns;
  /** The input's own placement; ascending columns if left out. It is not changed. */
  readonly start?: Placement;
  readonly settings: Settings;
}

export interface Outcome {
  readonly placement: Placement;
  readonly rowSums: Float64Array;
  readonly bound: number;
  readonly history: number[];
  readonly converged: boolean;
  /** The placement before the first step and after each, if they were asked for. */
  readonly snapshots: Snapshot[];
}

export interface Snapshot {
  readonly placement: Placement;
  readonly moved: readonly number[];
  readonly changed: boolean;
}

export interface Watch {
  readonly trace?: boolean;
  readonly onStep?: () => void;
}

/** Rearranges until the stopping rule holds, `restarts` times, and keeps the best run. */
export function settle(job: Job, watch: Watch = {}): Outcome {
  const { restarts, seed, shuffle, target } = job.settings;
  let best = settleOnce(job, shuffle, seed, watch);
  for (let run = 1; run < restarts; run++) {
    const outcome = settleOnce(job, true, deriveSeed(seed, "restart", run), watch);
    if (improves(target, outcome.bound, best.bound)) best = outcome;
  }
  return best;
}

function settleOnce(job: Job, shuffle: boolean, seed: Seed, watch: Watch): Outcome {
  const { columns, settings } = job;
  const d = columns.starts.length;
  const placement =
    job.start?.slice() ?? new Uint32Array(columns.rows * d).map((_, i) => i % columns.rows);
  if (shuffle) {
    const next = uniformStream(seed);
    for (let j = 0; j < d; j++) shuffleInPlace(placementOf(placement, columns.rows, j), next);
  }
  const kernel: Kernel = plainKernel(columns, placement, settings);
  const history: number[] = [];
  const snapshots: Snapshot[] = [];
  if (watch.trace) snapshots.push({ placement: placement.slice(), moved: [], changed: false });
  let converged = false;
  let quiet = 0;
  while (!converged && history.length < settings.maxSteps) {
    const j = history.length % d;
    const changed = kernel.step(j);
    quiet = changed ? 0 : quiet + 1;
    history.push(kernel.record());
    if (watch.trace) snapshots.push({ placement: placement.slice(), moved: [j], changed });
    watch.onStep?.();
    const change = recentChange(history, settings);
    converged =
      settings.tolerance === null ? quiet >= d : change !== null && change <= settings.tolerance;
  }
  const rowSums = kernel.rowSums();
  return {
    placement,
    rowSums,
    bound: objectiveValue(settings, rowSums),
    history,
    converged,
    snapshots,
  };
}

/** How far the record moved in the last `lookback` steps; `null` until there are more than that. */
export function recentChange(history: readonly number[], settings: Settings): number | null {
  if (history.length <= settings.lookback) return null;
  const earlier = history[history.length - 1 - settings.lookback];
  const change = Math.abs(history[history.length - 1] - earlier);
  return change === 0 || settings.toleranceType === "absolute"
    ? change
    : change / Math.abs(earlier);
}
