// Given a factor's state, the risks can be coupled in any way, whatever is done in the other states. So
// the most probability that can lie at or above s is the weighted mean of each state's most (Bernard,
// Rüschendorf, Vanduffel and Wang, 2017). A state's own worst VaR at a tail probability t brackets that:
// if it is at most s, the state can put no more than t above s, and if it is at least s, no less.
//
// Each state keeps the points of that curve which it has solved. The outer ends are cheap, so they are
// used to find the shares of the tail at which all states have the same VaR. A search then couples each
// state at its share.
import { PROBABILITY_FUZZ } from "../../margins/law";
import { findSignChange, firstWhere } from "../../numerics/roots";
import { logistic } from "../../numerics/sequences";
import { sum } from "../../numerics/statistics";
import { outerBound } from "../convolution/outer-bound";
import { type Groups, type Problem, problemOf, sumOverRisks } from "../problem/groups";
import { ENDINGS, type Goal, type Interval, type Mark } from "../problem/interval";
import type { Side } from "../problem/tail";
import type { Task } from "../search/narrow";
import { solveWorstCase } from "../solve";

export interface FactorState {
  readonly probability: number;
  readonly portfolio: Groups;
}

/** A state's worst VaR at the tail probability whose log-odds are u. */
interface Point {
  readonly u: number;
  readonly lower: number;
  upper: number;
}

/** A state seldom needs more outer ends than this. Curves with steps may take the most rounds. */
const [USUAL_POINTS, MOST_ROUNDS] = [16, 60];
/** The cells that each state has in the first search, and at least so many for each risk. */
const [FIRST_CELLS, FIRST_PER_RISK] = [2 ** 15, 100];

class StateCurve {
  readonly points: Point[] = [];
  readonly trail: Mark[] = [];
  /** How far this state's searches have stalled below its outer ends. */
  lag = 0;
  /** No sum is larger. */
  readonly top: number;
  readonly range: readonly [number, number];
  /** Whether the sum stays finite as the share nears 1. */
  readonly isBounded: boolean;

  constructor(
    readonly state: FactorState,
    private readonly side: Side,
  ) {
    const { tails, d } = problemOf(state.portfolio, side);
    const resolution = tails.reduce((most, tail) => Math.max(most, tail.resolution), 0);
    const least = Math.max(1e4 * d * resolution, 1e-12);
    // No state needs more of the tail than all that there is.
    const most = Math.min(1 - least, (1.000001 * side.mass) / state.probability);
    const isBest = side.target === "bestVaR";
    this.isBounded = tails.every(({ margin }) =>
      Number.isFinite(isBest ? margin.tailQuantile(0) : margin.quantile(0)),
    );
    const isWhole = isBest && most === 1 - least && this.isBounded;
    this.range = [
      Math.log(Math.min(least, most / 2)),
      isWhole ? Infinity : Math.log(most / (1 - most)),
    ];
    this.top = sumOverRisks(tails, (tail) => tail.at(0));
  }

  solveAt(u: number, solve: (problem: Problem) => Interval): Interval {
    const { target } = this.side;
    const side = { target, level: logistic(target === "worstVaR" ? -u : u), mass: logistic(u) };
    const found = solve(problemOf(this.state.portfolio, side));
    // The curve falls, so an outer end also holds for every larger share.
    const added = { u, lower: found.lower, upper: found.upper };
    for (const point of this.points) {
      if (point.u <= u) added.upper = Math.min(added.upper, point.upper);
      if (point.u >= u) point.upper = Math.min(point.upper, found.upper);
    }
    this.points.push(added);
    return found;
  }

  /** The point with the least probability that is proven to be too much to put beyond s. */
  above(s: number): Point | undefined {
    if (this.top <= s) return { u: -Infinity, lower: this.top, upper: this.top };
    return this.points.reduce<Point | undefined>(
      (a, b) => (b.upper <= s && !(a && a.u < b.u) ? b : a),
      undefined,
    );
  }

  /** The point with the most that can be put at or beyond s, going by this end of each point. */
  below(s: number, end: "lower" | "upper"): Point | undefined {
    return this.points.reduce<Point | undefined>(
      (a, b) => (b[end] >= s && !(a && a.u > b.u) ? b : a),
      undefined,
    );
  }

  /** Where the outer ends seem to pass s. A `wary` guess keeps away from the points that it lies between. */
  guess(s: number, wary = 0): number {
    const [[min, max], from, to] = [this.range, this.below(s, "upper"), this.above(s)];
    if (to?.u === -Infinity) return -Infinity;
    if (!from) return Math.max(min, Math.min(to!.u, 28) - 2 - Math.abs(Math.min(to!.u, 28)));
    if (!to) return from.u > 12 ? max : Math.min(max, from.u + 2 + Math.abs(from.u));
    const share = Math.min(
      1 - wary,
      Math.max(wary, (from.upper - s) / (from.upper - to.upper) || 0),
    );
    return from.u === Infinity ? from.u : from.u + share * (Math.min(to.u, from.u + 12) - from.u);
  }
}

