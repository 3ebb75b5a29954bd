// VaR bounds when the sum's standard deviation is at most σ. The outer end is Cantelli's inequality,
// μ + σ√((1 − T)/T), or the bound without a cap if that is better. The inner end is a dependence whose
// variance is proven to be within the cap. On a lattice the cap is one more linear constraint.
//
// With a given mean and variance, VaR is largest if the sum takes two values: a high one with probability
// just over T, and a low one. So the searches aim at two values, as far apart as the cap lets them be. No
// distance at all gives the least variance, and one beyond reach gives the best dependence without a cap.
import { lawOf } from "../../margins/make-margin";
import { linearSpace } from "../../numerics/sequences";
import { sum } from "../../numerics/statistics";
import { InputError } from "../../support/errors";
import { endsText } from "../../support/known-digits";
import { outerBound } from "../convolution/outer-bound";
import { topStep } from "../lattice/lattice";
import { type Constraint, latticeVaR, roundInwards } from "../lattice/lattice-var";
import { SIDE_TOLERANCE } from "../lattice/programme";
import { errorOf } from "../../margins/stand-ins";
import { Budget } from "../problem/budget";
import { type Problem, quantilesCost, sizeOf, sumOverRisks } from "../problem/groups";
import { chargeOuter, type Goal, type Interval } from "../problem/interval";
import { signOf } from "../problem/tail";
import { cut } from "../proof/cells";
import { provenVariance, provenVaR } from "../proof/checker";
import type { Dependence } from "../proof/dependence";
import { narrow, type Search } from "../search/narrow";
import { searchesFor } from "../search/searches";
import { solveWorstCase } from "../solve";

/** Without any search there would be no result at all, so it has this much whatever the budget. */
const LEAST_CELLS = 2 ** 16;
/** The distances that are tried on each grid. */
const TRIALS = 3;
/** A distance is good enough if it leaves less than this share of the variance unused. */
const UNUSED = 5e-4;
/** Rows that hold the outermost cells miss their aim, so this many for each risk are spare, up to a share of T. */
const [SPARE_ROWS, MOST_SPARE] = [1, 0.001];

/** About four digits, rounded down (0) or up (1). */
const rounded = (x: number, end: 0 | 1): string =>
  endsText(x * (1 - 1e-2 * end), x * (1 + 1e-2 * (1 - end)))[end];

function unmeetable(cap: number, least: number): InputError {
  return new InputError(
    `standardDeviation is ${cap}, which no dependence can meet: with these margins the sum's is at least ${rounded(least, 0)}.`,
  );
}

function varianceOf(values: Float64Array): number {
  const mean = sum(values) / values.length;
  return sum(values.map((x) => (x - mean) ** 2)) / values.length;
}

/** Bounds on the sum's standard deviation, whatever the dependence, and how far computed margins can move it. */
function deviationRange(problem: Problem, goal: Goal): Record<"least" | "most" | "drift", number> {
  const { tails } = problem;
  const n = Math.max(4, Math.min(2 ** 12, Math.floor(2 ** 17 / quantilesCost(problem))));
  const frame = { problem, mass: 1, units: n, moment: "variance" } as const;
  const [edges, comonotonic] = [linearSpace(0, n, n + 1).map(Math.round), new Float64Array(n)];
  const own = tails.map(({ count }, group) => {
    const { mean, spread } = cut(frame, group, edges);
    mean!.forEach((x, i) => (comonotonic[i] += count * x));
    return { mean: sum(mean!) / n, between: varianceOf(mean!), inside: sum(spread!) / n };
  });
  chargeOuter(goal, 4 * n * quantilesCost(problem));
  const ceilings = own.map(({ between, inside }) => Math.sqrt(between + inside));
  const total = sumOverRisks(tails, (_, j) => ceilings[j]);
  const inside = sumOverRisks(tails, (_, j) => Math.sqrt(own[j].inside));
  return {
    least: own.reduce(
      (most, { between }, j) => Math.max(most, Math.sqrt(between) - (total - ceilings[j])),
      0,
    ),
    most: Math.sqrt(varianceOf(comonotonic) + inside ** 2),
    drift: sumOverRisks(tails, ({ margin }, j) =>
      errorOf(lawOf(margin), Math.hypot(own[j].mean, ceilings[j])),
    ),
  };
}

/** Takes a programme to a dependence within the cap, and holds it there. */
function varianceConstraint(cap: number): Constraint {
  return (programme, { portfolios: [portfolio], unit }) => {
    const mean = sumOverRisks(portfolio, ({ steps, probabilities }) =>
      sum(steps.map((step, k) => step * probabilities[k])),
    );
    const range = ((Math.max(mean, topStep(portfolio) - mean) * unit) / cap) ** 2;
    const share = (steps: number): number => (((steps - mean) * unit) / cap) ** 2;
    const least = -programme.maximise(
      { of: (steps) => -share(steps) },
      range,
      (reached) => reached > -1,
    );
    if (least > 1 + SIDE_TOLERANCE) throw unmeetable(cap, cap * Math.sqrt(least));
    programme.constrain(share);
  };
}

