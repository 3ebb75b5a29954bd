// A fold is one sweep of RA with no grid. It takes the risks in turn, the widest first, and puts each
// one's largest losses on the lowest sums so far, splitting a row where a cell ends. So it rounds no
// probability, and a loan touches only the few rows in which it defaults. When the rows grow too many,
// those with nearly equal sums are merged, which loses about the square of what a grid would.
import { fuzzAt } from "../../margins/law";
import { lawOf } from "../../margins/make-margin";
import { pop, push } from "../../numerics/heap";
import type { Budget } from "../problem/budget";
import { signOf } from "../problem/tail";
import { cut, type Frame } from "../proof/cells";
import type { Dependence } from "../proof/dependence";
import { cellCost, narrowestCell, stepsOf } from "./finer-rows";

/** The work, in cells, of making a risk's cells, of moving one row, and of a row that is split off. */
const [PER_RISK, PER_MOVE, PER_SPLIT] = [12, 0.7, 6];
/** A risk with more jumps than this is cut as if it were smooth. */
const MOST_JUMPS = 64;

/** The last cell is cut so many times more, each time at a third of its width. */
const TOP_CELLS = 12;
/** The work of a fold is estimated from so many of its risks. */
const SAMPLE = 200;

/** The rows that a fold of this size may have at once. */
export const foldCapacity = (rows: number): number => 3 * rows + 4 * MOST_JUMPS;

/** Where a risk's quantile jumps, in units, and rounded so that the cell which straddles it is the worse. */
function jumpEdges({ problem, mass, units }: Frame, group: number): number[] {
  const { jumps, cdf, survival } = lawOf(problem.tails[group].margin);
  const edges = [0];
  for (let k = 0; jumps && k < jumps.length; k++) {
    const p = problem.target === "worstVaR" ? survival(jumps[k]) : cdf(jumps[k]);
    const edge =
      problem.target === "worstVaR"
        ? units - Math.floor(((p - 3 * fuzzAt(p)) / mass) * units)
        : Math.floor((p / mass) * units) - 1;
    if (p + fuzzAt(p) >= mass && problem.target === "bestVaR") break;
    if (edge > edges[edges.length - 1] && edge < units && edges.push(edge) > MOST_JUMPS + 1)
      return [0, units];
  }
  edges.push(units);
  return edges;
}

/** A cell for each atom, and about `count` more for the rest, narrower towards the ends of a stretch. */
export function foldEdges(frame: Frame, group: number, count: number): number[] {
  const jumps = jumpEdges(frame, group);
  const { atoms, jumps: losses = [] } = lawOf(frame.problem.tails[group].margin);
  if (atoms && (jumps.length > 2 || losses.length <= MOST_JUMPS)) return jumps;
  // A stretch between two jumps is an atom if its two halves are the same.
  const halves = jumps.flatMap((edge, k) => (k ? [(edge + jumps[k - 1]) / 2, edge] : edge));
  const { safe } = cut({ ...frame, moment: undefined }, group, halves);
  const stretches = jumps.slice(1).map((_, k) => safe[2 * k] !== safe[2 * k + 1]);
  const pieces = Math.ceil(count / stretches.filter(Boolean).length);
  const narrowest = narrowestCell(frame);
  const edges = [0];
  stretches.forEach((varies, k) => {
    const [from, to] = [jumps[k], jumps[k + 1]];
    for (let i = 1; varies && i < pieces; i++) {
      const edge = Math.round(from + (to - from) * Math.sin((Math.PI * i) / (2 * pieces)) ** 2);
      if (Math.min(edge - edges[edges.length - 1], to - edge) >= narrowest) edges.push(edge);
    }
    // An ES or a variance also depends on how far the last cell reaches.
    const isTop = varies && frame.moment && to === frame.units;
    for (let i = 0, left = to - edges[edges.length - 1]; isTop && i < TOP_CELLS; i++)
      if ((left = Math.floor(left / 3)) >= narrowest) edges.push(to - left);
    edges.push(to);
  });
  return edges;
}

