// Worst VaR is at least s if some dependence puts more than T on sums of s or more. On a lattice the
// most that can be put there is a linear programme, so a bisection on s finds the bound itself. Best VaR
// is the same for the negated losses, except that exactly T is enough there. With a common factor, each
// state has a programme of its own, and their results are averaged.
import { PROBABILITY_FUZZ } from "../../margins/law";
import { lawOf } from "../../margins/make-margin";
import { sum } from "../../numerics/statistics";
import { type Groups, sumOverRisks } from "../problem/groups";
import { isTight, ENDINGS, type Goal, type Interval } from "../problem/interval";
import { type Side, signOf } from "../problem/tail";
import {
  cutAbove,
  hasOnlyAtoms,
  type Lattice,
  latticeOf,
  type Risks,
  topOf,
  topStep,
  unitOf,
} from "./lattice";
import { Programme } from "./programme";
import { MOST_ATOMS, untilOutOfWork, Work } from "./work";

export interface State {
  readonly probability: number;
  readonly groups: Groups["groups"];
}

/** Prepares a programme before the search, by adding a side constraint to it. */
export type Constraint = (programme: Programme, lattice: Lattice) => void;

/** The programmes see this much more than T of each tail, so that "more than T" can happen. */
const BEYOND = 1.001;
/** A probability within this share of T counts as T itself: a level typed as 0.99 means 99/100. */
const TIE = 1e-12;
/** Unless some atom is so rare that it could make the difference. Such a tie is left open. */
const RAREST_BESIDE_TIE = 1e-9;
const NEGLIGIBLE = 1e-15;
/** A lattice that is too fine is rounded, to each of these numbers of steps in turn. */
const COARSER_STEPS = [2 ** 14, 2 ** 11, 2 ** 8];

function tailsOf({ groups }: State, side: Side, mass: number): Risks[] {
  return groups.map((group) => topOf(group, signOf(side), mass, NEGLIGIBLE));
}

/** If all values are multiples of one unit, so is every VaR, and the ends can be rounded inwards. */
export function roundInwards<T extends Interval>(
  states: readonly State[],
  side: Side,
  interval: T,
): T {
  if (interval.lower === interval.upper || !states.every(({ groups }) => hasOnlyAtoms(groups)))
    return interval;
  const tails = states.map(({ probability, groups }) =>
    groups.map(({ margin, count }) => {
      const [law, mass] = [lawOf(margin), Math.min(1, (BEYOND * side.mass) / probability)];
      const sign = signOf(side);
      const least = sign > 0 ? law.tailQuantile(mass) : -law.quantile(mass);
      const values: number[] = [];
      for (const x of law.atoms!().values) if (sign * x >= least) values.push(sign * x + 0);
      return { count, values: sign > 0 ? values : values.reverse() };
    }),
  );
  const { base, unit, error, isNatural } = unitOf(tails);
  if (!isNatural || error > unit / 1000) return interval;
  const last = base + unit * Math.floor((interval.upper - base + error) / unit);
  const first = base + unit * Math.ceil((interval.lower - base - error) / unit);
  // A multiple of a unit such as 0.01 is not exact in doubles, and neither is a long sum of them.
  const slack = (x: number): number =>
    Number.isInteger(x) ? 0 : Math.max(error, 1e-13 * Math.abs(x));
  const attained = first - interval.lower > error ? first : interval.lower;
  const lower = last === first ? attained : Math.max(interval.lower, first - slack(first));
  const upper = last === first ? lower : Math.min(interval.upper, last + slack(last));
  return { ...interval, lower, upper, value: Math.max(lower, Math.min(upper, interval.value)) };
}

/** Narrows an interval by linear programming, as far as the budget allows. Other risks leave it as it is. */
export function latticeVaR<T extends Interval>(
  states: readonly State[],
  side: Side,
  start: T,
  goal: Goal,
  constraint?: Constraint,
): T {
  if (start.lower === start.upper || goal.budget.left <= 0) return start;
  if (!states.every(({ groups }) => groups.length <= MOST_ATOMS && hasOnlyAtoms(groups)))
    return start;
  const masses = states.map(({ probability }) =>
    constraint ? 1 : Math.min(1, (BEYOND * side.mass) / probability),
  );
  const whole = states.map((state, i) => tailsOf(state, side, masses[i]));
  const tails = constraint ? whole : whole.map((portfolio) => cutAbove(portfolio, start.upper));
  const weights = states.map(({ probability }, i) => (probability * masses[i]) / side.mass);
  const isTyped = whole
    .flat()
    .every(
      ({ joined, probabilities }) => !joined && probabilities.every((p) => p > RAREST_BESIDE_TIE),
    );
  const tie = TIE + PROBABILITY_FUZZ / side.mass;
  const [reachedAbove, missedBelow] = !isTyped
    ? [1 + tie, 1 - tie]
    : side.target === "worstVaR"
      ? [1 + tie, 1 + tie]
      : [1 - tie, 1 - tie];

  const own = latticeOf(tails);
  // Between sums that are many, an interval within the tolerance is nearly as good. Otherwise the
  // programmes get half of the work, and leave the rest to the searches.
  const isCoarse = own.isNatural && topStep(own.portfolios[0]) < COARSER_STEPS[0];
  const work = new Work(
    goal.budget.part(goal.budget.left / (!isCoarse && isTight(start, goal) ? 16 : 2)),
  );
  const span = Math.max(
    ...tails.map((portfolio) => start.upper - sumOverRisks(portfolio, ({ values }) => values[0])),
  );
  let found = start;
  for (const steps of [undefined, ...(constraint ? [] : COARSER_STEPS)]) {
    const lattice = steps ? latticeOf(tails, span / steps) : own;
    if (steps && (isTight(found, goal) || 2 * lattice.error > found.upper - found.lower)) break;
    const search = new Search(lattice, weights, { reachedAbove, missedBelow }, found);
    const stop = untilOutOfWork(() => search.run(work, constraint));
    found = { ...search.narrowed(found), reason: stop || steps ? ENDINGS.budget : ENDINGS.stall };
    if (!stop?.isTooFine) break;
  }
  return found;
}

