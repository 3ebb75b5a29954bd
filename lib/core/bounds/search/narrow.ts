// The one loop behind every inner end. Searches propose dependences, ever finer, and the checker says
// what each proves. The search that has come furthest gets most of the work. It all ends when the
// interval is tight, or when each search has either run out of budget or stopped gaining.
import { ConvergenceError } from "../../support/errors";
import { ENDINGS, type Goal, type Interval } from "../problem/interval";

/** A way to propose dependences with about so many rows. */
export interface Search<D> {
  readonly name: string;
  readonly firstRows: number;
  readonly mostRows: number;
  /** About the work of a proposal, in cells. The search charges the budget for what it really does. */
  readonly cost: (rows: number) => number;
  /** About what so coarse a grid loses, where that can be told beforehand. */
  readonly bias?: (rows: number) => number;
  /** It may stop at `enough`, and nothing can pass `upper`. */
  readonly propose: (rows: number, aim: { enough: number; upper: number }) => D;
}

interface Outer {
  readonly cost: number;
  readonly prove: () => number;
  /** Set if the first dependence often makes it needless. */
  readonly waits?: boolean;
}

export interface Task<D> {
  readonly searches: readonly Search<D>[];
  readonly prove: (dependence: D) => number;
  /** Dearer ways to an outer end, the cheapest first. Each has its turn once a search costs as much. */
  readonly outers?: readonly Outer[];
  /** Given where the searches lower the outer end too. */
  readonly outerEnd?: () => number;
  /** Set if the outer end is probably attained, and so the best estimate. */
  readonly seemsSharp?: boolean;
  /** The size of the sum's terms, against which rounding is measured. */
  readonly size: number;
}

interface Run<D> {
  readonly search: Search<D>;
  /** The rows of its next proposal, and those of its last, with what that proved. */
  wanted: number;
  rows: number;
  reached: number;
}

/** A search that is k times as far from the outer end as the best waits as if it cost k times as much. */
const [UNTRIED, MOST_HANDICAP] = [3, 64];
/** Rows grow by these factors: by the largest only if the grid's bias explains the gap. */
const [LEAST_GROWTH, USUAL_GROWTH, MOST_GROWTH] = [1.3, 4, 100];
/** Small runs are erratic, so no search is given up before one of this many cells, or a quarter if it is outrun. */
const FAIR_TRIAL = 2 ** 17;
/** A search has stopped gaining if it expects less than this share of its gap, and nothing that would show. */
const STALL = 1 / 12;

export function narrow<D, I extends Interval>(
  start: I,
  { searches, prove, outers = [], outerEnd, seemsSharp, size }: Task<D>,
  { budget, allowedWidth }: Goal,
): I & { reason: string; attainedBy?: D } {
  let { value, lower, upper } = start;
  let best: { attainedBy: D; search: Search<D>; gainLeft: number } | undefined;
  let reason = ENDINGS.stall;
  const allowed = (): number => allowedWidth(Math.max(lower, Math.min(value, upper)));
  const waiting = [...outers];
  const runs = new Set<Run<D>>(
    searches.map((search) => ({ search, wanted: search.firstRows, rows: 0, reached: -Infinity })),
  );

  while (upper < Infinity && !(upper - lower <= allowed()) && runs.size + waiting.length > 0) {
    // A gap falls like 1/work, so their product tells which search would come closest on equal work.
    const wasteOf = (run: Run<D>): number => (upper - run.reached) * run.search.cost(run.rows);
    const rivals = [...runs].filter(({ rows, search }) => rows > 0 && !search.bias).map(wasteOf);
    const priceOf = (run: Run<D>): number => {
      const { search, wanted, rows, reached } = run;
      if (!rows) return UNTRIED * Math.min(search.cost(wanted), budget.left);
      // A leap waits no longer than a step, if it can be paid for or is the best use of what is left.
      const isBest = rivals.length > 0 && wasteOf(run) < Math.min(...rivals);
      const leaps = isBest || search.cost(wanted) <= budget.left;
      const cost = search.cost(leaps ? Math.min(wanted, USUAL_GROWTH * rows) : wanted);
      const handicap = Math.min(MOST_HANDICAP, (upper - reached) / (upper - lower) || 1);
      return handicap * Math.min(cost, budget.left);
    };
    const [run] = [...runs].sort((a, b) => priceOf(a) - priceOf(b));
    const isDue = (outer: Outer): boolean =>
      !run || (outer.cost <= run.search.cost(run.wanted) && !(outer.waits && !best));
    if (waiting.length > 0 && isDue(waiting[0])) {
      const outer = waiting.shift()!;
      if (outer.cost <= budget.left) upper = Math.min(upper, outer.prove());
      else reason = ENDINGS.budget;
      continue;
    }
    const { search } = run;
    let rows = Math.ceil(Math.min(run.wanted, search.mostRows));
    while (rows > 0 && search.cost(rows) > budget.left) rows = Math.floor(0.9 * rows);
    const finest = (rows * budget.left) / search.cost(rows);
    if (rows <= 1.2 * run.rows || (best && (search.bias?.(finest) ?? 0) > 3 * (upper - lower))) {
      if (!best || search === best.search) reason = ENDINGS.budget;
      runs.delete(run);
      continue;
    }

    const before = budget.spent;
    let dependence: D;
    try {
      dependence = search.propose(rows, { enough: upper - 0.999 * allowed(), upper });
    } catch (error) {
      // A user's function may not resolve such fine cells. What is proven so far still holds.
      if (!(error instanceof ConvergenceError) || lower === -Infinity) throw error;
      reason = ENDINGS.resolution;
      runs.delete(run);
      continue;
    }
    const reached = prove(dependence);
    upper = Math.min(upper, outerEnd?.() ?? upper);
    // What is left to gain falls like 1/rows. The last step measures it, and the bias predicts it.
    const step = reached === run.reached ? 0 : Math.abs(reached - run.reached);
    const [gap, bias] = [upper - reached, search.bias?.(rows) ?? 0];
    const gainLeft = run.rows ? Math.max(bias, step / (rows / run.rows - 1)) : Infinity;
    if (reached > lower) [lower, best] = [reached, { attainedBy: dependence, search, gainLeft }];
    const isOutrun = reached + 3 * gainLeft < lower;
    const isStalled =
      lower > -Infinity && (isOutrun || gainLeft < allowed()) && gainLeft < STALL * gap;
    if (isStalled && budget.spent - before >= FAIR_TRIAL / (isOutrun ? 4 : 1)) runs.delete(run);
    const most = gap < 1.5 * bias ? MOST_GROWTH : USUAL_GROWTH;
    const growth = Math.max(gap < 1.5 * bias ? LEAST_GROWTH : 2, (LEAST_GROWTH * gap) / allowed());
    Object.assign(run, { rows, reached, wanted: rows * Math.min(most, growth || most) });
  }

  if (lower - upper > 1e-9 * (size + Math.abs(upper))) {
    throw new ConvergenceError(
      `The bounds contradict each other (${lower} exceeds ${upper}): a quantile function decreases somewhere.`,
    );
  }
  // Where the outer end is not attained, the search has the better guess.
  if (best && upper - lower > allowed() && !seemsSharp)
    value = Math.min(value, lower + best.gainLeft);
  upper = Math.max(lower, upper);
  value = Math.min(upper, Math.max(lower, value));
  const method = best ? start.method.replace("rearrangement", best.search.name) : start.method;
  return { ...start, value, lower, upper, method, reason, attainedBy: best?.attainedBy };
}