/** About the work of folding these risks, as a function of the rows. A sample of them tells that. */
export function foldCost(frame: Frame, risks: readonly number[]): (rows: number) => number {
  const stride = Math.ceil(risks.length / SAMPLE);
  let perRow = 0;
  for (let j = 0; j < risks.length; j += stride) {
    const edges = foldEdges(frame, risks[j], 2 * MOST_JUMPS);
    const perCell = edges.length > MOST_JUMPS + 2 ? PER_SPLIT + cellCost(frame, risks[j]) : 0;
    perRow += stride * (1.5 * PER_MOVE * (1 - edges[1] / frame.units) + perCell);
  }
  return (rows) => (PER_RISK + PER_SPLIT) * risks.length + perRow * rows;
}

/**
 * Adds these risks to a dependence. `heights` has what each of its rows counts as so far: its sum, less
 * what it is meant to come to. Only rows of one `kind` are merged.
 */
export function fold(
  dependence: Dependence,
  start: { heights: ArrayLike<number>; kinds: ArrayLike<number> },
  risks: readonly number[],
  most: number,
  budget: Budget,
): void {
  const { frame } = dependence;
  const capacity = start.heights.length + foldCapacity(most);
  const [heights, kinds] = [new Float64Array(capacity), new Uint8Array(capacity)];
  heights.set(start.heights);
  kinds.set(start.kinds);
  let heap = Array.from(start.heights, (_, row) => row).sort((a, b) => heights[a] - heights[b]);

  /** Merges the neighbours that lose the least by it. */
  function thin(): void {
    const rows = heap.sort((a, b) => kinds[a] - kinds[b] || heights[a] - heights[b]);
    const given = signOf(frame.problem) > 0 ? 1 : 0;
    const losses = Float64Array.from(rows, (row, i) =>
      kinds[row] === kinds[rows[i + 1]]
        ? dependence.weightOf(rows[i + given]) * (heights[rows[i + 1]] - heights[row])
        : Infinity,
    );
    const limit = losses.toSorted()[rows.length >> 1];
    heap = [];
    for (let i = 0; i < rows.length; i++) {
      const isMerged = losses[i] <= limit;
      const kept = isMerged ? rows[i + 1 - given] : rows[i];
      if (isMerged) dependence.merge(kept, rows[i++ + given]);
      push(heap, heights, kept);
    }
  }

  let cells: ReturnType<typeof cut> | undefined;
  for (const group of risks) {
    while (heap.length > 2 * most) thin();
    if (cells?.group !== group) {
      cells = cut(frame, group, foldEdges(frame, group, most));
      budget.spend(PER_RISK + cells.weights.length * cellCost(frame, group));
    }
    const { weights, values } = stepsOf(cells);
    // The rows that are left over stay where they are, unless the first cell has no finite figures.
    const first = Number.isFinite(cells.safe[0]) ? 1 : 0;
    const moved: number[] = [];
    for (let cell = weights.length - 1; cell >= first; cell--) {
      for (let room = weights[cell]; room > 0;) {
        let row = heap[0];
        if (dependence.weightOf(row) > room) {
          row = dependence.split(heap[0], room);
          [heights[row], kinds[row]] = [heights[heap[0]], kinds[heap[0]]];
        } else pop(heap, heights);
        room -= dependence.weightOf(row);
        heights[row] += values[cell] - values[0];
        // A sum with no bound must not spread to other rows.
        if (!Number.isFinite(cells.safe[cell])) kinds[row] |= 2;
        moved.push(row);
      }
    }
    for (const row of moved) push(heap, heights, row);
    dependence.place(cells, moved.reverse());
    budget.spend(PER_MOVE * moved.length + PER_SPLIT * (weights.length - 1));
  }
}