/** The bisection, in steps of the lattice. Probabilities are in shares of T. */
class Search {
  /** The bound lies in [low, high]. */
  private low: number;
  private high: number;
  /** The true sum of an outcome at `low`, once a programme has attained that. */
  private attained?: number;

  constructor(
    private readonly lattice: Lattice,
    private readonly weights: readonly number[],
    private readonly verdict: { reachedAbove: number; missedBelow: number },
    { lower, upper }: Interval,
  ) {
    const { base, unit, error, portfolios, offsets } = lattice;
    const top = Math.max(...portfolios.map((portfolio, i) => offsets[i] + topStep(portfolio)));
    this.low = Math.max(Math.min(...offsets), Math.ceil((lower - base - error) / unit));
    this.high = Math.min(top, Math.floor((upper - base + error) / unit));
  }

  run(work: Work, constraint?: Constraint): void {
    const programmes = this.lattice.portfolios.map(
      (portfolio) => new Programme(portfolio, work, !constraint),
    );
    constraint?.(programmes[0], this.lattice);
    this.raiseLow(programmes);
    const open: number[] = [];
    for (let turn = 0; ; turn++) {
      // Beside sums that are left open, there is a stretch to search below them and one above.
      const undecided = open.filter((s) => s > this.low && s <= this.high);
      const below = [this.low + 1, Math.min(this.high + 1, ...undecided) - 1];
      const [from, to] =
        below[0] <= below[1] ? below : [Math.max(this.low, ...undecided) + 1, this.high];
      if (from > to) return;
      // The outer bound is often attained. On a fine lattice, what is attained is often the last sum.
      const isFine = to - from > 1000 && turn % 2 === 0;
      const s =
        turn === 0 && this.lattice.isNatural
          ? to
          : isFine && turn > 0
            ? from
            : Math.ceil((from + to) / 2);
      if (this.mostAtOrAbove(s, programmes) < this.verdict.missedBelow) this.high = s - 1;
      this.raiseLow(programmes);
      open.push(s);
    }
  }

  private mostAtOrAbove(s: number, programmes: readonly Programme[]): number {
    const { reachedAbove, missedBelow } = this.verdict;
    const shares = programmes.map((programme, i) => {
      const [own, weight] = [s - this.lattice.offsets[i], this.weights[i]];
      if (own <= 0) return weight;
      const isDecided = (reached: number, bound: number): boolean =>
        programmes.length === 1 &&
        (weight * reached > reachedAbove + 1e-10 || weight * bound < missedBelow - 1e-10);
      return (
        weight *
        programme.maximise(
          { of: (sum) => (sum >= own ? 1 : 0), risesBetween: [own, own] },
          1,
          isDecided,
        )
      );
    });
    return sum(shares);
  }

  /** The VaR of the programmes' present dependence is attained. */
  private raiseLow(programmes: readonly Programme[]): void {
    const couplings = programmes.map((programme) => programme.coupling());
    const outcomes = couplings.flatMap(({ outcomes }, i) =>
      outcomes.map(({ sum, value, probability }) => ({
        sum: sum + this.lattice.offsets[i],
        value,
        share: probability * this.weights[i],
      })),
    );
    let share = -sum(couplings.map(({ error }, i) => error * this.weights[i]));
    const at = outcomes
      .sort((a, b) => b.sum - a.sum)
      .find((outcome) => (share += outcome.share) > this.verdict.reachedAbove);
    if (at && at.sum >= this.low) [this.low, this.attained] = [at.sum, at.value];
  }

  narrowed<T extends Interval>(interval: T): T {
    const { base, unit, error, isFaithful } = this.lattice;
    const { low, high, attained } = this;
    const method = "linear programme";
    // Under a side constraint, no dependence is known to exist until one has been checked.
    if (attained === undefined && interval.lower === -Infinity) return interval;
    const reached = isFaithful && attained !== undefined ? attained : base + unit * low - error;
    if (isFaithful && low >= high) {
      const value =
        attained ??
        (Math.abs(interval.lower - reached) <= 2 * error ? interval.lower : base + unit * low);
      return { ...interval, value, lower: value, upper: value, exact: true, method };
    }
    const lower = Math.max(interval.lower, reached);
    const upper = Math.max(lower, Math.min(interval.upper, base + unit * high + error));
    if (lower === interval.lower && upper === interval.upper) return interval;
    return {
      ...interval,
      lower,
      upper,
      value: Math.max(lower, Math.min(upper, interval.value)),
      method,
    };
  }
}
