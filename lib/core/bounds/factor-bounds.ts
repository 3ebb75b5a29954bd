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
import { groupMargins, marginsOf, problemOf } from "./problem/groups";
import {
  type Effort,
  goalOf,
  isWide,
  summarizeBound,
  TIGHTENING_OPTIONS,
  type TighteningOptions,
  toEffort,
} from "./problem/interval";
import { inLosses, TITLES, type VaRBound } from "./problem/result";
import { type Side, sideOf, signOf } from "./problem/tail";
import { bestVaR, worstVaR } from "./var-bounds";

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
  const [best, worst] = (["bestVaR", "worstVaR"] as const).map((target) => {
    if (possible.length === 1)
      return { bestVaR, worstVaR }[target](level, marginsOf(possible[0].portfolio), options);
    const title = `${TITLES[target]} at level ${level}, given a factor with ${states.length} states`;
    return withSummary(boundWithFactor(sideOf(target, level), possible, effort), (bound) =>
      summarizeBound(title, bound),
    );
  });
  const title = `VaR at level ${level}, given a factor with ${states.length} ${states.length > 1 ? "states" : "state"}`;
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

function boundWithFactor(side: Side, states: readonly FactorState[], effort: Effort): VaRBound {
  const comonotonic = signOf(side) * comonotonicVaR(side.level, states);
  const goal = goalOf(effort, comonotonic);
  const atoms = states.map(({ probability, portfolio }) => ({
    probability,
    groups: portfolio.groups,
  }));
  // Risks with few atoms need only a rough start, as one programme for each state then finds the bound.
  const rough = { ...goal, maxCells: 0, allowedWidth: () => Infinity };
  const solved = latticeVaR(
    atoms,
    side,
    roundInwards(atoms, side, shareTail(states, side, rough)),
    goal,
  );
  if (solved.lower === solved.upper) return inLosses(side, solved, comonotonic, effort.tolerance);
  const shared = roundInwards(atoms, side, shareTail(states, side, goal));
  const [lower, upper] = [
    Math.max(solved.lower, shared.lower),
    Math.min(solved.upper, shared.upper),
  ];
  const value = Math.max(lower, Math.min(upper, shared.value));
  return inLosses(side, { ...shared, lower, upper, value }, comonotonic, effort.tolerance);
}

function summarize(title: string, bounds: FactorBounds): Summary {
  const sides: [string, VaRBound][] = Object.entries(bounds);
  return {
    title,
    header: ["dependence", "VaR", ""],
    rows: sides.map(([name, { value, lower, upper, exact }]) =>
      exact
        ? [name, value, "exact"]
        : [name, knownValue(value, lower, upper), `proven to lie in ${intervalText(lower, upper)}`],
    ),
    warnings: sides.flatMap(([name, bound]) =>
      isWide(bound) ? `The ${name} VaR did not converge. ${bound.reason}` : [],
    ),
  };
}
