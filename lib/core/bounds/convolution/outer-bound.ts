// The outer end of every VaR interval is the convolution bound (Blanchet, Lam, Liu and Wang). Take the
// event of probability T on which the sum is at least its VaR, and remove each risk's top βⱼ. At least
// β₀ = T − Σβⱼ remains, and on that much risk j averages at most the mean of Qⱼ over [βⱼ, βⱼ + β₀]. So
// the sum of those means bounds worst VaR, for any such windows. This file picks the way to the best.
import { lawOf } from "../../margins/make-margin";
import { chargeOuter, ENDINGS, type Goal, type Interval, isTight } from "../problem/interval";
import { minimizeConcave } from "./concave";
import { minimizeConvex } from "./convex";
import { isTooDear, riemannPoints, searchWindows } from "./search";
import { errorNear, isComputed } from "../../margins/stand-ins";
import { comonotonicOf, type Problem, quantilesCost, sumOverRisks } from "../problem/groups";
import { signOf } from "../problem/tail";
import { boundTwoRisks } from "./two-risks";
import { type Windows, evaluateWindows } from "./windows";

/** The answer to a worst-case problem, as far as the convolution bound gives it. */
export interface Outer extends Interval {
  /** Set where a theorem says that `value` is attained: the term of a risk, by its group and place. */
  readonly termOf?: (group: number, risk: number, isFirstOfGroup: boolean) => number;
  /** Where the bound was found. */
  readonly windows: Windows;
  /** The densities seem to decrease, or there are two risks, so the bound is probably attained. */
  readonly seemsSharp: boolean;
  /** A theorem gives both ends, though rounding or a margin's own error may keep them apart. */
  readonly isFinal?: boolean;
}

/** Less of either gives a looser `upper`, which still holds. */
interface Fineness {
  /** The calls of each user's function in its Riemann sum. */
  readonly riemann?: number;
  /** Of the root searches for decreasing densities. Only the default makes `value` exact. */
  readonly accuracy?: number;
}

/** A user's function may leave this share of the result unresolved, and the result still be exact. */
export const UNRESOLVED_SHARE = 1e-8;

/** The plain windows, the convex case and Makarov's bound are charged as so many quantiles of each margin. */
const [PLAIN, CONVEX, PAIR] = [40, 50, 10_000];

function concaveBound(problem: Problem): Outer {
  const { value, terms, carrier } = minimizeConcave(problem);
  const termOf: Outer["termOf"] = (group, _, isFirst) =>
    isFirst && group === carrier?.tail ? carrier.term : terms[group];
  const { tails, mass } = problem;
  const parts = tails.map((tail, j) => ({
    tail,
    count: tail.count - Number(j === carrier?.tail),
    start: 0,
  }));
  if (carrier) parts.push({ tail: tails[carrier.tail], count: 1, start: mass });
  const windows = { width: carrier ? 0 : mass, parts };
  return {
    value,
    lower: value,
    upper: value,
    method: "convolution bound",
    termOf,
    windows,
    seemsSharp: true,
  };
}

function convexBound(problem: Problem, accuracy?: number): Outer {
  const { value, terms, unresolved, width, starts } = minimizeConvex(problem, accuracy);
  const size = sumOverRisks(problem.tails, (_, j) => Math.abs(terms[j]));
  const termOf =
    unresolved <= UNRESOLVED_SHARE * size ? (group: number): number => terms[group] : undefined;
  // Quadrature of a user's function is good to about 1e-11, and `upper` must not fall short.
  const padding = unresolved > 0 ? 1e-10 * size : 0;
  return {
    value,
    lower: value - unresolved - padding,
    upper: value + padding,
    method: "convolution bound",
    termOf,
    windows: {
      width,
      parts: problem.tails.map((tail, j) => ({ tail, count: tail.count, start: starts[j] })),
    },
    seemsSharp: true,
  };
}

function pairBound({ tails, mass }: Problem, goal: Goal): Outer {
  const pair = [tails[0], tails[tails.length - 1]] as const;
  const isNarrow = (lower: number, upper: number): boolean =>
    isTight({ value: upper, lower, upper }, goal);
  const { lower, upper, terms, t, isSpent } = boundTwoRisks(
    pair,
    mass,
    isNarrow,
    goal.budget.left / 2,
  );
  const windows = { width: 0, parts: pair.map((tail, j) => ({ tail, count: 1, start: t[j] })) };
  const reason = isSpent ? ENDINGS.budget : ENDINGS.resolution;
  const found = {
    value: upper,
    upper,
    method: "Makarov's bound",
    windows,
    seemsSharp: true,
    reason,
  };
  if (pair.every((tail) => tail.continuous))
    return { ...found, lower: upper, termOf: (_, risk) => terms[risk] };
  // A function's own rounding must not push the truth out of the interval.
  const padding = pair.some((tail) => tail.resolution > 0)
    ? 1e-12 * (Math.abs(terms[0]) + Math.abs(terms[1]))
    : 0;
  return { ...found, lower: lower - padding, upper: upper + padding };
}

function searchedBound(problem: Problem, goal: Goal, riemann: number): Outer {
  const windows = searchWindows(problem, goal);
  const { ceiling } = evaluateWindows(windows, riemannPoints(problem, riemann));
  return {
    value: Math.min(windows.estimate, ceiling),
    lower: comonotonicOf(problem),
    upper: ceiling,
    method: "convolution bound and rearrangement",
    windows,
    seemsSharp: windows.seemsSharp,
    reason: ENDINGS.budget,
  };
}

/** Moves both ends out by the error of computed margins. Every outer end of a VaR passes through here. */
export function allowingForError(problem: Problem, found: Outer): Outer {
  const { portfolio, level } = problem;
  // On the event that decides a VaR, every risk is on one side of its own VaR, and above its least value.
  const errorAt = (end: number): number =>
    Math.min(
      errorNear(portfolio.groups, signOf(problem) * end, (margin) => margin.quantile(level)),
      errorNear(portfolio.groups, signOf(problem) * end, (margin) =>
        margin.quantile(lawOf(margin).definedFrom ? level : 0),
      ),
    );
  if (!portfolio.groups.some(isComputed)) return found;
  const [lower, upper] = [found.lower - errorAt(found.lower), found.upper + errorAt(found.upper)];
  const reason = found.termOf ? ENDINGS.computed : found.reason;
  return { ...found, lower, upper, reason, termOf: undefined };
}

/**
 * What the convolution bound alone says: the exact value where a theorem applies, and otherwise
 * a proven `upper`, with the comonotonic sum as `lower`.
 */
export function outerBound(
  problem: Problem,
  goal: Goal,
  { riemann = 1024, accuracy }: Fineness = {},
): Outer {
  const { tails, d } = problem;
  const cost = quantilesCost(problem);
  chargeOuter(goal, PLAIN * cost);
  let found: Outer | undefined;
  if (tails.every((tail) => tail.concave)) found = concaveBound(problem);
  else if (tails.every((tail) => tail.convex) && !isTooDear(problem, goal)) {
    chargeOuter(goal, CONVEX * cost);
    found = convexBound(problem, accuracy);
  } else if (d === 2 && !isTooDear(problem) && !(PAIR * cost > goal.allowance!)) {
    chargeOuter(goal, PAIR * cost);
    found = pairBound(problem, goal);
  }
  return allowingForError(
    problem,
    found ? { ...found, isFinal: true } : searchedBound(problem, goal, riemann),
  );
}
