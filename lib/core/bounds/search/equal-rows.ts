// RA on equal cells, until the extreme row sum reaches its aim. If the run falls further short than the
// grid accounts for, some rows are stuck, and they get two more kinds of move: trades between pairs of
// rows, and blocks of columns.
import { deriveSeed } from "../../numerics/random";
import type { Job, Outcome } from "../../rearrange/job";
import { settle } from "../../rearrange/rearrange";
import { toSettings } from "../../rearrange/settings";
import { requireFiniteSums, type SortedColumns } from "../../rearrange/sorted-columns";
import type { Budget } from "../problem/budget";
import type { Means } from "../problem/interval";
import { type Side, signOf } from "../problem/tail";
import { exchangeRows } from "./exchange-rows";

export interface Run {
  readonly job: Job;
  readonly outcome: Outcome;
}

/** In the worst-case problem's terms, a bound that is `enough`, and one below which rows are stuck. */
export interface Aim {
  readonly enough: number;
  readonly expected: number;
}

/** A cell of the budget pays for this many sweeps of a matrix that fits the processor's cache. */
const SWEEPS_PER_CELL = 6;
const CACHED_ROWS = 2 ** 16;
const TRADES_PER_ROW = 4;
/** Fewer columns have no block that is not a single column or all but one. More make blocks too dear. */
const [FEWEST_FOR_BLOCKS, MOST_FOR_BLOCKS] = [4, 32];

/** Runs a job, and charges each step to the budget. Setting up and checking cost about two sweeps. */
export function settleWithin(job: Job, budget: Budget): Outcome {
  const [n, d] = [job.columns.rows, job.columns.starts.length];
  const step = (n * (n > CACHED_ROWS ? 1.5 : 1)) / SWEEPS_PER_CELL;
  budget.spend(2 * d * step);
  const until: Job["until"] = (history) =>
    (budget.left < 0 && history.length >= 4 * d) || Boolean(job.until?.(history));
  return settle({ ...job, until }, () =>
    budget.spend(step * (job.settings.blocks ? 1 + d / 16 : 1)),
  );
}

export function rearrangeTowards(
  columns: SortedColumns,
  side: Side,
  { enough, expected }: Aim,
  packs: boolean,
  { budget, seed }: Means,
): Run {
  requireFiniteSums(columns);
  const [n, d, sign] = [columns.rows, columns.starts.length, signOf(side)];
  const options = { target: side.target, shuffle: !packs, seed: deriveSeed(seed, n) };
  const defaults = { level: side.level, toleranceType: "relative", blocks: false } as const;
  const settings = {
    ...toSettings(options, d, { ...defaults, maxSteps: 12 * d }),
    widestFirst: true,
  };
  const runOf = (job: Job): Run => {
    const until = (history: readonly number[]): boolean => {
      const now = sign * history[history.length - 1];
      const gain = now - sign * history[history.length - 1 - 2 * job.settings.lookback];
      // At this pace the aim would take a hundred sweeps more.
      return now >= enough || gain < (enough - now) / 50;
    };
    return { job, outcome: settleWithin({ ...job, until }, budget) };
  };
  const first = runOf({ columns, settings });
  const reached = sign * first.outcome.bound;
  if (reached >= Math.min(enough, expected) || 6 * n * d > budget.left) return first;

  budget.spend(2 * n * d);
  const trades = { sign, aim: enough, tries: TRADES_PER_ROW * n, seed: settings.seed };
  const start = exchangeRows(columns, first.outcome, trades);
  const hasBlocks = d >= FEWEST_FOR_BLOCKS && d <= MOST_FOR_BLOCKS;
  const blocks = hasBlocks && { blocks: true, lookback: 4 * d, maxSteps: 24 * d };
  const second = runOf({ columns, start, settings: { ...settings, ...blocks, shuffle: false } });
  return sign * second.outcome.bound > reached ? second : first;
}
