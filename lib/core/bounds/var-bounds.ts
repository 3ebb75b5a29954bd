// The front door. Both bounds become one worst-case problem, by negating the losses for best VaR and
// taking logarithms for a product; solve.ts chooses the methods, and the result is turned back.
import type { MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import { requireNonNegative, requireThat, requireLevel, requireOptions } from "../support/checks";
import { withSummary } from "../support/summary";
import type { Outer } from "./convolution/outer-bound";
import { solveCapped } from "./knowledge/capped";
import { type Aggregate, extremeVaR, logarithms, requireAggregate } from "./problem/aggregate";
import { basisOf, errorInLogarithm, largestError } from "../margins/stand-ins";
import { withBudget } from "./problem/budget";
import { comonotonicOf, groupMargins, type Groups, perRisk, problemOf } from "./problem/groups";
import {
  type Interval,
  boundOf,
  type Effort,
  ENDINGS,
  type Goal,
  goalOf,
  type Means,
  summarizeBound,
  TIGHTENING_OPTIONS,
  type TighteningOptions,
  toEffort,
} from "./problem/interval";
import { inLosses, TITLES, type VaRBound } from "./problem/result";
import { representable } from "./problem/overflow";
import { type Side, sideOf, signOf } from "./problem/tail";
import { solveWorstCase } from "./solve";

export type { VaRBound };

export interface VaRBoundOptions extends TighteningOptions {
  /** How the risks combine; "sum" by default. */
  readonly aggregate?: Aggregate;
  /** Only dependence structures under which the sum's standard deviation is at most this count. */
  readonly standardDeviation?: number;
}

/**
 * The largest VaR that the sum of the risks can have, over all dependence structures.
 *
 * It is exact where all densities decrease (or all increase) beyond the level, for two risks with
 * continuous quantile functions, and for risks with few atoms, such as loans and counts. Otherwise it is an interval that is proven at both ends: the
 * convolution bound from above, and a rearranged or folded dependence structure from below.
 *
 * @example
 * worstVaR(0.99, repeat(pareto({ shape: 2 }), 8)).value; // => 141.6662955
 * worstVaR(0.95, repeat(normal({ mean: 1, sd: 1 }), 10), { standardDeviation: 3.5, tolerance: 0.01 }).upper; // => 25.256
 * worstVaR(0.75, [[0, 1, 2, 10], [0, 1, 2, 10]]).upper; // => 12
 */
export function worstVaR(
  level: number,
  margins: readonly MarginLike[],
  options: VaRBoundOptions = {},
): VaRBound {
  return boundVaR("worstVaR", level, margins, options);
}

/**
 * The smallest VaR that the sum of the risks can have, over all dependence structures.
 *
 * It is exact where all densities decrease (or all increase) up to the level, for two risks with
 * continuous quantile functions, and for risks with few atoms. Otherwise it is a proven interval, as for `worstVaR`.
 *
 * @example
 * bestVaR(0.99, repeat(pareto({ shape: 2 }), 56)).value; // => 45.81818
 */
export function bestVaR(
  level: number,
  margins: readonly MarginLike[],
  options: VaRBoundOptions = {},
): VaRBound {
  return boundVaR("bestVaR", level, margins, options);
}

function boundVaR(
  target: Side["target"],
  level: number,
  margins: readonly MarginLike[],
  options: VaRBoundOptions,
): VaRBound {
  requireLevel(level);
  requireOptions(target, options, ["aggregate", "standardDeviation", ...TIGHTENING_OPTIONS]);
  const { aggregate = "sum", standardDeviation: cap } = options;
  requireAggregate(aggregate);
  if (cap !== undefined) {
    requireNonNegative("standardDeviation", cap);
    requireThat(
      aggregate === "sum",
      "aggregate",
      'be "sum" to go with standardDeviation',
      aggregate,
    );
  }
  const effort = toEffort(options);
  const portfolio = groupMargins(toMargins(margins));
  const side = sideOf(target, level);
  const bound = withBudget(TITLES[target], effort, (budget) =>
    boundAggregate(aggregate, side, portfolio, { ...effort, budget }, cap),
  );
  const capped = cap === undefined ? "" : `, with a standard deviation of at most ${cap}`;
  const title = `${TITLES[target]} of the ${aggregate} of ${margins.length} risks at level ${level}${capped}`;
  return withSummary({ ...bound, ...basisOf(portfolio.groups) }, (result) =>
    summarizeBound(title, result),
  );
}

export function boundAggregate(
  aggregate: Aggregate,
  side: Side,
  portfolio: Groups,
  effort: Effort & Means,
  cap?: number,
): VaRBound {
  if (aggregate === "sum") return ofSum(side, portfolio, effort, cap);
  if (aggregate === "product") return ofProduct(side, portfolio, effort);
  return ofExtreme(aggregate, side, portfolio, effort);
}

function ofSum(side: Side, portfolio: Groups, effort: Effort & Means, cap?: number): VaRBound {
  const problem = problemOf(portfolio, side);
  const comonotonic = representable(TITLES[side.target], comonotonicOf(problem));
  const goal = goalOf(effort, effort.tolerance, comonotonic);
  const found: Interval & Pick<Outer, "termOf"> =
    cap === undefined ? solveWorstCase(problem, goal) : solveCapped(problem, cap, goal);
  const bound = inLosses(side, found, comonotonic, effort.tolerance);
  const { termOf } = found;
  if (!termOf) return bound;
  return {
    ...bound,
    contributions: perRisk(portfolio, (...place) => signOf(side) * termOf(...place) + 0),
  };
}

function ofProduct(side: Side, portfolio: Groups, effort: Effort & Means): VaRBound {
  const problem = problemOf(logarithms(portfolio), side);
  const restore = (x: number): number => Math.exp(signOf(side) * x);
  const comonotonic = comonotonicOf(problem);
  if (side.target === "worstVaR") representable(TITLES.worstVaR, restore(comonotonic));
  // A width in the logarithms is a relative one in the product.
  const goal: Goal = { ...effort, allowedWidth: () => Math.log1p(effort.tolerance) };
  const found = solveWorstCase(problem, goal);
  const error = errorInLogarithm(portfolio.groups);
  const widened = {
    ...found,
    lower: found.lower - error,
    upper: found.upper + error,
    exact: false,
  };
  return inLosses(side, error > 0 ? widened : found, comonotonic, effort.tolerance, restore);
}

function ofExtreme(
  aggregate: "max" | "min",
  side: Side,
  portfolio: Groups,
  effort: Effort,
): VaRBound {
  problemOf(portfolio, side); // Checks the margins on this side.
  const value = representable(TITLES[side.target], extremeVaR(aggregate, side, portfolio));
  const error = largestError(portfolio.groups, value);
  const found = { value, lower: value - error, upper: value + error, method: "Fréchet bound" };
  return {
    ...boundOf({ ...found, reason: ENDINGS.computed }, value, effort.tolerance),
    contributions: null,
  };
}
