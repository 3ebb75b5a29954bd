// The sum's distribution on one grid. Each claim is split between the two nearest multiples of the
// step so that its mean is kept; then P(claim > k·step) is the true survival function's average over
// cell k. With z = exp(−θ − iω), let S(z) = Σ P(claim > k·step)·zᵏ. The claim's transform is
// w = 1 − (1 − z)·S(z), and that of the sum's survival function is (1 − P(w))/(1 − z). Nothing here
// subtracts from 1, so small probabilities keep their digits. The lower side is the mirror image.
//
// A discrete transform wraps what lies past the grid round onto it. The damping θ shrinks that, but
// undoing it magnifies rounding, so only the first half of the grid is used. A sum of many claims is
// never small, and its grid starts at an origin above 0.
import { exp, expm1 } from "../../numerics/complex";
import { fourierOf, type RealFourier } from "../../numerics/fourier";
import { BELOW_FLOOR, type Claims, type Side } from "./claims";
import { atReal } from "./generating-function";

/** Point k is the loss (origin + k)·step. Of `size` points, the first `used` are read. */
export interface Grid {
  readonly step: number;
  readonly origin: number;
  readonly used: number;
  readonly size: number;
}

export interface GridSum extends Grid {
  /** The side's probability at each point that is used, and what rounding and wrapping may have added. */
  readonly shares: Float64Array;
  readonly errors: Float64Array;
  /** The period of a ripple that the true sum may have and that the grid has smoothed away, or 0. */
  readonly hiddenPeriod: number;
}

/** exp(−21) is 1e-9, and half of it magnifies rounding 40,000 times. */
const FULL_DAMPING = 21;
/** For a far tail that does not fall away by itself, this balances the two errors. */
const FAR_DAMPING = 14;
/** A far tail mostly does, and then hardly needs any. */
const LEAST_DAMPING = 3;
const ROUNDING = 4 * Number.EPSILON;

export function gridUpTo({ floor, count, unit }: Claims, top: number, step: number): Grid {
  // Splitting the claims blurs the sum: Bernstein's bound, or Hoeffding's.
  const variance = Math.min(step * floor, (count.tailQuantile(BELOW_FLOOR) * step ** 2) / 4);
  const blur = step === unit ? 0 : Math.sqrt(-2 * Math.log(BELOW_FLOOR) * variance);
  const origin = floor > blur ? Math.floor((floor - blur) / step) : 0;
  const used = Math.ceil(top / step) - origin + 3;
  return { step, origin, used, size: 2 ** Math.ceil(Math.log2(1.9 * used)) };
}

/**
 * Claims that cluster round the multiples of some amount give the sum a ripple of that period, and
 * their transform comes back to 1 at its frequency. Splitting each of many claims wipes the ripple
 * out, on a coarse grid and a fine one alike, so comparing the two would not show it.
 */
function hiddenPeriodOf(fourier: RealFourier, grid: Grid, many: number, blur: number): number {
  const { spectrum } = fourier;
  let furthest = 0;
  for (let j = 1; j <= grid.size / 2; j++) {
    const distance = spectrum[0] - spectrum[2 * j];
    furthest = Math.max(furthest, distance);
    if (distance > furthest / 2) continue;
    const lost = blur * fourier.versine(j);
    if (many * lost > 1.5 && distance < 2 * lost + 5 / many) return (grid.size * grid.step) / j;
  }
  return 0;
}

/** Multiplies each frequency by sign·(1 − z)^power. */
function timesDifference(
  fourier: RealFourier,
  size: number,
  theta: number,
  power: 1 | -1,
  sign: number,
): void {
  const { spectrum } = fourier;
  const [radius, gap] = [Math.exp(-theta), -Math.expm1(-theta)];
  for (let j = 0; j <= size / 2; j++) {
    const re = gap + radius * fourier.versine(j);
    const im = radius * fourier.sine(j);
    const factor = power > 0 ? sign : sign / (re * re + im * im);
    const a = factor * re;
    const b = factor * power * im;
    const product = spectrum[2 * j] * a - spectrum[2 * j + 1] * b;
    spectrum[2 * j + 1] = spectrum[2 * j] * b + spectrum[2 * j + 1] * a;
    spectrum[2 * j] = product;
  }
}

