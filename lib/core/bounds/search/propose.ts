// A proposal has one form: the widest risks are rearranged in a matrix, and the rest are folded in.
// Either part may be empty.
import { sum } from "../../numerics/statistics";
import type { Problem } from "../problem/groups";
import type { Means } from "../problem/interval";
import { signOf } from "../problem/tail";
import { equalCells, type Frame } from "../proof/cells";
import { Dependence } from "../proof/dependence";
import { evenOut, finerCells, FINEST_PARTS, type Steps, stepsOf } from "./finer-rows";
import { fold, foldCapacity } from "./fold";
import { keepUnboundedOut } from "./two-values";

/** A double holds whole numbers exactly up to 2⁵³. */
const UNITS = 2 ** 50;
/** A fold needs this many rows to keep their kinds apart. */
const FEWEST_ROWS = 8;

/** With `moment` the whole margins are coupled. The sum may then aim at two values, `distance` apart. */
export interface Plan {
  readonly problem: Problem;
  readonly moment?: Frame["moment"];
  readonly aim?: (rows: number) => { lowShare: number; distance: number };
}

/** A matrix of about n rows for the `head`, and a fold of about `rows` for the `rest`. Risks go by their groups. */
interface Layout {
  readonly head: readonly number[];
  readonly n: number;
  readonly rest: readonly number[];
  readonly rows: number;
  /** The outer end. */
  readonly upper: number;
}

/** A frame whose probability divides into so many equal parts. */
export function frameOf({ problem, moment }: Plan, parts: number): Frame {
  const units = parts * Math.floor(UNITS / parts);
  return { problem, moment, mass: moment ? 1 : problem.mass, units };
}

/** What a loss has beyond the outer end helps no row, so no other risk may count on it. */
function clipped(columns: readonly Steps[], sign: number, upper: number): Steps[] {
  const ends = columns.map(({ values }) => values.at(sign > 0 ? 0 : -1)!);
  const room = upper - sign * sum(ends);
  return columns.map(({ weights, values }, j) => ({
    weights,
    values: values.map((x) => (sign * (x - ends[j]) > room ? ends[j] + sign * room : x)),
  }));
}

export function propose(plan: Plan, layout: Layout, means: Means): Dependence {
  const { head, rest, upper } = layout;
  const [hasMatrix, sign] = [head.length > 0, signOf(plan.problem)];
  const { lowShare = 0, distance = 0 } = plan.aim?.(hasMatrix ? layout.n : Infinity) ?? {};
  // The two values must share out whole rows of a matrix, so its rows are chosen to fit. The rounding
  // favours the value that counts for the VaR.
  const rarer = hasMatrix && distance > 0 ? Math.min(lowShare, 1 - lowShare) : 0;
  const toCount = lowShare > 0.5 === sign > 0 ? Math.floor : Math.ceil;
  const n = layout.n * rarer >= 1 ? toCount(Math.floor(layout.n * rarer) / rarer) : layout.n;
  const frame = frameOf(plan, n * FINEST_PARTS);
  const row = hasMatrix ? frame.units / n : 1;
  const low = row * Math.round((lowShare * frame.units) / row);
  const isAimed = distance > 0 && low > 0 && low < frame.units;
  const aim = {
    weights: Float64Array.of(frame.units - low, low),
    values: Float64Array.of(-distance, 0),
  };

  const isFine = frame.moment || rest.length === 0;
  const cells = isFine ? finerCells(frame, head, n) : equalCells(frame, head, n).cells;
  const isClipped = rest.length === 0 && (!frame.moment || (isAimed && sign > 0));
  // The least variance depends on the cells' means alone.
  const steps = cells.map((own) =>
    plan.aim && !isAimed ? { ...own, values: own.mean! } : stepsOf(own),
  );
  const columns = isClipped ? clipped(steps, sign, upper) : steps;
  if (isAimed) columns.push(aim);
  const { weights, orders } = hasMatrix
    ? evenOut(columns, frame, n, means, isAimed)
    : { weights: isAimed ? aim.weights : Float64Array.of(frame.units), orders: [[0, 1]] };
  if (isAimed && hasMatrix) keepUnboundedOut(cells, orders, weights, low);
  const rows = Math.max(layout.rows, FEWEST_ROWS);
  const capacity = weights.length + (rest.length > 0 ? foldCapacity(rows) : 0);
  const dependence = new Dependence(frame, weights, capacity);
  cells.forEach((own, j) => dependence.place(own, orders[j]));
  if (rest.length === 0) return dependence;

  // A row's kind tells which of the two values it aims at (1), and whether its sum has no bound (2).
  const [heights, kinds] = [new Float64Array(weights.length), new Uint8Array(weights.length)];
  columns.forEach((steps, j) => {
    for (let i = 0, k = -1, room = 0; i < weights.length; room -= weights[orders[j][i++]]) {
      if (room === 0) room = steps.weights[++k];
      heights[orders[j][i]] += steps.values[k];
      kinds[orders[j][i]] |= cells[j] ? 2 * Number(!Number.isFinite(cells[j].safe[k])) : k;
    }
  });
  fold(dependence, { heights, kinds }, rest, rows, means.budget);
  return dependence;
}