/** An interval for the worst-case problem of a factor model, and how to narrow it. */
export function shareTail(
  states: readonly FactorState[],
  side: Side,
  goal: Goal,
): { start: Interval; task: Task<void> } {
  const [{ budget }, d] = [goal, states[0].portfolio.groupOf.length];
  const curves = states.map((state) => new StateCurve(state, side));
  const total = (of: (curve: StateCurve, i: number) => number): number =>
    sum(curves.map((curve, i) => curve.state.probability * logistic(of(curve, i)))) / side.mass;
  // Worst VaR needs more than T beyond it, and best VaR just T. A bad year of 1 in 100 makes that matter.
  const enough = 1 + (side.target === "worstVaR" ? 1 : -1) * (1e-14 + PROBABILITY_FUZZ / side.mass);
  const first = (holds: (s: number) => boolean): number =>
    firstWhere(holds, -Number.MAX_VALUE, Infinity);
  const last = (holds: (s: number) => boolean): number => -first((s) => holds(-s));
  const outerEnd = (): number =>
    first((s) => total((curve) => curve.above(s)?.u ?? Infinity) < enough);
  const innerEnd = (): number =>
    last((s) => total((curve) => curve.below(s, "lower")?.u ?? -Infinity) > enough);
  const hoped = (curve: StateCurve, s: number): number =>
    curve.below(s + curve.lag, "upper")?.u ?? -Infinity;

  const allowance = budget.left / (USUAL_POINTS * curves.length);
  const solveOuter = (curve: StateCurve, u: number): unknown =>
    curve.solveAt(u, (problem) => outerBound(problem, { ...goal, allowance, trail: curve.trail }));

  /** Adds outer ends until they tell, to a small part of the tolerance, the VaR that all states can share. */
  function balance(cells: number): number {
    const until = budget.spent + cells;
    for (let round = 0; ; round++) {
      const low = last((s) => total((curve) => hoped(curve, s)) > enough);
      const high = first(
        (s) => total((curve) => curve.above(s + curve.lag)?.u ?? Infinity) < enough,
      );
      const width = goal.allowedWidth(high) / 8;
      if (!(high - low > width) || round === MOST_ROUNDS || budget.spent > until) return low;
      // A proof needs points on both sides of the answer, so the rounds aim just above and below it.
      const excess = (s: number): number => total((curve) => curve.guess(s + curve.lag)) - enough;
      const range = { min: low, max: high, xTolerance: width / 100, fTolerance: 0 };
      const root = Number.isFinite(high - low)
        ? findSignChange(excess, { x: (low + high) / 2, slope: -1 / (high - low) }, range)
        : last((s) => excess(s) > 0);
      const s = Math.min(
        high - width / 3,
        Math.max(low + width / 3, root + (round % 2 ? width : -width) / 3),
      );
      const doubts = curves.map((curve) => {
        const to = logistic(curve.above(s + curve.lag)?.u ?? Infinity);
        return curve.state.probability * (to - logistic(hoped(curve, s)));
      });
      const slight = sum(doubts) / (10 * curves.length);
      curves.forEach((curve, i) => {
        const u = curve.guess(s + curve.lag, round % 3 === 2 ? 0.3 : 0);
        if (doubts[i] >= slight && u > -Infinity && !curve.points.some((point) => point.u === u))
          solveOuter(curve, u);
      });
    }
  }

  /** About how many states the next search must couple. */
  let open = curves.length;

  /** Couples each state at its share, with so many cells. */
  function propose(cells: number): void {
    const s = balance(Math.min(cells * curves.length, budget.left) / 4);
    open = 1;
    const width = goal.allowedWidth(s) / 2;
    // A grid cannot reach further into an unbounded tail than its last row.
    const reach = Math.log(Math.max(cells / d, 100 / (1 - side.mass)));
    const at = (curve: StateCurve, s: number): number =>
      Math.min(hoped(curve, s), curve.isBounded ? Infinity : reach);
    const shared = Math.min(
      s,
      last((s) => total((curve) => at(curve, s)) > enough),
    );
    // Where a curve is flat, the shares have room to spare, and smaller ones are easier to couple.
    const ends = curves.map((curve) => [at(curve, shared + width), at(curve, shared)]);
    const blend = (part: number, i: number): number => {
      const [from, to] = ends[i].map(logistic);
      const t = from + part * (to - from);
      return part === 1 || from === to ? ends[i][1] : Math.log(t / (1 - t));
    };
    const part = firstWhere((part) => total((_, i) => blend(part, i)) > enough, 0, 1);
    curves.forEach((curve, i) => {
      const u = blend(part, i);
      if (u < curve.range[0] || (curve.below(shared - width, "lower")?.u ?? -Infinity) >= u) return;
      const own = {
        seed: goal.seed,
        budget: budget.part(cells),
        allowance: cells / 4,
        trail: curve.trail,
      };
      const found = curve.solveAt(u, (problem) =>
        solveWorstCase(problem, { ...own, allowedWidth: () => width }),
      );
      const gap = found.upper - found.lower;
      if (gap > width) open++;
      // A finer grid will shrink its gap, but a fold rounds nothing.
      const isLasting = found.reason === ENDINGS.stall || found.method.endsWith("fold");
      curve.lag = isLasting && gap > width ? gap : 0;
    });
  }

  // With the same share of every state, the states' own bounds enclose the model's.
  const step = Math.min(Math.min(side.mass, 1 - side.mass) / 2, 1e-9 * side.mass + 1e-14);
  for (const t of [side.mass - step, side.mass + step])
    for (const curve of curves) solveOuter(curve, Math.log(t / (1 - t)));
  const estimate = balance(0.7 * budget.left);
  const [lower, upper] = [innerEnd(), outerEnd()];
  const search = {
    name: "each state's own bound",
    firstRows: Math.max(FIRST_CELLS, FIRST_PER_RISK * d),
    mostRows: Infinity,
    cost: (cells: number) => cells * Math.min(open, curves.length),
    propose,
  };
  const value = Math.max(lower, Math.min(upper, (estimate + upper) / 2));
  return {
    start: { value, lower, upper, method: search.name },
    task: { searches: [search], prove: innerEnd, outerEnd, size: Math.abs(lower) },
  };
}
