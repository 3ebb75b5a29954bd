// If worst VaR at a level is below s, no dependence puts more than 1 − level at or above s, and best VaR
// bounds that probability from the other side. So both bounds come from a root search over the level.
import { lawOf } from "../margins/make-margin";
import type { Margin, MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import { findSignChange, justBelow } from "../numerics/roots";
import { logistic } from "../numerics/sequences";
import { requireFinite, requireOptions } from "../support/checks";
import { withSummary } from "../support/summary";
import { type Aggregate, logarithms, requireAggregate } from "./problem/aggregate";
import {
  type Basis,
  basisOf,
  basisRows,
  errorIn,
  errorInLogarithm,
  isComputed,
  largestError,
} from "../margins/stand-ins";
import { groupMargins, type Groups, problemOf, sumOverRisks } from "./problem/groups";
import { outerBound } from "./convolution/outer-bound";
import { levelByLevel } from "./problem/interval";
import type { Side } from "./problem/tail";

export interface TailProbabilityBounds extends Basis {
  /** Whatever the dependence, P(sum ≥ s) lies in [lower, upper]. */
  readonly lower: number;
  readonly upper: number;
  /** A theorem says that neither end can be improved. Both hold even if this is false. */
  readonly exact: boolean;
}

const RIEMANN_POINTS = 2 ** 14;
/** A root search tries about this many levels. */
const USUAL_LEVELS = 12;
/** The log-odds of 1 − 1e-15. */
const NEARLY_ALL = 34.5;

/**
 * The smallest mass of one side whose bound on VaR keeps the sum short of s (above the level), or
 * at s and beyond (below it). No dependence puts more probability than that on the far side of s.
 */
function largestMass(
  target: Side["target"],
  s: number,
  portfolio: Groups,
): { mass: number; exact: boolean } {
  const upper = target === "worstVaR";
  const problemAt = (u: number): ReturnType<typeof problemOf> =>
    problemOf(portfolio, { target, level: logistic(upper ? -u : u), mass: logistic(u) });
  const { tails, d } = problemAt(upper ? -4 : 0);
  const threshold = upper ? s : -s;
  const within = (bound: number): boolean => (upper ? bound < threshold : bound <= threshold);
  const top = sumOverRisks(tails, (tail) => tail.at(0));
  const error = errorIn(portfolio.groups, (margin) => Math.abs(margin.quantile(upper ? 1 : 0)));
  if (within(top + error)) return { mass: 0, exact: true };

  const resolution = tails.reduce((most, tail) => Math.max(most, tail.resolution), 0);
  const jumps = tails.some((tail) => tail.jumps);
  const min = Math.log(Math.max(1e4 * d * resolution, jumps ? 1e-12 : 1e-200));
  const scale = sumOverRisks(tails, (tail) => tail.at(logistic(-5)) - tail.at(logistic(-4))) || 1;
  let found = { mass: 1, exact: true };
  let failedExactly = true;
  const nextGoal = levelByLevel(USUAL_LEVELS);
  const shortfall = (u: number): number => {
    const { upper: bound, termOf } = outerBound(problemAt(u), nextGoal(), {
      riemann: RIEMANN_POINTS,
    });
    if (within(bound)) found = { mass: logistic(u), exact: termOf !== undefined && u > min };
    else failedExactly = termOf !== undefined;
    // Heavy tails make the bound a power of the mass, which this turns into a straight line.
    const distance = Math.abs(Math.asinh(bound / scale) - Math.asinh(threshold / scale));
    return (within(bound) ? -1 : 1) * Math.max(distance, Number.MIN_VALUE);
  };
  const max = resolution > 0 ? 20 : NEARLY_ALL;
  findSignChange(
    shortfall,
    { x: upper ? -4 : 0, slope: -1 },
    { min, max, xTolerance: 1e-11, fTolerance: 0 },
  );
  return { mass: found.mass, exact: found.exact && failedExactly };
}

function ofSum(s: number, portfolio: Groups): TailProbabilityBounds {
  const [below, above] = [
    largestMass("bestVaR", s, portfolio),
    largestMass("worstVaR", s, portfolio),
  ];
  return {
    lower: Math.min(1 - below.mass, above.mass),
    upper: above.mass,
    exact: below.exact && above.exact,
  };
}

/** Fréchet's bounds on the union, or the intersection, of the events {Lⱼ ≥ s}. */
function ofExtreme(aggregate: "max" | "min", s: number, { groups }: Groups): TailProbabilityBounds {
  // An atom at s belongs to the event.
  const x = (margin: Margin): number =>
    lawOf(margin).jumps || lawOf(margin).resolution ? justBelow(s) : s;
  const reach = groups.map(({ margin }) => margin.survival(x(margin)));
  if (aggregate === "max") {
    const total = sumOverRisks(groups, (_, j) => reach[j]);
    return {
      lower: reach.reduce((a, b) => Math.max(a, b)),
      upper: Math.min(1, total),
      exact: true,
    };
  }
  const missed = sumOverRisks(groups, ({ margin }) => margin.cdf(x(margin)));
  return {
    lower: Math.max(0, 1 - missed),
    upper: reach.reduce((a, b) => Math.min(a, b)),
    exact: true,
  };
}

/**
 * The smallest and the largest P(sum ≥ s) over all dependence structures: `bestVaR` and `worstVaR`,
 * inverted in the level. Where those are intervals, their outer ends are inverted, so the
 * probability is always inside [lower, upper].
 *
 * @example
 * const margins = repeat(pareto({ shape: 2 }), 3);
 * tailProbabilityBounds(1, margins).lower; // => 0.25
 * tailProbabilityBounds(10, margins).upper; // => 0.142
 * tailProbabilityBounds(1, margins, { aggregate: "max" }).upper; // => 0.75
 */
export function tailProbabilityBounds(
  s: number,
  margins: readonly MarginLike[],
  options: { readonly aggregate?: Aggregate } = {},
): TailProbabilityBounds {
  requireFinite("s", s);
  requireOptions("tailProbabilityBounds", options, ["aggregate"]);
  const { aggregate = "sum" } = options;
  requireAggregate(aggregate);
  const portfolio = groupMargins(toMargins(margins));

  const { groups } = portfolio;
  const boundsAt = (s: number): TailProbabilityBounds => {
    if (aggregate === "max" || aggregate === "min") return ofExtreme(aggregate, s, portfolio);
    if (aggregate === "sum") return ofSum(s, portfolio);
    return ofSum(Math.log(Math.max(s, 0)), logarithms(portfolio));
  };
  // A sum's VaRs allow for computed margins themselves. The other aggregates are wrong by a known share.
  const error = {
    sum: 0,
    product: Math.abs(s) * Math.expm1(errorInLogarithm(groups)),
    max: 2 * largestError(groups, s),
    min: 2 * largestError(groups, s),
  }[aggregate];
  const found = boundsAt(s + error);
  const upper = error > 0 ? boundsAt(s - error).upper : found.upper;
  const bounds = { lower: found.lower, upper, exact: found.exact && !groups.some(isComputed) };
  return withSummary({ ...bounds, ...basisOf(groups) }, (result) => ({
    title: `Bounds on P(${aggregate} ≥ ${s}) for ${margins.length} risks`,
    rows: [...Object.entries(bounds), ...basisRows(result)],
  }));
}