/** Searches that seek the widest two-valued sum whose variance is at most `limit`. */
function aimingSearches(
  problem: Problem,
  limit: number,
  goal: Goal,
  measure: (dependence: Dependence) => number,
): Search<Dependence[]>[] {
  const { mass, d, target } = problem;
  // The variance of a two-valued sum is T(1 − T) times the square of the distance.
  const spread = mass * (1 - mass);
  const farthest = (100 * limit) / spread;
  let distance = 0;
  const aim = (rows: number): { lowShare: number; distance: number } => {
    const spare = Math.min((SPARE_ROWS * d) / rows + 1e-7, MOST_SPARE * Math.min(mass, 1 - mass));
    return { lowShare: target === "worstVaR" ? 1 - mass - spare : mass + spare, distance };
  };
  return searchesFor({ problem, moment: "variance", aim }, goal).map((search) => {
    // The first trial has the least variance. Each grid goes on from where the last one ended.
    let [square, slope] = [0, spread];
    const propose: Search<Dependence[]>["propose"] = (rows, ends) => {
      const made: Dependence[] = [];
      let last: { square: number; room: number } | undefined;
      for (let fits = false; made.length < (fits ? TRIALS : 2 * TRIALS);) {
        distance = Math.sqrt(square);
        made.push(search.propose(rows, ends));
        const room = limit - measure(made[made.length - 1]);
        fits ||= room >= 0;
        if (room >= 0 ? room < UNUSED * limit || square === farthest : square === 0) break;
        // Where the margins cannot reach so far, the variance lags, and the steps must be longer.
        if (last)
          slope = Math.min(
            spread,
            Math.max(spread / 1000, (last.room - room) / (square - last.square)),
          );
        last = { square, room };
        const spared = (UNUSED / 2) * (fits ? 1 : 3 ** made.length) * limit;
        square = Math.min(farthest, Math.max(0, square + (room - spared) / slope));
        if (square === last.square || goal.budget.left < search.cost(rows) / 2) break;
      }
      return made;
    };
    return { ...search, cost: (rows) => TRIALS * search.cost(rows), propose };
  });
}

export function solveCapped(problem: Problem, cap: number, goal: Goal): Interval {
  const { portfolio, mass } = problem;
  const { groups } = portfolio;
  const { least, most, drift } = deviationRange(problem, goal);
  if (cap - drift >= most) return solveWorstCase(problem, goal);
  if (cap + drift < least) throw unmeetable(cap, least - drift);

  const mean = signOf(problem) * sumOverRisks(groups, ({ margin }) => margin.quantileMean(0, 1));
  const reach = cap * Math.sqrt((1 - mass) / mass);
  const doubt = drift + 1e-13 * (Math.abs(mean) + reach);
  const plain = outerBound(problem, goal).upper;
  const upper = Math.min(mean + reach + doubt, plain);
  const method = `${upper < plain ? "Cantelli's inequality" : "convolution bound"} and rearrangement`;
  const states = [{ probability: 1, groups }];
  let found = roundInwards(states, problem, { value: upper, lower: -Infinity, upper, method });
  if (cap > 0) found = latticeVaR(states, problem, found, goal, varianceConstraint(cap));

  // A little is held back for the rounding in the cells' means.
  const limit = (1 - 1e-9) * Math.max(0, cap - drift) ** 2;
  const variances = new WeakMap<Dependence, number>();
  let leastVariance = Infinity;
  const measure = (dependence: Dependence): number => {
    const variance = variances.get(dependence) ?? provenVariance(dependence);
    variances.set(dependence, variance);
    leastVariance = Math.min(leastVariance, variance);
    return variance;
  };
  // Any dependence within the cap has at least this VaR, once one is known to exist.
  const lowest = mean - cap * Math.sqrt(mass / (1 - mass)) - doubt;
  const provenBy = (dependence: Dependence): number =>
    cap >= drift && measure(dependence) <= limit
      ? Math.max(lowest, provenVaR(dependence))
      : -Infinity;
  const means =
    goal.budget.left >= LEAST_CELLS
      ? goal
      : { ...goal, budget: new Budget(LEAST_CELLS, (cells) => goal.budget.spend(cells)) };
  found = narrow(
    found,
    {
      searches: aimingSearches(problem, limit, means, measure),
      prove: (made) => Math.max(...made.map(provenBy)),
      size: sizeOf(problem),
    },
    means,
  );
  if (found.lower > -Infinity) return found;
  throw new InputError(
    `standardDeviation is ${cap}, and no dependence was found that meets it. ` +
      (leastVariance < Infinity
        ? `The smallest that one is proven to reach is ${rounded(Math.sqrt(leastVariance) + drift, 1)}.`
        : "Raise maxCells."),
  );
}
