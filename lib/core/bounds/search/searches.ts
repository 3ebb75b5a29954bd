// Which searches a portfolio gets, where they start and what they cost. A matrix of all the risks suits
// smooth ones, a fold of all suits loans, and a mixed book needs both.
import { isWorthInterpolating } from "../../margins/grid";
import { lawOf } from "../../margins/make-margin";
import type { Windows } from "../convolution/windows";
import type { Problem } from "../problem/groups";
import type { Goal } from "../problem/interval";
import { equalCells } from "../proof/cells";
import type { Checked, Dependence } from "../proof/dependence";
import { wholeMatrix } from "../proof/whole-matrix";
import { rearrangeTowards, type Run } from "./equal-rows";
import { cellCost, ROWS_PER_RISK, rowsInAll } from "./finer-rows";
import { foldCost } from "./fold";
import { gridBias, rowsForBias, rowsNear } from "./grid-size";
import type { Search } from "./narrow";
import { frameOf, type Plan, propose } from "./propose";

/** More rows than this no longer fit the processor's cache, and each cell costs several times more. */
const MOST_ROWS = 2 ** 20;
const LEAST_ROWS = 64;
/** Where the ends may not meet, the first matrix has about this many cells. */
const TRIAL_CELLS = 2 ** 15;
/** The share of the tolerance that the grid may use. The rest is for stopping early. */
const BIAS_SHARE = 0.8;
/** So many risks are rearranged before the others are folded in. */
const WIDEST = 32;
/** An interpolated grid takes about this many quantiles. */
const NODES = 800;
/** The work, in cells, for an entry of a matrix that is not RA's own. */
const PER_ENTRY = 2;

/** The work of making n cells of these risks' margins. */
function cellsCost(plan: Plan, risks: readonly number[]): (n: number) => number {
  let [interpolated, plain] = [0, 0];
  for (const group of new Set(risks)) {
    const law = lawOf(plan.problem.tails[group].margin);
    // The rounding in a large mixture can defeat interpolation.
    if (isWorthInterpolating(law) && (law.terms ?? 1) < 20) interpolated += cellCost(plan, group);
    else plain += cellCost(plan, group);
  }
  return (n) => interpolated * Math.min(n, NODES) + plain * n;
}

/** The risks by their groups, the widest first. An end that is infinite gives way to a far quantile. */
function widestFirst({ problem: { tails, mass, level, target }, moment }: Plan): number[] {
  const far = 1e-3 * Math.min(mass, 1 - mass);
  const endOf = (at: (t: number) => number): number => (Number.isFinite(at(0)) ? at(0) : at(far));
  const ranges = tails.map(({ margin }) => {
    const { quantile, tailQuantile } = lawOf(margin);
    const [hasTop, hasBottom] = [moment || target === "worstVaR", moment || target === "bestVaR"];
    return (
      (hasTop ? endOf(tailQuantile) : quantile(level)) -
      (hasBottom ? endOf(quantile) : quantile(level))
    );
  });
  const groups = [...tails.keys()].sort((a, b) => ranges[b] - ranges[a]);
  return groups.flatMap((group) => new Array<number>(tails[group].count).fill(group));
}

/** The dependence of one of RA's runs on equal rows, and that run. */
export type Rearranged = Checked & { readonly run: Run };

/** One matrix of all the risks, in their own order, from a shuffle and from a packed start. */
export function matrixSearches(
  problem: Problem,
  outer: { windows: Windows; seemsSharp: boolean; value: number },
  goal: Goal,
  /** Set by a caller that wants the matrix itself, on RA's own grid. */
  wanted?: { mostRows: number },
): Search<Rearranged>[] {
  const risks = Array.from(problem.portfolio.groupOf);
  const [mostRows, gridCost] = [wanted?.mostRows ?? MOST_ROWS, cellsCost({ problem }, risks)];
  const cost = (n: number): number => n * problem.d + gridCost(n);
  const bias = (n: number): number => gridBias(problem, outer.windows, n);
  const trial = Math.max(4 * LEAST_ROWS, TRIAL_CELLS / problem.d);
  const allowed = BIAS_SHARE * goal.allowedWidth(outer.value);
  const most = outer.seemsSharp ? mostRows : trial;
  const firstRows = rowsForBias(problem, outer.windows, allowed, LEAST_ROWS, most);
  return [false, true].map((packs) => ({
    name: "rearrangement",
    firstRows,
    mostRows,
    cost,
    bias,
    propose(rows, { enough, upper }) {
      const affordable = Math.max(rows, goal.budget.left / problem.d);
      const n = rowsNear(problem, rows, Math.min(mostRows, affordable));
      const frame = { problem, mass: problem.mass, units: n };
      goal.budget.spend(gridCost(n));
      const { columns, cells } = equalCells(frame, risks, n, Boolean(wanted));
      const aim = { enough, expected: upper - 1.5 * bias(n) };
      const run = rearrangeTowards(columns, problem, aim, packs, goal);
      return { ...wholeMatrix(frame, cells, run.outcome.placement), run };
    },
  }));
}

/** The searches that suit a portfolio. For a plain VaR, the matrix of all risks is `matrixSearches`. */
export function searchesFor(plan: Plan, goal: Goal): Search<Dependence>[] {
  const { problem, moment } = plan;
  const { d, tails } = problem;
  const hasJumps = tails.some(({ jumps }) => jumps && (moment || jumps().length > 0));
  // Only finer rows reach far into smooth tails, and among hundreds of risks they need all the budget.
  // An aim takes several trials.
  const fits =
    rowsInAll(ROWS_PER_RISK * d, d) * d * PER_ENTRY * (plan.aim ? 8 : 1) < 0.9 * goal.budget.left;
  const isFolded = hasJumps || (d > 2 * WIDEST && (!moment || (moment === "mean" && !fits)));
  const heads = [
    ...(isFolded ? [0] : []),
    ...(isFolded && d > 2 * WIDEST ? [WIDEST] : []),
    ...(moment || d <= 2 * WIDEST || fits ? [d] : []),
  ];
  const risks = heads.length > 0 ? widestFirst(plan) : [];
  return heads.map((size) => {
    const [head, rest] = [risks.slice(0, size), risks.slice(size)];
    const [folding, gridCost] = [foldCost(frameOf(plan, 1), rest), cellsCost(plan, head)];
    const perRow = folding(1) - folding(0);
    // A matrix before a fold gets as much work as the fold.
    const rowsOfMatrix = (rows: number): number =>
      size === 0 ? 1 : rowsNear(problem, rows * Math.max(1, perRow / size), MOST_ROWS);
    const work = (n: number): number =>
      (size && (moment || size === d) ? rowsInAll(n, size) : n) * size * PER_ENTRY + gridCost(n);
    return {
      name: size === 0 ? "fold" : "rearrangement",
      firstRows: Math.max(
        LEAST_ROWS,
        plan.aim && size === d ? 2 / Math.min(problem.mass, 1 - problem.mass) : 0,
        size === d && fits ? 3 * ROWS_PER_RISK * d : 0,
        d <= WIDEST || size === d
          ? TRIAL_CELLS / (size ? size * (moment ? 1 : 4) : perRow)
          : Math.min(folding(0) / perRow, d),
      ),
      mostRows: MOST_ROWS,
      cost: (rows) => folding(rows) + work(size && rows * Math.max(1, perRow / size)),
      propose(rows, { upper }) {
        const n = rowsOfMatrix(rows);
        goal.budget.spend(gridCost(n));
        return propose(plan, { head, n, rest, rows, upper }, goal);
      },
    };
  });
}
