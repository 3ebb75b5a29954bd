// The averages of a monotone function over the cells of many grids, fine and coarse, that all start
// at 0. The function is dear, so it is replaced once by quartics, an octave at a time as the grids
// reach it. A cell's average is then exact for those, however wide the cell and whatever jumps in it.
import { countUpTo } from "./search";

/** A quartic may miss by what a shift of x by this share of itself would change… */
const SHIFT = 2e-7;
/** …and by this share of the value, which is rounding. */
const ROUNDING = 1e-14;
/** Near 0, a stretch that can change the first cell by less than this share counts as flat. */
const NEGLIGIBLE = 1e-10;
const LOWEST_OCTAVE = -1070;
/** A piece is its two ends, and the five coefficients of its integral. */
const PIECE = 7;

interface Octave {
  readonly pieces: Float64Array;
  readonly integral: number;
  /** The function's value at the start. */
  readonly first: number;
}

/** The quartic through five values at u = 0, 1, 2, 3, 4, by rising powers of u. */
function quarticThrough([a, b, c, d, e]: number[]): number[] {
  const [d1, d2, d3] = [b - a, c - b - (b - a), d - a - 3 * (c - b)];
  const d4 = e - a - 4 * (d - a) + 6 * (c - a) - 4 * d1;
  return [
    a,
    d1 - d2 / 2 + d3 / 3 - d4 / 4,
    (d2 - d3) / 2 + (11 * d4) / 24,
    d3 / 6 - d4 / 4,
    d4 / 24,
  ];
}

/** The integral of the piece at `at`, from its start up to x. */
function integralUpTo(p: Float64Array, at: number, x: number): number {
  const u = (4 * (x - p[at])) / (p[at + 1] - p[at]);
  const mean = p[at + 2] + u * (p[at + 3] + u * (p[at + 4] + u * (p[at + 5] + u * p[at + 6])));
  return mean * (x - p[at]);
}

export class CellAverages {
  private readonly octaves = new Map<number, Octave>();

  /** f is continuous from the right, and is known to jump at `jumps`. Errors below `noise` don't count. */
  constructor(
    private readonly f: (x: number) => number,
    private readonly jumps: Float64Array,
    private readonly noise: number,
  ) {}

  integralTo(x: number): number {
    return x * this.fill(new Float64Array(1), 1, x)[0];
  }

  /** Puts the averages over the first `count` cells of this width into `cells`, which holds zeros. */
  fill(cells: Float64Array, count: number, step: number): Float64Array {
    const atZero = this.f(0);
    let power = Math.ceil(Math.log2(count * step));
    for (; power > LOWEST_OCTAVE; power--) {
      const { pieces, integral, first } = this.octave(power - 1);
      if (2 ** power <= step) cells[0] += integral;
      else spread(pieces, cells, count, step);
      const start = 2 ** (power - 1);
      if (start <= step && start * Math.abs(first - atZero) <= NEGLIGIBLE * cells[0]) {
        cells[0] += (start * (first + atZero)) / 2;
        break;
      }
    }
    for (let k = 0; k < count; k++) cells[k] /= step;
    return cells;
  }

  private octave(power: number): Octave {
    let octave = this.octaves.get(power);
    if (octave) return octave;
    const { f, jumps } = this;
    const [start, end] = [2 ** power, 2 ** (power + 1)];
    const list: number[] = [];
    for (let from = start, k = countUpTo(jumps, start); from < end; k++) {
      const to = Math.min(end, jumps[k] ?? end);
      if (to <= from) continue;
      const [first, last] = [f(from), f(to * (1 - Number.EPSILON / 2))];
      if (first === last) list.push(from, to, first, 0, 0, 0, 0);
      else {
        const inner = [1, 2, 3].map((i) => f(from + ((to - from) * i) / 4));
        this.fit(list, from, to, [first, ...inner, last]);
      }
      from = to;
    }
    const pieces = Float64Array.from(list);
    let integral = 0;
    for (let at = 0; at < pieces.length; at += PIECE) {
      integral += integralUpTo(pieces, at, pieces[at + 1]);
    }
    this.octaves.set(power, (octave = { pieces, integral, first: f(start) }));
    return octave;
  }

  /** Adds the quartic through five evenly spaced values, or halves the stretch if it misses between them. */
  private fit(list: number[], from: number, to: number, values: number[]): void {
    const [first, last, width] = [values[0], values[4], to - from];
    if (first === last || width <= SHIFT * from) {
      list.push(from, to, first, (last - first) / 8, 0, 0, 0);
      return;
    }
    const c = quarticThrough(values);
    const between = [0.5, 1.5, 2.5, 3.5].map((u) => this.f(from + (width * u) / 4));
    const fits = between.every((value, i) => {
      const u = i + 0.5;
      const miss = c[0] + u * (c[1] + u * (c[2] + u * (c[3] + u * c[4]))) - value;
      const slope = Math.abs(values[i + 1] - values[i]) / (width / 4);
      return Math.abs(miss) <= SHIFT * from * slope + ROUNDING * value + this.noise;
    });
    if (fits) list.push(from, to, ...c.map((coefficient, i) => coefficient / (i + 1)));
    else {
      const nine = values.flatMap((value, i) => (i < 4 ? [value, between[i]] : [value]));
      this.fit(list, from, from + width / 2, nine.slice(0, 5));
      this.fit(list, from + width / 2, to, nine.slice(4));
    }
  }
}

/** Adds each piece's integral to the cells that it overlaps. */
function spread(pieces: Float64Array, cells: Float64Array, count: number, step: number): void {
  for (let at = 0; at < pieces.length; at += PIECE) {
    const end = pieces[at + 1];
    let before = 0;
    for (let k = Math.floor(pieces[at] / step); k < count; k++) {
      const edge = (k + 1) * step;
      const integral = integralUpTo(pieces, at, Math.min(edge, end));
      cells[k] += integral - before;
      before = integral;
      if (edge >= end) break;
    }
  }
}
