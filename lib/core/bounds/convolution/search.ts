// Without a monotone density, the convolution bound has several valleys. For each width β₀ on a grid,
// `allocate` finds good starts on cheap tables of the tails, and the lowest valleys are then descended.
import { lawOf, unresolvedTail } from "../../margins/make-margin";
import { lowestValleys, minimizeOnGrid } from "../../numerics/minimize";
import { linearSpace, logistic, logisticSpace } from "../../numerics/sequences";
import { sum } from "../../numerics/statistics";
import { quantileCost } from "../problem/budget";
import { minimizeConvex } from "./convex";
import { type Problem, quantilesCost, sumOverRisks } from "../problem/groups";
import { fewKinds, MOST_KINDS } from "./few-kinds";
import { bendsOneWay } from "../problem/shape-checks";
import { chargeOuter, type Means } from "../problem/interval";
import type { Tail } from "../problem/tail";
import { tabulate, type TailTable } from "./tail-table";
import { descendFrom, markOf, neighbours } from "./trail";
import { type Allocation, allocate } from "./window-allocation";
import { evaluateWindows, type Windows } from "./windows";

type Searching = Partial<Means>;

export interface Found extends Windows {
  /** The bound at these windows. */
  readonly estimate: number;
  /** The densities seem to decrease, so the bound is probably attained. */
  readonly seemsSharp: boolean;
}

/** Grid points for all tails together; more distinct tails get coarser grids. */
const GRID_POINTS = 12_000;
/** The tables' quantiles may cost this many cells, so dear ones get coarser tables. */
const TABLE_CELLS = 2 ** 22;
/** Only mixtures of many laws cost more than this for a quantile, and a theorem takes so many of them. */
const [DEAR, ROOT_QUANTILES] = [1000, 1500];
/** The work, in cells, of a search at each grid point of a tail, and of a descent for each tail. */
const [PER_POINT, PER_DESCENT] = [60, 400];
/** Among more loans than this, a search seldom beats the plain windows. */
const MANY_LOANS = 50;
/** Mixing all risks, and one risk carrying the tail over a wide or a narrow window, each make one. */
const VALLEYS = 3;
/** The logit of the share of T outside the windows. Samples make narrow valleys near its middle. */
const SPARE_LOGITS = [
  ...linearSpace(-14, -3, 12),
  ...linearSpace(-2.5, 3.5, 19),
  ...linearSpace(4, 9, 6),
];

const clamp = (x: number, min: number, max: number): number =>
  Math.round(Math.min(max, Math.max(min, x)));

const pointsFor = ({ tails }: Problem, isRough: boolean): number =>
  clamp(GRID_POINTS / Math.min(tails.length, MOST_KINDS), 24, isRough ? 60 : 600);

export const knotsFor = (problem: Problem, points: number): number =>
  clamp(TABLE_CELLS / quantilesCost(problem), 16, 3 * points);

/** Whether some quantile is so dear that the thousands which a root search takes would not fit a budget. */
export function isTooDear({ tails }: Problem, { allowance, budget }: Searching = {}): boolean {
  // A state of a factor has only its part of the budget, whatever its quantiles cost.
  if (budget?.total && ROOT_QUANTILES * quantilesCost({ tails }) > 8 * (allowance || Infinity))
    return true;
  const work = sum(
    tails.map(({ margin }) => quantileCost(lawOf(margin))).filter((cost) => cost > DEAR),
  );
  return work * ROOT_QUANTILES > 8 * TABLE_CELLS;
}

/** About the work of a search for windows, in cells. */
export function searchCost(problem: Problem, isRough = false): number {
  const points = pointsFor(problem, isRough);
  const searching = PER_POINT * points * Math.min(problem.tails.length, MOST_KINDS);
  return searching + knotsFor(problem, points) * quantilesCost(problem);
}

/** Whether a fold should be tried before the search for windows, which it often makes needless. */
export function isPutOff(problem: Problem, { budget }: Means): boolean {
  const loans = problem.tails.filter(({ margin }) => lawOf(margin).atoms).length;
  return loans > MANY_LOANS && budget.left > 2 * searchCost(problem);
}

/** A stand-in for each tail, and the probability that their floors leave. */
function tablesOf(
  { tails, mass, d }: Problem,
  pointsOf: (tail: Tail) => number,
): { tables: TailTable[]; room: number } {
  const smallest = Math.min(2 ** -40, (1e-6 * mass) / d);
  const tables = tails.map((tail) => tabulate(tail, mass, smallest, pointsOf(tail)));
  return { tables, room: mass - sumOverRisks(tails, (_, j) => tables[j].floor) };
}

function searchTables(
  { tables, room }: ReturnType<typeof tablesOf>,
  d: number,
  points: number,
  isRough: boolean,
): Windows[] {
  if (!(room > 0)) return [];
  const gridOf = (count: number): number[] => [0, ...logisticSpace(-14 - Math.log(d), 9, count), 1];
  const [coarse, fine] = [gridOf(clamp(points / 4, 24, 150)), gridOf(points)];
  const at = (z: number, shares: number[]): Allocation =>
    allocate(tables, room * logistic(-z), room * logistic(z), shares);

  const grid = isRough ? SPARE_LOGITS.filter((_, i) => i % 2 === 0) : SPARE_LOGITS;
  const valleys = lowestValleys((z) => at(z, coarse).value, grid, isRough ? 0 : 6, VALLEYS);
  const found = valleys.map(({ x }) => at(x, coarse));
  if (!isRough) {
    const near = [-0.3, 0, 0.3].map((step) => valleys[0].x + step);
    found[0] = at(minimizeOnGrid((z) => at(z, fine).value, near, 10).x, fine);
  }
  return [allocate(tables, 0, room, fine), ...found].filter(({ parts }) => parts.length > 0);
}

