// Expected shortfall is subadditive, so its worst case is the comonotonic sum. Its best case is the most
// even sum that the margins allow. Theorems give that for some portfolios and a linear programme for
// risks with few atoms. For the rest it lies between a floor (shortfall/) and a dependence (search/).
import type { Margin, MarginLike } from "../margins/margin";
import { blaming, toMargins } from "../margins/portfolio";
import { requireLevel, requireOptions } from "../support/checks";
import { AssumptionError } from "../support/errors";
import { intervalText, knownValue } from "../support/known-digits";
import { withSummary } from "../support/summary";
import { outerBound } from "./convolution/outer-bound";
import { isPutOff, isTooDear, searchCost } from "./convolution/search";
import { latticeShortfall } from "./lattice/lattice-shortfall";
import { type Basis, basisOf, basisRows, errorIn } from "../margins/stand-ins";
import { withBudget } from "./problem/budget";
import { groupMargins, type Groups, perRisk, problemOf, sumOverRisks } from "./problem/groups";
import {
  type Bound,
  boundOf,
  ENDINGS,
  type Ends,
  type Goal,
  goalOf,
  type Interval,
  outerOnly,
  summarizeBound,
  TIGHTENING_OPTIONS,
  type TighteningOptions,
  toEffort,
} from "./problem/interval";
import { sideOf } from "./problem/tail";
import { provenES } from "./proof/checker";
import { narrow } from "./search/narrow";
import { searchesFor } from "./search/searches";
import { shortfallFloor, simpleFloor } from "./shortfall/floor";
import { shortfallByTheorems } from "./shortfall/theorems";

function shortfalls(level: number, portfolio: Groups): number[] {
  problemOf(portfolio, sideOf("worstVaR", level)); // Checks the margins.
  return portfolio.groups.map(({ margin, first }) =>
    blaming(`margins[${first}]`, () => margin.tailMean(0, 1 - level)),
  );
}

/** The most by which computed margins can move an ES of the sum. */
function shortfallError({ groups }: Groups, mass: number): number {
  const loss = (margin: Margin): number =>
    Math.max(0, margin.tailMean(0, mass)) + Math.max(0, -margin.quantileMean(0, mass));
  return errorIn(groups, loss);
}

/**
 * The largest expected shortfall that the sum of the risks can have: the sum of their own, which
 * are its `contributions`. Comonotonic risks attain it. `lower` and `upper` differ from it only over computed margins. An infinite mean gives Infinity.
 *
 * @example
 * worstES(0.99, repeat(pareto({ shape: 2 }), 8)).value; // => 152
 */
export function worstES(
  level: number,
  margins: readonly MarginLike[],
): Ends & Basis & { readonly contributions: readonly number[] } {
  requireLevel(level);
  const portfolio = groupMargins(toMargins(margins));
  const own = shortfalls(level, portfolio);
  const value = sumOverRisks(portfolio.groups, (_, j) => own[j]);
  const error =
    value < Infinity
      ? errorIn(
          portfolio.groups,
          (margin) =>
            Math.abs(margin.tailMean(0, 1 - level)) + 2 * Math.max(0, -margin.quantile(level)),
        )
      : 0;
  const ends = { value, lower: value - error, upper: value + error, ...basisOf(portfolio.groups) };
  return withSummary({ ...ends, contributions: perRisk(portfolio, (group) => own[group]) }, () => ({
    title: `Worst ES of the sum of ${margins.length} risks at level ${level}`,
    rows: [
      ["value", error > 0 ? knownValue(value, ends.lower, ends.upper) : value],
      ...(error > 0 ? [["lies in", intervalText(ends.lower, ends.upper)]] : []),
      ...basisRows(ends),
    ],
  }));
}

export interface BestES extends Bound {
  /** The rows of the dependence that proves `upper`; 0 if none was needed. */
  readonly n: number;
}

/**
 * The smallest expected shortfall that the sum of the risks can have.
 *
 * It is exact for equal risks with a decreasing density, for normal, Student and uniform risks that can
 * cancel within each family, and for risks with few atoms. Otherwise it is an interval that is proven at
 * both ends: by the union of the risks' tails from below, and by a rearranged dependence from above.
 * An upper tail with an infinite mean gives Infinity; a lower one is refused.
 *
 * @example
 * bestES(0.99, repeat(pareto({ shape: 2 }), 3)).value; // => 33.64436
 * bestES(0.99, repeat(uniform({ min: 0, max: 1 }), 3)).value; // => 1.500
 */
