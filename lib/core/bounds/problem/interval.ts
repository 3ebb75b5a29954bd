// Every bound is found as an interval with a proof at each end, and narrowed until it meets a goal.
import { DEFAULT_SEED, requireSeed, type Seed } from "../../numerics/random";
import { requireInteger, requireNonNegative } from "../../support/checks";
import { endsText, knownValue } from "../../support/known-digits";
import { ignoreProgress, progressListener, type ProgressListener } from "../../support/progress";
import type { Cell, Summary } from "../../support/summary";
import { type Basis, basisRows, provenText } from "../../margins/stand-ins";
import { Budget } from "./budget";

export interface Ends {
  /** The bound if it is exact, and otherwise the best estimate inside the interval. */
  readonly value: number;
  /** The truth lies in [lower, upper], with a proof for each end. */
  readonly lower: number;
  readonly upper: number;
}

/** What can end the work on an interval that is still too wide. */
export const ENDINGS = {
  budget: "The work budget (maxCells) ran out.",
  stall: "The searches had stopped gaining, so they were ended.",
  computed: "The error of the computed margins is wider than the tolerance.",
  resolution: "A quantile function cannot be resolved finely enough.",
};

export interface Interval extends Ends {
  readonly method: string;
  /** A theorem says that `value` is attained, or the ends meet. */
  readonly exact?: boolean;
  /** Why the work ended, in case the interval is too wide. */
  readonly reason?: string;
}

export interface TighteningOptions {
  /**
   * An inexact interval is tightened until its width is at most this (default 0.001) times the scale:
   * |value|, but at least 1% of the value's distance from the comonotonic figure…
   */
  readonly tolerance?: number;
  /** …or until the searches stop gaining, or the call has done the work of this many matrix cells. */
  readonly maxCells?: number;
  readonly seed?: Seed;
  readonly onProgress?: ProgressListener;
}

export const TIGHTENING_OPTIONS = ["tolerance", "maxCells", "seed", "onProgress"] as const;

/** The windows that the convolution bound had at one level, each start as a share of T. */
export interface Mark {
  /** The log-odds of T. */
  readonly position: number;
  readonly shares: readonly { group: number; count: number; share: number }[];
}

/** A few seconds' worth. */
const DEFAULT_CELLS = 2 ** 24;

export type Effort = Required<TighteningOptions>;

export function toEffort(options: TighteningOptions, defaultCells = DEFAULT_CELLS): Effort {
  const { tolerance = 1e-3, maxCells = defaultCells, seed = DEFAULT_SEED } = options;
  requireNonNegative("tolerance", tolerance);
  requireInteger("maxCells", maxCells, 0);
  requireSeed(seed);
  return { tolerance, maxCells, seed, onProgress: progressListener(options.onProgress) };
}

/** What a call, or a part of one, may use. */
export interface Means {
  readonly budget: Budget;
  readonly seed: Seed;
  /** Given where one side of a portfolio is solved at many levels. Each leaves its mark here. */
  readonly trail?: Mark[];
  /** There, the cells that one outer end may cost. A single level has its search whatever the budget. */
  readonly allowance?: number;
}

export interface Goal extends Means {
  /** How wide an interval around this value may be. */
  readonly allowedWidth: (value: number) => number;
}

/** What a width is measured against. The second term lets a value near 0 converge. */
export function scaleOf(value: number, comonotonic: number): number {
  return Math.max(Math.abs(value), 0.01 * Math.abs(value - comonotonic));
}

export function goalOf(means: Means, tolerance: number, comonotonic: number): Goal {
  return { ...means, allowedWidth: (value) => tolerance * scaleOf(value, comonotonic) };
}

/** A call's own outer end may cost this much on top of its budget, so that even a budget of 0 has one. */
const FREE_CELLS = 2 ** 20;

export function chargeOuter({ budget, allowance }: Partial<Means>, cells: number): void {
  budget?.spend(allowance === undefined ? Math.max(0, cells - FREE_CELLS) : cells);
}

/** For callers that use only the outer end of an interval. */
export function outerOnly(onSpend: (cells: number) => void = ignoreProgress): Goal {
  return { allowedWidth: () => Infinity, budget: new Budget(0, onSpend), seed: DEFAULT_SEED };
}

/**
 * A goal for each of about so many levels of one side, which share half of the usual budget. The first
 * may spend the most, as the later ones can start from their windows.
 */
export function levelByLevel(levels: number): () => Goal {
  let left = DEFAULT_CELLS / 2;
  const goal = { ...outerOnly((cells) => (left -= cells)), trail: [] };
  return () => ({ ...goal, allowance: Math.max(left / 4, DEFAULT_CELLS / (4 * levels)) });
}

export function isTight({ value, lower, upper }: Ends, goal: Goal): boolean {
  return upper - lower <= goal.allowedWidth(value);
}

/** What every bound reports. */
export interface Bound extends Ends, Basis {
  /** A theorem says that `value` is attained, or the two ends meet. */
  readonly exact: boolean;
  /** The interval's width over its scale. */
  readonly gap: number;
  /** Whether `gap` is within the tolerance, as it is for any exact result. */
  readonly converged: boolean;
  /** What ended the work on an interval that did not converge; otherwise `null`. */
  readonly reason: string | null;
  readonly method: string;
}

export function boundOf(found: Interval, comonotonic: number, tolerance: number): Bound {
  const { value, lower, upper, method } = found;
  const exact = found.exact || lower === upper;
  const gap = lower === upper ? 0 : (upper - lower) / scaleOf(value, comonotonic);
  const converged = exact || gap <= tolerance;
  const reason = converged ? null : (found.reason ?? ENDINGS.resolution);
  return { value, lower, upper, exact, gap, converged, reason, method };
}

/** A result that misses the tolerance warns only if it is wider than this. */
const WIDE = 0.01;

export function isWide({ converged, gap }: Pick<Bound, "converged" | "gap">): boolean {
  return !converged && !(gap <= WIDE);
}

export function percentText(gap: number): string {
  return `${Number((100 * gap).toPrecision(2))}%`;
}

export function summarizeBound(title: string, bound: Bound): Summary {
  const { value, lower, upper, exact, gap, reason, method } = bound;
  if (exact)
    return {
      title,
      rows: [["value", value], ["exact", true], ["method", method], ...basisRows(bound)],
    };
  const [least, most] = endsText(lower, upper);
  const calm: Cell[][] = reason && !isWide(bound) ? [["above the tolerance", reason]] : [];
  return {
    title,
    rows: [
      ["value (estimate)", knownValue(value, lower, upper)],
      [`lower (${provenText(bound)})`, least],
      [`upper (${provenText(bound)})`, most],
      ["width", percentText(gap)],
      ...calm,
      ["method", method],
      ...basisRows(bound),
    ],
    warnings: isWide(bound) ? [`Not converged. ${reason} Both ends still hold.`] : [],
  };
}