/**
 * What a search finds, and descents from there and from the levels nearby. Those can spare the search,
 * except among atoms, whose many narrow valleys a descent does not find.
 */
function goodWindows(problem: Problem, plain: Windows, means: Searching): Windows[] {
  const { trail, allowance } = means;
  const { kinds, restore } = fewKinds(problem.tails, problem.mass);
  const few = { ...problem, tails: kinds };
  const isPooled = kinds !== problem.tails;
  const { marks, areClose } = neighbours(isPooled ? [] : (trail ?? []), problem);
  const follows = trail !== undefined && !problem.tails.some(({ margin }) => lawOf(margin).atoms);
  const [cost, points] = [searchCost(problem, follows), pointsFor(problem, follows)];
  const searches = !(follows && areClose) && !(cost > allowance!) && !isTooDear(problem);
  const descent = PER_DESCENT * quantilesCost(problem);
  const isDear = isPooled || isTooDear(problem) || descent * VALLEYS > TABLE_CELLS / 4;
  if (!searches && (isDear || descent > allowance!)) return [];

  chargeOuter(means, searches ? cost : descent);
  const coarse = searches ? tablesOf(few, () => knotsFor(problem, points)) : undefined;
  const found = coarse ? searchTables(coarse, problem.d, points, follows) : [];
  const { tables, room } = isDear
    ? coarse!
    : tablesOf(few, (tail) => (tail.resolution > 0 ? 1000 : 0));
  const starts = [
    ...marks,
    ...(searches || marks.length > 0 ? found : [plain]).map((each) => markOf(few, each)),
  ];
  const descents = room > 0 ? starts.map((mark) => descendFrom(mark, tables, room)) : [];
  return [...found, ...descents].map(({ width, parts }) => ({ width, parts: restore(parts) }));
}

/**
 * Windows that need no search: the expected shortfalls, equal shares of the tail, and one risk at its
 * own VaR with the others at their most. In a book with a few huge loans, the last is often the truth.
 */
function plainWindows({ tails, mass, d }: Problem): Windows[] {
  const floors = tails.map((tail) => (tail.at(0) < Infinity ? 0 : tail.resolution));
  const room = mass - sumOverRisks(tails, (_, j) => floors[j]);
  if (room < mass / 2) throw unresolvedTail("A bound at this level");
  const equal = [0, 0.5, 1].map((spare) => ({
    width: room * (1 - spare),
    parts: tails.map((tail, j) => ({
      tail,
      count: tail.count,
      start: floors[j] + (room * spare) / d,
    })),
  }));
  const ranges = tails.map((tail) => tail.at(0) - tail.at(mass));
  const widest = ranges.reduce((at, range, j) => (range > ranges[at] ? j : at), 0);
  const others = tails.map((tail, j) => ({
    tail,
    count: tail.count - Number(j === widest),
    start: 0,
  }));
  const parts = [
    ...others.filter(({ count }) => count > 0),
    { tail: tails[widest], count: 1, start: mass },
  ];
  return [...equal, { width: 0, parts }];
}

/** Calls of each user's function when evaluating a bound, so that many margins stay affordable. */
export function riemannPoints({ tails }: Problem, most: number): number {
  return clamp((64 * most) / tails.length, 1, most);
}

/**
 * Windows with a low convolution bound, for margins of any shape. The search need not find the
 * lowest: whatever it returns is feasible, and so bounds worst VaR from above.
 */
export function searchWindows(problem: Problem, means: Searching = {}): Found {
  const { tails, mass } = problem;
  const seemsConvex = (tail: Tail): boolean =>
    tail.convex || (tail.resolution > 0 && bendsOneWay(tail, mass, 1));
  if (!isTooDear(problem, means) && tails.every(seemsConvex)) {
    const { width, starts, value } = minimizeConvex(problem);
    if (value === Infinity)
      return { ...plainWindows(problem)[2], estimate: value, seemsSharp: false };
    const parts = tails.map((tail, j) => ({ tail, count: tail.count, start: starts[j] }));
    return { width, parts, estimate: value, seemsSharp: true };
  }
  const points = riemannPoints(problem, 4096);
  const lowest = (found: readonly Found[]): Found =>
    found.reduce((best, each) => (each.estimate < best.estimate ? each : best));
  const evaluated = (windows: Windows): Found => ({
    ...windows,
    estimate: evaluateWindows(windows, points).estimate,
    seemsSharp: false,
  });
  const plain = lowest(plainWindows(problem).map(evaluated));
  const best = lowest([plain, ...goodWindows(problem, plain, means).map(evaluated)]);
  if (tails.length <= MOST_KINDS) means.trail?.push(markOf(problem, best));
  return best;
}
