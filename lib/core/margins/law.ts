/**
 * What the algorithms know about a distribution. Its functions don't check their arguments;
 * `makeMargin` wraps them for users.
 */
export interface Law extends Quantiles, QuantileMeans {
  cdf(x: number): number;
  survival(x: number): number;
  /** tailQuantile(t) − tailQuantile(t + width), where a closed form avoids the cancellation. */
  readonly tailDrop?: (t: number, width: number) => number;
  /** The density does not increase beyond this probability. */
  readonly densityDecreasesFrom?: number;
  /** …but only up to this one, where a cap makes an atom. */
  readonly densityDecreasesUntil?: number;
  /** The density does not decrease up to this probability. */
  readonly densityIncreasesUntil?: number;
  /** The quantile function is known to have no jump beyond this probability. */
  readonly continuousFrom?: number;
  /** The quantile function is known beyond this probability only. */
  readonly definedFrom?: number;
  /** Set if the law has atoms or gaps: the ascending losses at which they lie, begin or end. */
  readonly jumps?: Float64Array;
  /** Set if every loss is a multiple of it, but they are too many to list as `jumps` and `atoms`. */
  readonly unit?: number;
  /** Set if the law has nothing but atoms. */
  readonly atoms?: () => Atoms;
  /** Moments of a lower order than this are finite on that side. Unknown for a user's function. */
  readonly tailIndex?: { readonly lower: number; readonly upper: number };
  /** Set for centre + scale·Z, where Z is symmetric about its one mode and named by `shape`. */
  readonly symmetry?: { readonly shape: string; readonly centre: number; readonly scale: number };
  /** Set if a quantile takes a root search, so that a grid of them is better interpolated. */
  readonly costly?: boolean;
  /** How many simple laws one call of `cdf` evaluates; 1 if left out. */
  readonly terms?: number;
  /** Set for a user's function: the smallest probabilities at which its two tails can be trusted. */
  readonly resolution?: Resolution;
  /** Set if the quantiles are not the distribution's own, but stand in for them. */
  readonly approximation?: Approximation;
}

/**
 * A computed quantile q, or a mean of them, is within relativeError·|q| + absoluteError of the true
 * one, and bounds allow for that. Simulated ones have no such limit, so a bound holds only given the
 * simulated margin.
 */
export type Approximation =
  | { readonly kind: "computed"; readonly relativeError: number; readonly absoluteError?: number }
  | { readonly kind: "simulated" };

export interface Atoms {
  /** Ascending and distinct. A count leaves out those whose probability underflows. */
  readonly values: Float64Array;
  readonly probabilities: Float64Array;
}

export const LIGHT_TAILS = { lower: Infinity, upper: Infinity };

export interface Resolution {
  readonly lower: number;
  readonly upper: number;
}

export interface Quantiles {
  readonly quantile: (p: number) => number;
  readonly tailQuantile: (t: number) => number;
}

export interface QuantileMeans {
  readonly quantileMean: (from: number, width: number) => number;
  readonly tailMean: (from: number, width: number) => number;
}

/** Probabilities closer than this count as equal, so that 0.99 means 99/100 whatever its rounding. */
export const PROBABILITY_FUZZ = 2 * Number.EPSILON;

/** The fuzz at this probability. Far out in a tail it shrinks, or it would swallow whole atoms. */
export function fuzzAt(probability: number): number {
  return Math.min(PROBABILITY_FUZZ, 1e-3 * probability);
}

/** The start of the window [from, from + width], counted from the other end of [0, 1]. */
export function mirroredStart(from: number, width: number): number {
  const start = 1 - from - width;
  return from > 0 && start < PROBABILITY_FUZZ ? 0 : Math.max(start, 0);
}

/** What a law with one mode, at this probability, and no gap in its support says about its shape. */
export function unimodal(
  mode: number,
  tailIndex = LIGHT_TAILS,
): Pick<Law, "densityDecreasesFrom" | "densityIncreasesUntil" | "continuousFrom" | "tailIndex"> {
  return { densityDecreasesFrom: mode, densityIncreasesUntil: mode, continuousFrom: 0, tailIndex };
}