export function bestES(
  level: number,
  margins: readonly MarginLike[],
  options: TighteningOptions = {},
): BestES {
  requireLevel(level);
  requireOptions("bestES", options, TIGHTENING_OPTIONS);
  const effort = toEffort(options);
  const portfolio = groupMargins(toMargins(margins));
  const own = shortfalls(level, portfolio);
  const worst = sumOverRisks(portfolio.groups, (_, j) => own[j]);
  const mean = meanOf(portfolio);
  const found =
    worst === Infinity
      ? { value: worst, lower: worst, upper: worst, method: "infinite mean", n: 0 }
      : withBudget("Best ES", effort, (budget) =>
          solveBestES(
            level,
            portfolio,
            mean,
            goalOf({ ...effort, budget }, effort.tolerance, worst),
          ),
        );
  const title = `Best ES of the sum of ${margins.length} risks at level ${level}`;
  return withSummary(
    { ...boundOf(found, worst, effort.tolerance), n: found.n, ...basisOf(portfolio.groups) },
    (result) => summarizeBound(title, result),
  );
}

function meanOf({ groups }: Groups): number {
  return sumOverRisks(groups, ({ margin, first }) => {
    const lower = blaming(`margins[${first}]`, () => margin.quantileMean(0, 0.5));
    if (lower > -Infinity) return (lower + margin.tailMean(0, 0.5)) / 2;
    throw new AssumptionError(
      `margins[${first}], ${margin.label}, has a lower tail with an infinite mean, so best ES cannot be computed.`,
    );
  });
}

function solveBestES(
  level: number,
  portfolio: Groups,
  mean: number,
  goal: Goal,
): Interval & { n: number } {
  const mass = 1 - level;
  const { value, exact, method } = shortfallByTheorems(portfolio, mass);
  const size = sumOverRisks(
    portfolio.groups,
    ({ margin }) => Math.abs(margin.tailMean(0, mass)) + Math.abs(margin.quantileMean(0, mass)),
  );
  // The integrals are good to about this.
  const rounding = 1e-12 * size;
  const error = shortfallError(portfolio, mass);
  const within = (floor: number): Interval => {
    const margin = value - floor <= rounding ? error : error + rounding;
    const lower = value - floor <= rounding ? value : floor;
    return {
      value,
      lower: lower - margin,
      upper: value + margin,
      method,
      reason: ENDINGS.computed,
    };
  };
  if (exact || value - mean <= rounding) return { ...within(value), n: 0 };
  const problem = problemOf(portfolio, sideOf("bestVaR", level));
  const floor = (): number => shortfallFloor(portfolio, mass, mean, goal);
  const waits = isPutOff(problem, goal);
  const start = within(waits || isTooDear(problem) ? simpleFloor(portfolio, mass, mean) : floor());
  if (start.upper === value + error) return { ...start, n: 0 };
  const leastVaR = (): number => -outerBound(problem, outerOnly()).upper;
  const solved = latticeShortfall(portfolio, level, leastVaR, start, goal);
  if (solved.exact) return { ...solved, n: 0 };

  // The loop raises a lower end, so it works on the negated ES, and from the floor as its best guess.
  const { lower, upper } = solved;
  const found = narrow(
    { value: -lower, lower: -upper, upper: -lower, method: "union of the tails and rearrangement" },
    {
      searches: searchesFor({ problem, moment: "mean" }, goal),
      prove: provenES,
      outers: waits
        ? [{ waits, cost: searchCost(problem), prove: () => -within(floor()).lower }]
        : [],
      size,
    },
    { ...goal, allowedWidth: (negated) => goal.allowedWidth(-negated) },
  );
  const n = found.attainedBy?.size ?? 0;
  const ends = { value: -found.value, lower: -found.upper, upper: -found.lower };
  return { ...ends, n, reason: found.reason, method: n > 0 ? found.method : solved.method };
}
