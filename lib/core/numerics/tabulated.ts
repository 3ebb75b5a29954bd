// A simulation calls one monotone function, such as a Student quantile, millions of times. This
// file replaces it by a cubic on each of many small cells. There are 32 cells between one power of
// two and the next, so they shrink towards 0 as a tail requires, and a number's cell can be read
// from its bits.
//
// A cubic is made only for a cell that is visited often, and kept only if it matches the function
// at two further points. Wherever the function jumps, bends or overflows, it is called itself.

const CELL_BITS = 5;
const CELLS_PER_OCTAVE = 2 ** CELL_BITS;
const OCTAVES = 20;
const CELLS = OCTAVES * CELLS_PER_OCTAVE;

/** A cell's state is its number of visits so far, and then one of these. */
const FITTED = 6;
const REFUSED = 7;
/** Irrational places, so that the steps of a lattice cannot line up with them. */
const CHECKS = [Math.SQRT1_2 / 5, Math.sqrt(3) / 2];
/** The error allowed, as a share of the function's change across the cell. */
const TOLERANCE = 1e-5;

const HIGH_WORD = new Int32Array(new Float64Array([1]).buffer)[0] === 0 ? 1 : 0;

/**
 * A function that is monotone on either side of 0, made quick where |x| lies in the 20 octaves
 * below `top`, a power of two. The cells of negative numbers follow those of positive ones. A function
 * that is itself known only to a `relativeError` need not be matched more closely.
 */
export class Tabulated {
  private readonly firstCell: number;
  private readonly states = new Uint8Array(2 * CELLS);
  /** For each cell: its start, three over its signed width, and the cubic's four coefficients. */
  private readonly cubics = new Float64Array(6 * 2 * CELLS);

  constructor(
    private readonly exact: (x: number) => number,
    private readonly top: number,
    private readonly relativeError = 4 * Number.EPSILON,
  ) {
    this.firstCell = (1023 + Math.round(Math.log2(top)) - OCTAVES) * CELLS_PER_OCTAVE;
  }

  /** Replaces each value by the function's there. */
  apply(values: Float64Array): void {
    const { states, cubics, firstCell, exact } = this;
    const words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    for (let i = 0; i < values.length; i++) {
      // A double starts with its sign, 11 bits of exponent, and the bits that place it in its octave.
      const word = words[2 * i + HIGH_WORD];
      const place = ((word & 0x7fffffff) >> (20 - CELL_BITS)) - firstCell;
      if (place >= 0 && place < CELLS) {
        const cell = place + (word >>> 31) * CELLS;
        if (states[cell] === FITTED) {
          values[i] = cubicAt(cubics, cell, values[i]);
          continue;
        }
        if (states[cell] < FITTED && ++states[cell] === FITTED) this.fit(cell);
      }
      values[i] = exact(values[i]);
    }
  }

  private fit(cell: number): void {
    const { exact, cubics } = this;
    const sign = cell < CELLS ? 1 : -1;
    const octave = sign * this.top * 2 ** (((cell % CELLS) >> CELL_BITS) - OCTAVES);
    const width = octave / CELLS_PER_OCTAVE;
    const start = octave + (cell % CELLS_PER_OCTAVE) * width;
    const first = exact(start);
    // In differences, so that a flat stretch, which is an atom, is kept to the last bit.
    const [a, b, c] = [1, 2, 3].map((i) => exact(start + (i * width) / 3) - first);
    cubics.set([start, 3 / width, first, a, b / 2 - a, (c - 3 * (b - a)) / 6], 6 * cell);
    const allowed = TOLERANCE * Math.abs(c) + this.relativeError * Math.abs(first);
    const matches = (x: number): boolean =>
      Math.abs(cubicAt(cubics, cell, x) - exact(x)) <= allowed;
    const holds = allowed < Infinity && CHECKS.every((place) => matches(start + place * width));
    if (!holds) this.states[cell] = REFUSED;
  }
}

/** Newton's form, through the points 0, 1, 2 and 3 thirds of the way across the cell. */
function cubicAt(cubics: Float64Array, cell: number, x: number): number {
  const k = 6 * cell;
  const u = (x - cubics[k]) * cubics[k + 1];
  return cubics[k + 2] + u * (cubics[k + 3] + (u - 1) * (cubics[k + 4] + (u - 2) * cubics[k + 5]));
}