/** Turns the claim's transform, less the side's base, into the sum's, less its own. */
function applyCount(spectrum: Float64Array, side: Side, grid: Grid, theta: number): void {
  const { origin, size } = grid;
  const { rise, log } = side.generating;
  const z = { re: 0, im: 0 };
  for (let j = 0, turn = 0; j <= size / 2; j++, turn = (turn + origin) % size) {
    z.re = spectrum[2 * j];
    z.im = spectrum[2 * j + 1];
    if (origin === 0) rise(z);
    else {
      log(z);
      z.re += theta * origin;
      z.im += (2 * Math.PI * turn) / size;
      if (side.sign > 0) expm1(z);
      else exp(z);
    }
    spectrum[2 * j] = z.re;
    spectrum[2 * j + 1] = z.im;
  }
}

/** Multiplies entry k by exp(rate·k), with few calls of exp. */
function tilt(values: Float64Array, count: number, rate: number): void {
  const near = Float64Array.from({ length: 64 }, (_, k) => Math.exp(rate * k));
  for (let from = 0; from < count; from += 64) {
    const far = Math.exp(rate * from);
    for (let k = from; k < Math.min(count, from + 64); k++) values[k] *= far * near[k - from];
  }
}

/** How many claims a sum on this side may have, if one of them fits the grid with this probability. */
function manyClaims({ count, some }: Claims, side: Side, expected: number, fits: number): number {
  if (side.sign > 0) return count.tailQuantile(1e-6 * expected);
  // Given that all claims fit, their mean number is the elasticity of the generating function.
  const [here, below] = [fits, 0.99 * fits].map((share) => atReal(side.generating.log, share));
  return Math.min(count.tailQuantile(some / 2), 1 + 100 * (here - below));
}

/** Turns the claim's probabilities on the grid into the sum's, damped. Gives the hidden period. */
function transform(
  values: Float64Array,
  side: Side,
  grid: Grid,
  theta: number,
  many: number,
): number {
  const { used, size } = grid;
  const isUpper = side.sign > 0;
  // In steps squared, splitting a claim adds at most ¼ to its variance, and less if it is small.
  const blur = Math.min(1 / 4, isUpper ? values[0] : values[used - 1] - values[0]);
  if (!isUpper) for (let k = used - 1; k > 0; k--) values[k] -= values[k - 1];
  const fourier = fourierOf(size);
  tilt(values, used, -theta);
  fourier.forward(values);
  if (isUpper) timesDifference(fourier, size, theta, 1, -1);
  const hiddenPeriod = hiddenPeriodOf(fourier, grid, many, blur);
  applyCount(fourier.spectrum, side, grid, theta);
  timesDifference(fourier, size, theta, -1, -side.sign);
  fourier.backward(values);
  return hiddenPeriod;
}

/** `expected` is about the largest probability that will be read from the grid. */
export function sumOnGrid(
  claims: Claims,
  side: Side,
  grid: Grid,
  expected: number,
  leastDamping = LEAST_DAMPING,
): GridSum {
  const { step, origin, used, size } = grid;
  const isUpper = side.sign > 0;
  // A claim that passes the top by itself is cut to it on the upper side, and left out on the lower.
  const values = side.claim.fill(new Float64Array(size), used, step);
  // What wraps round is a tail's own remainder on the upper side, but on the lower it may be all.
  const total = isUpper ? 0 : atReal(side.generating.rise, values[used - 1]);
  const damping = isUpper
    ? Math.max(leastDamping, FULL_DAMPING + Math.min(0, Math.log((10 * expected) / claims.some)))
    : FULL_DAMPING + Math.log(100 * Math.max(1, total / expected));
  const theta = damping / size;
  const many = manyClaims(claims, side, expected, values[used - 1]);
  const hiddenPeriod = transform(values, side, grid, theta, many);

  const rounding = ROUNDING * (1 + origin / used) * rootMeanSquare(values);
  const wrapped = isUpper ? Math.abs(values[size - 1]) : total * Math.exp(-damping);
  const shares = values.subarray(0, used);
  const errors = new Float64Array(used).fill(rounding);
  tilt(shares, used, theta);
  tilt(errors, used, theta);
  if (isUpper && damping < FAR_DAMPING && wrapped > 1e-7 * shares[used - 1] + 10 * rounding) {
    return sumOnGrid(claims, side, grid, expected, FAR_DAMPING);
  }
  const damped = Math.exp(-damping);
  for (let k = 0; k < used; k++) {
    errors[k] += isUpper ? Math.min(wrapped, damped * Math.abs(shares[k])) : wrapped;
  }
  return { ...grid, shares, errors, hiddenPeriod };
}

function rootMeanSquare(values: Float64Array): number {
  let squares = 0;
  for (let k = 0; k < values.length; k++) squares += values[k] * values[k];
  return Math.sqrt(squares / values.length);
}
