// Every search has one form: rearrange the widest risks in a matrix, and fold in the rest. A matrix of
// all the risks suits smooth ones, a fold of all suits loans, and a mixed book needs both.
import { isWorthInterpolating } from "../../margins/grid";
import { lawOf } from "../../margins/make-margin";
import { sum } from "../../numerics/statistics";
import { placementOf } from "../../rearrange/sorted-columns";
import type { Windows } from "../convolution/windows";
import type { Problem } from "../problem/groups";
import type { Goal } from "../problem/interval";
import { signOf } from "../problem/tail";
import { equalCells, type Frame } from "../proof/cells";
import { Dependence } from "../proof/dependence";
import { rearrangeTowards, type Run } from "./equal-rows";
import {
  cellCost,
  evenOut,
  finerCells,
  FINEST_PARTS,
  ROWS_PER_RISK,
  rowsInAll,
  type Steps,
  stepsOf,
} from "./finer-rows";
import { fold, foldCapacity, foldCost } from "./fold";
import { gridBias, rowsForBias, rowsNear } from "./grid-size";
import type { Search } from "./narrow";

/** A double holds whole numbers exactly up to 2⁵³. */
const UNITS = 2 ** 50;
/** More rows than this no longer fit the processor's cache, and each cell costs several times more. */
export const MOST_ROWS = 2 ** 20;
const LEAST_ROWS = 64;
/** Where the ends may not meet, the first matrix has about this many cells. */
const TRIAL_CELLS = 2 ** 15;
/** The share of the tolerance that the grid may use. The rest is for stopping early. */
const BIAS_SHARE = 0.8;
/** So many risks are rearranged before the others are folded in. */
const WIDEST = 32;
/** An interpolated grid takes about this many quantiles. */
const NODES = 800;
/** The work, in cells, for an entry of such a matrix. */
const PER_ENTRY = 2;

/** With `moment` the whole margins are coupled. The sum may then aim at two values, `distance` apart. */
export interface Plan {
  readonly problem: Problem;
  readonly moment?: Frame["moment"];
  readonly aim?: (rows: number) => { lowShare: number; distance: number };
}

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

function frameOf({ problem, moment }: Plan, parts: number): Frame {
  return {
    problem,
    moment,
    mass: moment ? 1 : problem.mass,
    units: parts * Math.floor(UNITS / parts),
  };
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
export interface Rearranged {
  readonly dependence: Dependence;
  readonly run?: Run;
}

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
  const firstRows = rowsForBias(
    problem,
    outer.windows,
    allowed,
    LEAST_ROWS,
    outer.seemsSharp ? mostRows : trial,
  );
  return [false, true].map((packs) => ({
    name: "rearrangement",
    firstRows,
    mostRows,
    cost,
    bias,
    propose(rows, { enough, upper }) {
      const n = rowsNear(
        problem,
        rows,
        Math.min(mostRows, Math.max(rows, goal.budget.left / problem.d)),
      );
      const frame = frameOf({ problem }, n);
      goal.budget.spend(gridCost(n));
      const { columns, cells } = equalCells(frame, risks, n, Boolean(wanted));
      const run = rearrangeTowards(
        columns,
        problem,
        { enough, expected: upper - 1.5 * bias(n) },
        packs,
        goal,
      );
      const dependence = new Dependence(frame, cells[0].weights);
      cells.forEach((own, j) => dependence.place(own, placementOf(run.outcome.placement, n, j)));
      return { dependence, run };
    },
  }));
}

/** A matrix of n rows for the `head`, and a fold of about `rows` rows for the `rest`. */
function propose(
  plan: Plan,
  head: number[],
  wanted: number,
  rest: number[],
  rows: number,
  upper: number,
  goal: Goal,
): Dependence {
  const { lowShare = 0, distance = 0 } = plan.aim?.(head.length > 0 ? wanted : Infinity) ?? {};
  // The two values must share out whole rows, so the rows are chosen to fit.
  const rarer = head.length > 0 ? Math.min(lowShare, 1 - lowShare) : 0;
  const n = wanted * rarer >= 1 ? Math.round(Math.floor(wanted * rarer) / rarer) : wanted;
  const frame = frameOf(plan, n * FINEST_PARTS);
  const row = head.length > 0 ? frame.units / n : 1;
  const low = row * Math.round((lowShare * frame.units) / row);
  // A further column holds the negative of the sum that is wanted (Bernard, Rüschendorf and Vanduffel).
  const aim: Steps[] = [
    { weights: Float64Array.of(frame.units - low, low), values: Float64Array.of(-distance, 0) },
  ];
  if (distance === 0 || low === 0 || low === frame.units) aim.pop();

  goal.budget.spend(cellsCost(plan, head)(n));
  const cells =
    frame.moment || rest.length === 0
      ? finerCells(frame, head, n)
      : equalCells(frame, head, n).cells;
  const columns = [...cells.map(stepsOf), ...aim];
  const sign = signOf(plan.problem);
  if (rest.length === 0 && (!frame.moment || (aim.length > 0 && sign > 0))) {
    // What a loss has beyond the outer end helps no row, so no other risk may count on it.
    const ends = cells.map((_, j) => columns[j].values.at(sign > 0 ? 0 : -1)!);
    const room = upper - sign * sum(ends);
    ends.forEach((end, j) => {
      const values = columns[j].values.map((x) =>
        sign * (x - end) > room ? end + sign * room : x,
      );
      columns[j] = { ...columns[j], values };
    });
  }
  const { weights, orders } =
    head.length > 0
      ? evenOut(columns, frame, n, goal, aim.length > 0)
      : { weights: aim[0]?.weights ?? Float64Array.of(frame.units), orders: [[0, 1]] };
  const dependence = new Dependence(
    frame,
    weights,
    weights.length + (rest.length && foldCapacity(rows)),
  );
  cells.forEach((own, j) => dependence.place(own, orders[j]));
  if (rest.length === 0) return dependence;

  const [heights, kinds] = [new Float64Array(weights.length), new Uint8Array(weights.length)];
  columns.forEach((steps, j) => {
    for (let i = 0, k = -1, room = 0; i < weights.length; room -= weights[orders[j][i++]]) {
      if (room === 0) room = steps.weights[++k];
      heights[orders[j][i]] += steps.values[k];
      kinds[orders[j][i]] |= cells[j] ? 2 * Number(!Number.isFinite(cells[j].safe[k])) : k;
    }
  });
  fold(dependence, { heights, kinds }, rest, rows, goal.budget);
  return dependence;
}

/** The searches that suit a portfolio. For a plain VaR, the matrix of all risks is `matrixSearches`. */
export function searchesFor(plan: Plan, goal: Goal): Search<Dependence>[] {
  const { problem, moment } = plan;
  const { d, tails } = problem;
  const heads = [
    ...(d > 2 * WIDEST || tails.some((tail) => tail.jumps) ? [0] : []),
    ...(d > 2 * WIDEST ? [WIDEST] : []),
    ...(moment || d <= 2 * WIDEST ? [d] : []),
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
        size === d ? ROWS_PER_RISK * d : 0,
        d <= WIDEST || size === d
          ? TRIAL_CELLS / (size || perRow)
          : Math.min(folding(0) / perRow, d),
      ),
      mostRows: MOST_ROWS,
      cost: (rows) => folding(rows) + work(size && rows * Math.max(1, perRow / size)),
      propose: (rows, { upper }) =>
        propose(plan, head, rowsOfMatrix(rows), rest, rows, upper, goal),
    };
  });
}
