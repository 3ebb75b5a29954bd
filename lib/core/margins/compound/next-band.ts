// One grid serves only a band of losses: its step must be small beside the least of them, and its
// rounding beside their least probability. A band starts where the last one ended, and its step is
// halved until two grids in a row give the same quantiles.
import { ConvergenceError } from "../../support/errors";
import type { Band, Knot } from "./band";
import { type Claims, MOST_LOSS, type Side } from "./claims";
import { type GridSum, gridUpTo, sumOnGrid } from "./grid-sum";
import { between, lossAt, pointsToRead, type Points, readBand } from "./read-band";

/** The relative error of a quantile. */
export const ACCURACY = 1e-4;
/** Halving the step cuts the error by √2 or more, so what is left is at most 2.4 times the change. */
const AGREEMENT = ACCURACY / 2.5;
/** If a smooth sum's change has just fallen by half or more, what is left is at most that change. */
const QUICK_AGREEMENT = ACCURACY / 1.25;
/** What is left of the accuracy is spent on keeping fewer knots. */
const THINNING = ACCURACY / 50;
/** Where the distribution function is flat, two grids agree if it does to this share. */
const SAME_LEVEL = 1e-6;

/** A band's largest loss over its least. Its cost grows with this, and its reach with the logarithm. */
const RATIO = 3;
const FEWEST_STEPS = 250;
/** A lattice that fits a grid of this size is computed as it is, without trying a coarser one. */
const LATTICE_SIZE = 2 ** 14;
const LARGEST_SIZE = 2 ** 22;

export interface Found {
  readonly band: Band;
  /** The number of steps that the band needed, counted from the floor to its start. */
  readonly steps: number;
}

/** Whether no quantile differs by more than the `tolerance`, which has the side's sign. */
function agree(
  fine: GridSum,
  coarse: GridSum,
  tolerance: number,
  { first, last }: Points,
): boolean {
  const { shares, errors } = fine;
  const [inner, outer] = [1 - tolerance, 1 + tolerance].map((factor) => factor / 2);
  const shift = coarse.origin + 0.5;
  for (let k = Math.min(first, last), end = Math.max(first, last); k <= end; k++) {
    const steps = fine.origin + k + 0.5;
    const slack = SAME_LEVEL * shares[k] + 4 * errors[k];
    if (shares[k] > between(coarse.shares, inner * steps - shift) + slack) return false;
    if (shares[k] < between(coarse.shares, outer * steps - shift) - slack) return false;
  }
  return true;
}

function outOfReach(loss: number, cause: string): ConvergenceError {
  return new ConvergenceError(
    `A compound sum cannot be computed to 1e-4 near a loss of ${Number(loss.toPrecision(4))}: ${cause}.`,
  );
}

/**
 * The band that goes on from `start`, away from the centre, at most to the probability `last`. It
 * probably needs about as many `steps` as the band before.
 */
export function nextBand(claims: Claims, side: Side, start: Knot, last: number, steps = 0): Found {
  const { floor, unit, grainyUpTo } = claims;
  const { sign } = side;
  const span = start.loss - floor;
  let end = floor + span * RATIO ** sign;
  if (!(end < MOST_LOSS)) throw outOfReach(start.loss, "that is too near to the largest double");
  const low = Math.min(start.loss, end);
  const top = (): number => Math.max(start.loss, end) * (1 + ACCURACY);
  // A ripple from atoms is seen only if its period is over two steps, and errs by half a period.
  const finest = low < grainyUpTo ? ACCURACY * low : Infinity;
  const wanted = Math.min(span / Math.max(FEWEST_STEPS, steps / 4), 2 * finest);
  let coarse: GridSum | undefined;
  let wasFar = false;
  for (let step = firstStep(claims, top(), wanted); ; step /= 2) {
    const grid = gridUpTo(claims, top(), step);
    if (grid.size > LARGEST_SIZE) {
      throw outOfReach(
        start.loss,
        "its claims are too small beside their sum for a grid of 2²² points",
      );
    }
    const fine = sumOnGrid(claims, side, grid, start.share);
    const points = pointsToRead(fine, sign, start, end, last);
    const isResolved = fine.hiddenPeriod <= ACCURACY * low;
    const isWithin = (tolerance: number): boolean =>
      coarse !== undefined && agree(fine, coarse, sign * tolerance, points);
    if (step === unit || (isResolved && isWithin(wasFar ? QUICK_AGREEMENT : AGREEMENT))) {
      return { band: readBand(claims, fine, sign, start, points, THINNING), steps: span / step };
    }
    if (sign > 0) end = Math.min(end, lossAt(fine, points.last));
    wasFar = coarse !== undefined && finest === Infinity && !isWithin(2 * QUICK_AGREEMENT);
    coarse = fine;
  }
}

/** A step of at most `wanted`. On a lattice, halving it leads to the unit, where nothing is rounded. */
function firstStep(claims: Claims, top: number, wanted: number): number {
  const { unit, floor } = claims;
  if (unit) {
    const power = Math.floor(Math.log2(wanted / unit));
    const isCheap = power < 2 || gridUpTo(claims, top, unit).size <= LATTICE_SIZE;
    return isCheap ? unit : unit * 2 ** power;
  }
  // A grid's size is a power of two, and this fills it.
  return (top - floor) / 2 ** Math.ceil(Math.log2((top - floor) / wanted));
}
