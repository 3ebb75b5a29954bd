// A common factor splits the world into states, in each of which only the margins are known. This file
// checks the states and picks the method: lattice/ for few atoms, knowledge/shared-tail.ts for any others.
import { toProbabilities } from "../margins/atoms";
import type { MarginLike } from "../margins/margin";
import { mixture } from "../margins/combined/mixture";
import { blaming, toMargins } from "../margins/portfolio";
import { sum } from "../numerics/statistics";
import { isRecord, requireLevel, requireOptions, requireThat } from "../support/checks";
import { InputError } from "../support/errors";
import { intervalText, knownValue } from "../support/known-digits";
import { type Summary, withSummary } from "../support/summary";
import { type FactorState, shareTail } from "./knowledge/shared-tail";
import { latticeVaR, roundInwards } from "./lattice/lattice-var";
import { MOST_ATOMS } from "./lattice/work";
import { basisOf, basisRows } from "../margins/stand-ins";
import { withBudget } from "./problem/budget";
import { groupMargins, problemOf } from "./problem/groups";
import {
  type Effort,
  goalOf,
  isWide,
  type Means,
  summarizeBound,
  TIGHTENING_OPTIONS,
  type TighteningOptions,
  toEffort,
} from "./problem/interval";
import { inLosses, TITLES, type VaRBound } from "./problem/result";
import { type Side, sideOf, signOf } from "./problem/tail";
import { narrow } from "./search/narrow";
import { boundAggregate } from "./var-bounds";

export interface FactorBounds {
  readonly best: VaRBound;
  readonly worst: VaRBound;
}

const MOST_STATES = 1000;

/**
 * Best and worst VaR when the risks share a factor, such as the state of the economy. Each state has
 * a probability and the risks' margins in that state; how they depend on each other within a state is
 * unknown. Each result is like that of `worstVaR`: exact, or an interval that is proven at both ends.
 *
 * @example
 * const loans = (p) => repeat(discrete({ values: [0, 1], probabilities: [1 - p, p] }), 100);
 * const { best, worst } = factorBounds(0.99, [
 *   { probability: 0.9, margins: loans(0.001) },
 *   { probability: 0.1, margins: loans(0.045) },
 * ]);
 * [best.value, worst.value]; // => [0, 53]
 */
export function factorBounds(
  level: number,
  states: readonly { readonly probability: number; readonly margins: readonly MarginLike[] }[],
  options: TighteningOptions = {},
): FactorBounds {
  requireLevel(level);
  requireOptions("factorBounds", options, TIGHTENING_OPTIONS);
  const effort = toEffort(options);
  const possible = toStates(states).filter(({ probability }) => probability > 0);
  const count = `${states.length} ${states.length > 1 ? "states" : "state"}`;
  const basis = basisOf(possible.flatMap(({ portfolio }) => portfolio.groups));
  // Worst VaR usually needs less than its half of the budget, and leaves the rest to best VaR.
  const [worst, best] = withBudget("VaR given a factor", effort, (budget) =>
    (["worstVaR", "bestVaR"] as const).map((target, side) => {
      const means = { ...effort, budget: budget.part(side === 0 ? budget.left / 2 : budget.left) };
      const bound =
        possible.length === 1
          ? boundAggregate("sum", sideOf(target, level), possible[0].portfolio, means)
          : boundWithFactor(sideOf(target, level), possible, means);
      const title = `${TITLES[target]} at level ${level}, given a factor with ${count}`;
      return withSummary({ ...bound, ...basis }, (result) => summarizeBound(title, result));
    }),
  );
  const title = `VaR at level ${level}, given a factor with ${count}`;
  return withSummary({ best, worst }, (bounds) => summarize(title, bounds));
}

function toStates(states: Parameters<typeof factorBounds>[1]): FactorState[] {
  const isList: boolean =
    Array.isArray(states) &&
    states.length > 0 &&
    states.length <= MOST_STATES &&
    states.every((state): boolean => isRecord(state));
  requireThat(
    isList,
    "states",
    "be an array of 1 to 1,000 objects { probability, margins }",
    states,
  );
  const portfolios = states.map((state, i) =>
    blaming(`states[${i}]`, () => {
      requireOptions("a state", state, ["probability", "margins"]);
      const portfolio = groupMargins(toMargins(state.margins));
      for (const target of ["bestVaR", "worstVaR"] as const)
        problemOf(portfolio, sideOf(target, 0.5)); // Checks the margins.
      return portfolio;
    }),
  );
  const sizes = portfolios.map(({ groupOf }) => groupOf.length);
  const odd = sizes.findIndex((size) => size !== sizes[0]);
  if (odd >= 0) {
    throw new InputError(
      `Every state must have the same risks, but states[0] has ${sizes[0]} margins and states[${odd}] has ${sizes[odd]}.`,
    );
  }
  const shares = toProbabilities(
    "the states' probabilities",
    states.map(({ probability }) => probability),
    states.length,
  );
  return portfolios.map((portfolio, i) => ({ probability: shares[i], portfolio }));
}

/** The sum of the risks' own VaRs, each over all the states. */
function comonotonicVaR(level: number, states: readonly FactorState[]): number {
  const weights = states.map(({ probability }) => probability);
  const known = new Map<string, number>();
  const own = Array.from(states[0].portfolio.groupOf, (_, j) => {
    const places = states.map(({ portfolio }) => portfolio.groupOf[j]);
    const components = states.map(({ portfolio }, i) => portfolio.groups[places[i]].margin);
    if (!known.has(places.join()))
      known.set(places.join(), mixture({ components, weights }).quantile(level));
    return known.get(places.join())!;
  });
  return sum(own);
}

function boundWithFactor(
  side: Side,
  states: readonly FactorState[],
  effort: Effort & Means,
): VaRBound {
  const comonotonic = signOf(side) * comonotonicVaR(side.level, states);
  const goal = goalOf(effort, effort.tolerance, comonotonic);
  const atoms = states.map(({ probability, portfolio: { groups } }) => ({ probability, groups }));
  const { start, task } = shareTail(states, side, goal);
  let found = roundInwards(atoms, side, start);
  // With few atoms in all, one programme for each state finds the bound itself.
  if (sum(atoms.map(({ groups }) => groups.length)) <= MOST_ATOMS)
    found = latticeVaR(atoms, side, found, goal);
  found = roundInwards(atoms, side, narrow(found, task, goal));
  return inLosses(side, found, comonotonic, effort.tolerance);
}

function summarize(title: string, bounds: FactorBounds): Summary {
  const sides: [string, VaRBound][] = Object.entries(bounds);
  const lies =
    bounds.best.restsOn === "simulated margins" ? "given the margins, it lies" : "proven to lie";
  return {
    title,
    header: ["dependence", "VaR", ""],
    rows: [
      ...sides.map(([name, { value, lower, upper, exact }]) =>
        exact
          ? [name, value, "exact"]
          : [name, knownValue(value, lower, upper), `${lies} in ${intervalText(lower, upper)}`],
      ),
      ...basisRows(bounds.best).map(([name, text]) => [name, "", text]),
    ],
    warnings: sides.flatMap(([name, bound]) =>
      isWide(bound) ? `The ${name} VaR did not converge. ${bound.reason}` : [],
    ),
  };
}
