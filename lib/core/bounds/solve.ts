// The worst-case problem, from the cheapest method to the dearest. Each passes on what it has proven.
import { isComputed } from "../margins/stand-ins";
import { allowingForError, type Outer, outerBound } from "./convolution/outer-bound";
import { isPutOff, searchCost } from "./convolution/search";
import { evaluateWindows } from "./convolution/windows";
import { hasOnlyAtoms } from "./lattice/lattice";
import { latticeVaR, roundInwards } from "./lattice/lattice-var";
import { MOST_ATOMS } from "./lattice/work";
import { type Problem, sizeOf, sumOverRisks } from "./problem/groups";
import { type Goal, isTight } from "./problem/interval";
import { provenVaR } from "./proof/checker";
import type { Checked } from "./proof/dependence";
import { narrow, type Task } from "./search/narrow";
import { matrixSearches, searchesFor } from "./search/searches";

/** A few times the share of its terms by which the convolution bound is padded for rounding. */
const ROUNDING = 1e-11;
/** So many of the widest risks are solved exactly, for an outer end. */
const FEW = 8;
/** Before a linear programme, this share of the budget goes to searches, which spare it most of its work. */
const BEFORE_PROGRAMME = 1 / 256;

/** Ends that differ only by rounding meet, at the one that is attained. */
function joinEnds(problem: Problem, found: Outer): Outer {
  const { lower, upper } = found;
  if (problem.tails.some((tail) => tail.resolution > 0)) return found;
  const size = sizeOf(problem) + Math.abs(lower);
  return upper - lower <= ROUNDING * size ? { ...found, value: lower, upper: lower } : found;
}

/** The bound of the widest few risks, with each of the others at its most. */
function fewExactly(problem: Problem, goal: Goal): number {
  const { tails, mass, portfolio } = problem;
  const ranges = tails.map((tail) => tail.at(0) - tail.at(mass));
  const few = [...tails.keys()].sort((a, b) => ranges[b] - ranges[a] || 0).slice(0, FEW);
  const others = sumOverRisks(tails, (tail, j) => (few.includes(j) ? 0 : tail.at(0)));
  const groups = few.map((j) => portfolio.groups[j]);
  if (others === Infinity || !hasOnlyAtoms(groups) || portfolio.groups.some(isComputed))
    return Infinity;
  const groupOf = Uint32Array.from(
    groups.flatMap(({ count }, j) => new Array<number>(count).fill(j)),
  );
  const part = { ...problem, portfolio: { groups, groupOf }, tails: few.map((j) => tails[j]) };
  const { upper } = solveWorstCase({ ...part, d: groupOf.length, carrier: undefined }, goal);
  return upper + others + Number.EPSILON * Math.abs(others);
}

/** Riemann sums of users' functions, ever finer. */
export function finerSums(
  problem: Problem,
  outer: Outer,
  goal: Goal,
): NonNullable<Task<unknown>["outers"]> {
  const functions = problem.tails.filter((tail) => tail.resolution > 0).length;
  return (functions > 0 ? [2 ** 12, 2 ** 14, 2 ** 16, 2 ** 18] : []).map((points) => ({
    cost: points * functions,
    prove() {
      goal.budget.spend(points * functions);
      const upper = evaluateWindows(outer.windows, points).ceiling;
      return allowingForError(problem, { ...outer, upper }).upper;
    },
  }));
}

export function solveWorstCase(problem: Problem, goal: Goal): Outer {
  const { tails, portfolio } = problem;
  const waits = isPutOff(problem, goal);
  const outer = outerBound(problem, waits ? { ...goal, allowance: 0 } : goal);
  if (outer.termOf) return { ...outer, exact: true };
  const states = [{ probability: 1, groups: portfolio.groups }];
  // A state of a factor leaves rounding and programmes to the whole model.
  const isLattice = goal.allowance === undefined || goal.budget.total === 0;
  const settled = (found: Outer): Outer =>
    joinEnds(problem, isLattice ? roundInwards(states, problem, found) : found);
  // Rounding a large book takes a while, so it waits for the searches if they are to run.
  const isRoundedLater = waits && !isTight(outer, goal) && tails.length > MOST_ATOMS;
  let found = isRoundedLater ? outer : settled(outer);
  // Where a theorem gives both ends, no search could add to them.
  if (outer.isFinal) return found;

  const part = (): Goal => ({ ...goal, budget: goal.budget.part(goal.budget.left / 16) });
  const outers = [
    ...(waits
      ? [{ waits, cost: searchCost(problem), prove: () => outerBound(problem, goal).upper }]
      : []),
    ...(tails.length > FEW
      ? [{ waits, cost: goal.budget.left / 16, prove: () => fewExactly(problem, part()) }]
      : []),
    ...finerSums(problem, outer, goal),
  ].sort((a, b) => a.cost - b.cost);
  const search = (within: Goal): Outer => {
    if (isTight(found, goal) || within.budget.left <= 0) return found;
    const task: Task<Checked> = {
      searches: [...matrixSearches(problem, outer, within), ...searchesFor({ problem }, within)],
      prove: provenVaR,
      outers,
      seemsSharp: outer.seemsSharp,
      size: sizeOf(problem),
    };
    return settled(narrow(found, task, within));
  };
  if (isLattice && hasOnlyAtoms(portfolio.groups) && tails.length <= MOST_ATOMS) {
    found = search({ ...goal, budget: goal.budget.part(BEFORE_PROGRAMME * goal.budget.left) });
    found = latticeVaR(states, problem, found, goal);
  }
  return search(goal);
}
