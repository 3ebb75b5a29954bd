// ES is the least, over t, of t + E(S − t)⁺/T, and the least t is a VaR of the sum. For each t the best
// dependence is a linear programme, but the results need not be convex in t. So t sweeps down the
// lattice. E(S − t)⁺ only grows as t falls, so a t whose result is worse than the best so far by some
// amount rules out all those within that amount below it.
import { lawOf } from "../../margins/make-margin";
import { sum } from "../../numerics/statistics";
import { type Groups, sumOverRisks } from "../problem/groups";
import { ENDINGS, type Goal, type Interval, isTight } from "../problem/interval";
import {
  cutAbove,
  hasOnlyAtoms,
  type Lattice,
  latticeOf,
  type Risks,
  topOf,
  topStep,
} from "./lattice";
import { type Coupling, Programme } from "./programme";
import { MOST_ATOMS, untilOutOfWork, Work } from "./work";

/** The share of T below which a count's far atoms are joined. */
const NEGLIGIBLE = 1e-13;
/** Past this many values of t, the sweep settles for the tolerance. */
const MOST_THRESHOLDS = 2000;

/** The ES of a coupling, in steps, at its worst given its error. Its sums count down from `top`. */
function shortfallOf({ outcomes, error }: Coupling, top: number, mass: number): number {
  let [left, total] = [mass - Math.min(error, mass), Math.min(error, mass) * top];
  for (const { sum, probability } of outcomes.toSorted((a, b) => a.sum - b.sum)) {
    total += Math.min(left, probability) * (top - sum);
    left -= Math.min(left, probability);
  }
  return total / mass;
}

function negated(risks: Risks): Risks {
  const values = risks.values.map((x) => -x).reverse();
  return { ...risks, values, probabilities: risks.probabilities.toReversed() };
}

/** Narrows an interval for best ES by linear programming. No VaR of the sum is below `leastVaR()`. */
export function latticeShortfall(
  { groups }: Groups,
  level: number,
  leastVaR: () => number,
  start: Interval,
  goal: Goal,
): Interval {
  if (goal.budget.left <= 0 || groups.length > MOST_ATOMS || !hasOnlyAtoms(groups)) return start;
  const mass = 1 - level;
  const risks = cutAbove(
    groups.map((group) => topOf(group, 1, 1, NEGLIGIBLE * mass)),
    start.upper,
  );
  if (sum(risks.map(({ values }) => values.length)) > MOST_ATOMS) return start;
  // What was cut off the top lies in the tail whatever the dependence, or is too rare to matter.
  const excess = sumOverRisks(groups, ({ margin }, j) => {
    const top = risks[j].values.at(-1)!;
    const beyond = lawOf(margin).survival(top);
    return beyond > 0 ? beyond * (lawOf(margin).tailMean(0, beyond) - top) : 0;
  });
  // The search for outcomes wants a payoff that rises, so the programme works on the negated losses.
  const lattice = latticeOf([risks.map(negated)]);
  const { lower, upper, isDone } = sweep(lattice, mass, excess / mass, leastVaR(), start, goal);
  const exact = isDone && upper - lower <= 1e-9 * Math.max(Math.abs(upper), lattice.unit);
  if (lower <= start.lower && upper >= start.upper && !exact) return start;
  const method = "linear programme";
  return { lower, upper, value: upper, exact, method, reason: ENDINGS.budget };
}

function sweep(
  lattice: Lattice,
  mass: number,
  added: number,
  leastVaR: number,
  start: Interval,
  goal: Goal,
): { lower: number; upper: number; isDone: boolean } {
  const {
    portfolios: [portfolio],
    base,
    unit,
    error,
  } = lattice;
  const top = topStep(portfolio);
  const least = -base - unit * top;
  const [toSteps, toLoss] = [
    (x: number) => (x - least) / unit,
    (k: number) => least + unit * k + added,
  ];
  const last = Math.max(0, Math.ceil(toSteps(leastVaR - error)));
  const floor = toSteps(start.lower - added);
  let best = toSteps(start.upper - added);
  let t = Math.min(top, Math.floor(toSteps(start.upper + error)));
  const slack = t - last > MOST_THRESHOLDS ? (0.9 * goal.allowedWidth(start.lower)) / unit : 0;
  let proven = Infinity;

  const stop = untilOutOfWork(() => {
    const programme = new Programme(
      portfolio,
      new Work(goal.budget.part(goal.budget.left / (isTight(start, goal) ? 16 : 4))),
      true,
    );
    while (t >= last && best - floor > Math.max(slack, 1e-10 * best)) {
      const gap = top - t;
      const payoff = {
        of: (sum: number) => Math.min(0, sum - gap),
        risesBetween: [0, gap] as const,
      };
      // A t that is well out of the running needs only a rough bound.
      const isRuledOut = (reached: number, bound: number): boolean =>
        t - bound / mass - best >= 0.8 * (t - reached / mass - best) && t - reached / mass > best;
      const own = t - programme.maximise(payoff, Math.max(gap, 1), isRuledOut) / mass;
      best = Math.min(best, shortfallOf(programme.coupling(), top, mass));
      const skipped = Math.min(t - last, Math.max(0, Math.floor(own - best + slack)));
      proven = Math.min(proven, own - skipped);
      t -= skipped + 1;
    }
  });
  const upper = Math.min(start.upper, toLoss(best) + error);
  const lower = t < last ? Math.max(start.lower, toLoss(proven) - error) : start.lower;
  return { lower: Math.min(lower, upper), upper, isDone: !stop };
}
