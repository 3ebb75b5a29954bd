// One grid serves only a band of losses: its step must be small beside the least of them, and its
// rounding beside their least probability. A band starts where the last one ended, and its step is
// halved until two grids in a row give the same quantiles.
import { ConvergenceError } from "../../support/errors";
import { Band, type Knot } from "./band";
import { ACCURACY, type Claims, type Side } from "./claims";
import { type GridSum, gridUpTo, sumOnGrid } from "./grid-sum";

/** Halving the step cuts the error by at least √2, so what is left is at most 2.4 times the change. */
const AGREEMENT = 1 / 2.5;
/** The share of the accuracy that is spent on keeping fewer knots. */
const THINNING = 1 / 25;
/** Where the distribution function is flat, two grids agree if it does to this share. */
const SAME_LEVEL = 1e-6;
/** A level that is this near to the top of an atom counts as on it, whatever the rounding. */
const TIE = 1e-8;

const FIRST_SIZE = 1024;
/** Up to this size, a band spans a ratio of WIDEST. Past it, it is cheaper to narrow it to NARROWEST. */
const USUAL_SIZE = 2 ** 13;
const [WIDEST, NARROWEST] = [8, 2];
/** A lattice that fits a grid of this size is computed as it is, without trying a coarser one. */
const LATTICE_SIZE = 2 ** 16;
const LARGEST_SIZE = 2 ** 22;

/** The point k stands for its cell, and so for the loss in the middle of that. */
function lossAt({ origin, step }: GridSum, k: number): number {
  return (origin + k + 0.5) * step;
}

function shareAt(sum: GridSum, x: number): number {
  const place = Math.min(Math.max(x / sum.step - sum.origin - 0.5, 0), sum.used - 1);
  const k = Math.min(Math.floor(place), sum.used - 2);
  return sum.shares[k] + (place - k) * (sum.shares[k + 1] - sum.shares[k]);
}

/**
 * The first and the last point to use. The band ends early where the probability has fallen so far
 * that a grid of its own would give it more digits, or below the `last` that is wanted.
 */
function pointsOf(sum: GridSum, sign: number, start: Knot, end: number, last: number): number[] {
  const place = (x: number): number => x / sum.step - sum.origin - 0.5;
  const first = sign > 0 ? Math.floor(place(start.loss)) + 1 : Math.ceil(place(start.loss)) - 1;
  let k = Math.max(0, first);
  for (; sign * (place(end) - k) > 0 && k + sign >= 0; k += sign) {
    const share = sum.shares[k];
    if (share < last || (share < start.share / 100 && share < 1e7 * sum.errors[k])) break;
  }
  return [Math.max(0, first), k];
}

function agree(
  fine: GridSum,
  coarse: GridSum,
  tolerance: number,
  [first, last]: number[],
): boolean {
  for (let k = Math.min(first, last); k <= Math.max(first, last); k++) {
    const [x, share] = [lossAt(fine, k), fine.shares[k]];
    const slack = SAME_LEVEL * share + 4 * fine.errors[k];
    const shift = tolerance * x;
    if (share > shareAt(coarse, x - shift) + slack) return false;
    if (share < shareAt(coarse, x + shift) - slack) return false;
  }
  return true;
}

function bandOf(claims: Claims, sum: GridSum, sign: number, start: Knot, points: number[]): Band {
  const [first, last] = points;
  const { unit, least, most } = claims;
  const [losses, shares] = [[start.loss], [start.share]];
  const add = (loss: number, share: number): void => {
    const inside = Math.min(most, Math.max(least, loss));
    losses.push(sign * Math.max(sign * inside, sign * losses[losses.length - 1]));
    shares.push(Math.min(shares[shares.length - 1], Math.max(0, share)));
  };
  const shareOf = (k: number): number => {
    const [share, error] = [sum.shares[k], sum.errors[k]];
    // A last value that is mere noise must not hold down the next band's.
    return k === last && error > 1e-5 * share ? share + error : share * (1 - sign * TIE);
  };
  if (sum.step !== unit) {
    add(start.loss, shareAt(sum, start.loss) * (1 - sign * TIE));
    for (let k = first; sign * k <= sign * last; k += sign) add(lossAt(sum, k), shareOf(k));
    return new Band(sign, losses, shares, THINNING * claims.accuracy);
  }
  // Dividing by 10 gives 0.3 where multiplying by 0.1 does not.
  const perUnit = Number((1 / unit).toPrecision(13));
  const multiple = (k: number): number => (Number.isInteger(perUnit) ? k / perUnit : k * unit);
  for (let k = first - sign; sign * k <= sign * last; k += sign) {
    if (
      k < 0 ||
      sign * (multiple(sum.origin + k + (sign > 0 ? 1 : 0)) - start.loss) <
        (sign > 0 ? Number.MIN_VALUE : 0)
    )
      continue;
    const edge = multiple(sum.origin + k + (sign > 0 ? 0 : 1));
    add(edge, Infinity);
    add(edge, shareOf(k));
  }
  add(lossAt(sum, last), Infinity);
  return new Band(sign, losses, shares, 0);
}

function outOfReach(loss: number, cause: string): ConvergenceError {
  return new ConvergenceError(
    `A compound sum cannot be computed to 1e-4 near a loss of ${Number(loss.toPrecision(4))}: ${cause}.`,
  );
}

/** The band that goes on from `start`, away from the centre, at most to the probability `last`. */
export function nextBand(claims: Claims, side: Side, start: Knot, last: number): Band {
  const { accuracy, floor, unit, grainyUpTo } = claims;
  const { sign } = side;
  const endFor = (ratio: number): number => floor + (start.loss - floor) * ratio ** sign;
  let [ratio, end] = [WIDEST, endFor(WIDEST)];
  if (!(end < 1e300)) throw outOfReach(start.loss, "that is too near to the largest double");
  const top = (): number => Math.max(start.loss, end) * (1 + ACCURACY);
  let step = (2 * (top() - floor)) / FIRST_SIZE;
  if (unit) {
    const fits = gridUpTo(claims, top(), unit).size <= LATTICE_SIZE;
    step = fits ? unit : unit * 2 ** Math.ceil(Math.log2(step / unit));
  }
  for (let coarse: GridSum | undefined; ; step /= 2) {
    if (gridUpTo(claims, top(), step).size > USUAL_SIZE && ratio > NARROWEST) {
      end = sign * Math.min(sign * end, sign * endFor((ratio /= 2)));
    }
    // A ripple from atoms is seen only if its period is over two steps, and errs by half a period.
    const low = Math.min(start.loss, end);
    const finest = low < grainyUpTo && step !== unit ? ACCURACY * low : Infinity;
    if (step > 2 * finest && step / 2 !== unit) continue;
    const grid = gridUpTo(claims, top(), step);
    if (grid.size > LARGEST_SIZE) {
      throw outOfReach(
        start.loss,
        "its claims are too small beside their sum for a grid of 2²² points",
      );
    }
    const fine = sumOnGrid(claims, side, grid, start.share);
    const points = pointsOf(fine, sign, start, end, last);
    const isResolved = step <= finest && fine.hiddenPeriod <= accuracy * low;
    if (
      step === unit ||
      (coarse && isResolved && agree(fine, coarse, sign * AGREEMENT * accuracy, points))
    ) {
      return bandOf(claims, fine, sign, start, points);
    }
    if (sign > 0) end = Math.min(end, lossAt(fine, points[1]));
    coarse = fine;
  }
}
