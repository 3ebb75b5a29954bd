// A dependence is a list of rows, each with its own probability, in which every risk has one of its
// cells. Within a row the risks are drawn independently, each from its cell. The rows' entries would fill
// the memory for a large book, so only their sums are kept, and a search builds them one risk at a time.
//
// A search can do three things: split a row, merge two, and place a risk. The first two cannot make a
// dependence wrong. The third is checked, and one wrong margin leaves the dependence unfinished for good.
import { sum } from "../../numerics/statistics";
import { signOf } from "../problem/tail";
import type { Cells, Frame } from "./cells";

/** The sum in each row. The fields mean what they mean for a cell. */
export type Rows = Required<Pick<Cells, "weights" | "safe" | "mean" | "spread">>;

/** All that the checker asks of a dependence. */
export type Checked = Pick<Dependence, "frame" | "rows">;

/** Where a row keeps its figures. `lost` is what rounding took from `safe`; `placed`, its last risk. */
const enum At {
  weight,
  safe,
  lost,
  placed,
  mean,
  spread,
}

/** Knuth's two-sum keeps what each addition rounds away, so a row's sum is rounded only once. */
function add(table: Float64Array, at: number, cells: Cells, cell: number, times: 1 | -1): void {
  const before = table[at + At.safe];
  const x = times * cells.safe[cell];
  const after = (table[at + At.safe] = before + x);
  table[at + At.lost] += before - (after - (after - before)) + (x - (after - before));
  if (cells.mean === undefined) return;
  table[at + At.mean] += times * cells.mean[cell];
  table[at + At.spread] += times * cells.spread![cell];
}

/** Hands the cells to the rows, from the top down. Tells whether each got just its probability. */
function addCells(
  table: Float64Array,
  stride: number,
  cells: Cells,
  rows: ArrayLike<number>,
  turn: number,
): boolean {
  const weights = cells.weights;
  let cell = weights.length;
  let room = 0;
  for (let k = rows.length - 1; k >= 0; k--) {
    const at = rows[k] * stride;
    const weight = table[at + At.weight];
    if (room === 0) room = weights[--cell];
    room -= weight;
    if (!(room >= 0 && weight > 0) || table[at + At.placed] === turn) return false;
    table[at + At.placed] = turn;
    add(table, at, cells, cell, 1);
  }
  return cell === 0 || (cell === 1 && room === 0);
}

export class Dependence {
  private readonly stride: number;
  /** One row after another, and last a row of what they all share. */
  private readonly table: Float64Array;
  private readonly shared: number;
  private readonly unused: number[] = [];
  /** The rows that it has had at once. */
  size: number;
  /** How many risks of each group are still to be placed. */
  private readonly waiting: number[];
  private turn = 0;
  private isSound: boolean;

  /** Rows with these probabilities, in the frame's units, and room for `capacity` of them. */
  constructor(
    readonly frame: Frame,
    weights: Float64Array,
    capacity = weights.length,
  ) {
    this.stride = frame.moment ? 6 : 4;
    this.shared = capacity * this.stride;
    this.table = new Float64Array(this.shared + this.stride);
    this.size = weights.length;
    this.waiting = frame.problem.tails.map(({ count }) => count);
    let total = 0;
    for (let row = 0; row < weights.length; row++) {
      const weight = (this.table[row * this.stride] = weights[row]);
      total += weight > 0 && Number.isInteger(weight) ? weight : NaN;
    }
    this.isSound = total === frame.units && Number.isSafeInteger(total) && this.size <= capacity;
  }

  weightOf(row: number): number {
    return this.table[row * this.stride + At.weight];
  }

  /** Takes so many units off a row, and returns the new row that has them. */
  split(row: number, weight: number): number {
    const { table, stride } = this;
    const part = this.unused.pop() ?? this.size++;
    this.isSound &&= Number.isInteger(weight) && weight > 0 && weight < this.weightOf(row);
    this.isSound &&= part * stride < this.shared;
    for (let k = 0; k < stride; k++) table[part * stride + k] = table[row * stride + k];
    table[part * stride + At.weight] = weight;
    table[row * stride + At.weight] -= weight;
    return part;
  }

  /** Lets a row take in another. Later risks no longer tell them apart, and the worse end counts. */
  merge(row: number, other: number): void {
    const { table, frame } = this;
    const [a, b] = [row * this.stride, other * this.stride];
    this.isSound &&= a !== b && table[a + At.weight] > 0 && table[b + At.weight] > 0;
    const share = table[b + At.weight] / (table[a + At.weight] + table[b + At.weight]);
    if (signOf(frame.problem) * (this.safeAt(b) - this.safeAt(a)) < 0)
      table.copyWithin(a + At.safe, b + At.safe, b + At.lost + 1);
    if (frame.moment) {
      const [apart, own, its] = [
        table[b + At.mean] - table[a + At.mean],
        table[a + At.spread],
        table[b + At.spread],
      ];
      table[a + At.mean] += share * apart;
      table[a + At.spread] =
        frame.moment === "mean"
          ? Math.min(own, its)
          : (1 - share) * own + share * its + share * (1 - share) * apart ** 2;
    }
    table[a + At.weight] += table[b + At.weight];
    table[b + At.weight] = 0;
    this.unused.push(other);
  }

  /**
   * Adds a risk, whose loss rises along `rows`. They must fill its cells exactly, from the top down.
   * Rows that are left out all get the first cell, so a loan touches only those in which it defaults.
   */
  place(cells: Cells, rows: ArrayLike<number>): void {
    const { table, shared } = this;
    const leavesOut = rows.length < this.size - this.unused.length;
    const fits = addCells(table, this.stride, cells, rows, ++this.turn);
    for (let k = 0; leavesOut && k < rows.length; k++)
      add(table, rows[k] * this.stride, cells, 0, -1);
    if (leavesOut) add(table, shared, cells, 0, 1);
    this.isSound &&= fits && cells.frame === this.frame;
    this.waiting[cells.group]--;
  }

  /** The rows of a finished dependence with the right margins; otherwise `undefined`. */
  rows(): Rows | undefined {
    if (!this.isSound || this.waiting.some((count) => count !== 0)) return undefined;
    const { table, stride, shared, size } = this;
    const [weights, safe] = [new Float64Array(size), new Float64Array(size)];
    const [mean, spread] = [0, 1].map(() => new Float64Array(this.frame.moment ? size : 0));
    for (let row = 0, at = 0; row < size; row++, at += stride) {
      weights[row] = table[at + At.weight];
      safe[row] = table[shared + At.safe] === 0 ? this.safeAt(at) : this.safeAt(at, shared);
      if (!this.frame.moment) continue;
      mean[row] = table[at + At.mean] + table[shared + At.mean];
      spread[row] = table[at + At.spread] + table[shared + At.spread];
    }
    return { weights, safe, mean, spread };
  }

  private safeAt(at: number, plus?: number): number {
    const { table } = this;
    // Beside an infinite sum, what was lost is NaN.
    const [own, lost] = [table[at + At.safe], table[at + At.lost] || 0];
    return plus ? sum([own, lost, table[plus + At.safe], table[plus + At.lost]]) : own + lost;
  }
}
