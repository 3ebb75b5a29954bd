// The Rearrangement Algorithm, the paper's Algorithm 3.1. Worst VaR depends only on the margins' tails
// beyond the level, and best VaR only on what lies below it. Cut that part of each margin into N cells
// of equal probability, and any way of lining the cells up in rows is a dependence structure. The cells'
// lower ends make one matrix and their upper ends another; rearranging both brackets the bound.
import type { Margin, MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import { deriveSeed } from "../numerics/random";
import { requireInteger, requireLevel, requireOptions } from "../support/checks";
import { progressListener, type ProgressListener } from "../support/progress";
import { withSummary } from "../support/summary";
import { quantileColumns } from "./quantile-columns";
import { combine, summarizeBracket, type RaResult } from "./ra-result";
import { settle } from "./rearrange";
import { runResult } from "./run-result";
import { type Settings, RUN_OPTIONS, toSettings, type RunOptions } from "./settings";
import { shortfallRun } from "./shortfall/shortfall-run";
import { requireFiniteSums } from "./sorted-columns";
import { requireRoom, workbench } from "./tuned";

/** The options that `ra`, `ara` and `abra` share. */
export interface BracketOptions extends RunOptions {
  /** 1 keeps to the calling thread; by default the upper matrix has a second. Results are the same. */
  readonly threads?: number;
  readonly onProgress?: ProgressListener;
}

export const BRACKET_OPTIONS = [...RUN_OPTIONS, "threads", "onProgress"] as const;

export interface RaOptions extends BracketOptions {
  /** The number of rows; 4,096 by default. */
  readonly n?: number;
}

/** Few runs take more sweeps than this, so it serves as the length of the progress bar. */
const USUAL_SWEEPS = 10;

/**
 * The Rearrangement Algorithm. It cuts the relevant part of each margin into `n` cells, and
 * rearranges one matrix of the cells' lower ends and one of their upper ends. For worst VaR, `lower`
 * is a proven bound and `upper` an estimate; for best VaR and best ES it is the reverse.
 * `tolerance` is absolute.
 *
 * @example
 * const { lower, upper } = ra(0.99, repeat(pareto({ shape: 2 }), 8));
 * lower < 141.6663 && 141.6663 < upper; // => true
 */
export function ra(
  level: number,
  margins: readonly MarginLike[],
  options: RaOptions = {},
): RaResult {
  requireLevel(level);
  const portfolio = toMargins(margins);
  requireOptions("ra", options, [...BRACKET_OPTIONS, "n"]);
  const { n = 4096, threads = 2 } = options;
  requireInteger("n", n, options.target === "bestES" ? 2 : 1);
  requireInteger("threads", threads, 1);
  const d = portfolio.length;
  const settings = toSettings(options, d, {
    level,
    toleranceType: "absolute",
    maxSteps: Infinity,
    blocks: false,
  });
  requireRoom(n, d, settings);
  const report = progressListener(options.onProgress);
  const total = USUAL_SWEEPS * settings.restarts;
  let steps = 0;
  const result = bracket(portfolio, n, settings, threads, () => {
    if (++steps % d === 0 && steps / d < total) report({ label: "RA", done: steps / d, total });
  });
  report({ label: "RA", done: total, total });
  return withSummary(result, () => summarizeBracket("RA", result, portfolio));
}

/** The algorithm at n rows. Each n and side has its own seed, so no result depends on another. */
export function bracket(
  margins: readonly Margin[],
  n: number,
  settings: Settings,
  threads: number,
  onStep?: () => void,
): RaResult {
  const { level, target } = settings;
  const seeded = (side: string): Settings => ({
    ...settings,
    seed: deriveSeed(settings.seed, n, side),
  });
  if (target === "bestES") {
    const { run, upper } = shortfallRun(margins, n, seeded("means"), onStep);
    return combine(settings, run, run, upper);
  }
  const bench = workbench(n * margins.length, threads);
  // Build the two matrices of quantiles.
  const columns = quantileColumns(level, margins, n, target, bench);
  [columns.lower, columns.upper].forEach(requireFiniteSums);
  // Shuffle the columns of each, and order them oppositely until its bound stands still.
  const lower = { columns: columns.lower, settings: seeded("lower") };
  const upper = { columns: columns.upper, settings: seeded("upper") };
  const [fromBelow, fromAbove] = bench.settleBoth(settle, lower, upper, onStep);
  // Their extreme row sums are the two figures.
  return combine(settings, runResult(lower, fromBelow), runResult(upper, fromAbove));
}
