// From the probabilities on a grid to a band of the distribution function.
import { Band, type Knot } from "./band";
import type { Claims } from "./claims";
import type { GridSum } from "./grid-sum";

/** A level that is this near to the top of an atom counts as on it, whatever the rounding. */
const TIE = 1e-8;

/** The points of a grid that make a band, in the order in which it runs. */
export interface Points {
  readonly first: number;
  readonly last: number;
}

/** The point k stands for its cell, and so for the loss in the middle of that. */
export function lossAt({ origin, step }: GridSum, k: number): number {
  return (origin + k + 0.5) * step;
}

function placeOf({ origin, step }: GridSum, loss: number): number {
  return loss / step - origin - 0.5;
}

/** The value at a place between two points, by a straight line. */
export function between(shares: Float64Array, place: number): number {
  const k = place | 0;
  if (place <= 0) return shares[0];
  if (k >= shares.length - 1) return shares[shares.length - 1];
  return shares[k] + (place - k) * (shares[k + 1] - shares[k]);
}

/**
 * From `start` to the loss `end`. The band ends early where the probability has fallen below the
 * `least` that is wanted, or so far that a grid of its own would give it more digits.
 */
export function pointsToRead(
  sum: GridSum,
  sign: number,
  start: Knot,
  end: number,
  least: number,
): Points {
  const [from, to] = [placeOf(sum, start.loss), placeOf(sum, end)];
  const first = Math.max(0, sign > 0 ? Math.floor(from) + 1 : Math.ceil(from) - 1);
  let last = first;
  for (; sign * (to - last) > 0 && last + sign >= 0; last += sign) {
    const share = sum.shares[last];
    if (share < least || (share < start.share / 100 && share < 1e7 * sum.errors[last])) break;
  }
  return { first, last };
}

/** k times the unit. Dividing by 10 gives 0.3 where multiplying by 0.1 does not. */
export function multiplesOf(unit: number): (k: number) => number {
  const perUnit = Number((1 / unit).toPrecision(13));
  return unit < 1 && Number.isInteger(perUnit) && perUnit < 1e9
    ? (k) => k / perUnit
    : (k) => k * unit;
}

/** A broken line through the points, to this `tolerance`; or on a lattice, the exact staircase. */
export function readBand(
  claims: Claims,
  sum: GridSum,
  sign: number,
  start: Knot,
  { first, last }: Points,
  tolerance: number,
): Band {
  const { unit, least, most } = claims;
  const isExact = sum.step === unit;
  const room = (isExact ? 2 : 1) * (Math.abs(last - first) + 4);
  const [losses, shares] = [new Float64Array(room), new Float64Array(room)];
  [losses[0], shares[0]] = [start.loss, start.share];
  let count = 1;
  /** Neither rounding nor a grid's blur may turn the line back, or take it out of the support. */
  function add(loss: number, share: number): void {
    const inside = Math.min(most, Math.max(least, loss));
    losses[count] = sign * Math.max(sign * inside, sign * losses[count - 1]);
    shares[count] = Math.min(shares[count - 1], Math.max(0, share));
    count++;
  }
  function shareOf(k: number): number {
    // A last value that is mere noise must not hold down the next band's.
    const isNoise = k === last && sum.errors[k] > 1e-5 * sum.shares[k];
    return isNoise ? Math.max(0, sum.shares[k]) + sum.errors[k] : sum.shares[k] * (1 - sign * TIE);
  }

  if (isExact) {
    // Point k holds from the multiple k up to the next.
    const multiple = multiplesOf(unit);
    const entry = (k: number): number => multiple(sum.origin + k + (sign > 0 ? 0 : 1));
    const startsEarlier = sign > 0 ? entry(first) > start.loss : entry(first) <= start.loss;
    for (let k = startsEarlier ? first - sign : first; sign * k <= sign * last; k += sign) {
      add(entry(k), Infinity);
      add(entry(k), shareOf(Math.max(0, k)));
    }
    add(lossAt(sum, last), Infinity);
  } else {
    add(start.loss, between(sum.shares, placeOf(sum, start.loss)) * (1 - sign * TIE));
    for (let k = first; sign * k <= sign * last; k += sign) add(lossAt(sum, k), shareOf(k));
  }
  const end = losses[count - 1];
  if (end === (sign > 0 ? most : least)) add(end, 0);
  return new Band(
    sign,
    losses.subarray(0, count),
    shares.subarray(0, count),
    isExact ? 0 : tolerance,
  );
}
