// A negative binomial's tail falls only geometrically, so a table of its atoms can run to billions.
// A short one is kept as for the other counts. Otherwise the incomplete beta function serves.
import { betainc } from "../../numerics/special";
import { requireOptions, requirePositive, requireThat } from "../../support/checks";
import { atomsLaw } from "../atoms";
import { type Law, LIGHT_TAILS } from "../law";
import { labelOf, makeMargin } from "../make-margin";
import type { Margin } from "../margin";
import { type HalfMean, joinHalves } from "../quantile-means";
import { countAtoms, requireCountMean } from "./discrete";

const LONGEST_TABLE = 200_000;
/** The beta function loses as many digits as mean/size has, and this leaves it six. */
const LARGEST_SPREAD = 1e9;
/** A level this near to the top of an atom, relative to itself, counts as on it. */
const TIE = 1e-13;

/** P(N > k) or P(N ≤ k), where `spread` is mean/size. */
function shareOf(k: number, size: number, spread: number, upper: boolean): number {
  if (k < 0 || k === Infinity) return Number(upper === k < 0);
  // Of the two odds, the smaller one has all its digits.
  return spread < 1
    ? betainc(spread / (1 + spread), k + 1, size, true, !upper)
    : betainc(1 / (1 + spread), size, k + 1, true, upper);
}

/** The least whole number from which on a condition holds. */
function firstCount(holds: (k: number) => boolean, guess: number): number {
  let [low, high] = [-1, Math.ceil(guess)];
  while (!holds(high)) [low, high] = [high, 2 * high];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle;
  }
  return high;
}

function betaLaw(mean: number, size: number): Law {
  const spread = mean / size;
  const cdf = (x: number): number => shareOf(Math.floor(x), size, spread, false);
  const survival = (x: number): number => shareOf(Math.floor(x), size, spread, true);
  const fromBelow = (p: number): number => firstCount((k) => cdf(k) >= p * (1 - TIE), mean);
  const fromAbove = (t: number): number =>
    t === 0 ? Infinity : firstCount((k) => survival(k) <= t * (1 + TIE), mean);
  function halfMean(quantile: (share: number) => number, upper: boolean): HalfMean {
    // k·P(k) is the mean times the probability of k − 1 at a size that is larger by 1.
    const integral = (share: number, k: number): number =>
      share &&
      mean * shareOf(k - 1, size + 1, spread, upper) +
        k * (share - shareOf(k, size, spread, upper));
    return (from, width) => {
      const [outer, inner] = [quantile(from), quantile(from + width)];
      const average = (integral(from + width, inner) - integral(from, outer)) / width;
      return Math.min(Math.max(average, Math.min(outer, inner)), Math.max(outer, inner));
    };
  }
  return {
    quantile: (p) => (p > 0.5 ? fromAbove(1 - p) : fromBelow(p)),
    tailQuantile: (t) => (t > 0.5 ? fromBelow(1 - t) : fromAbove(t)),
    cdf,
    survival,
    ...joinHalves(halfMean(fromBelow, false), halfMean(fromAbove, true)),
    jumps: Float64Array.of(0),
    unit: 1,
    tailIndex: LIGHT_TAILS,
    costly: true,
  };
}

function negativeBinomialLaw(mean: number, size: number): Law {
  const spread = mean / size;
  const length = 750 * spread + 80 * Math.sqrt(mean * (1 + spread));
  if (length > LONGEST_TABLE) return betaLaw(mean, size);
  const mode = Math.max(0, Math.floor(mean - spread));
  const atoms = countAtoms(mode, (k) => (mean + k * spread) / ((k + 1) * (1 + spread)));
  return atomsLaw(atoms, [0, mean > 0 ? Infinity : 0]);
}

/**
 * A number of claims that varies more than a Poisson count does: its variance is mean + mean²/size.
 * The `mean` is at most 10⁸. The `size` need not be whole, and a large one gives the Poisson.
 *
 * @example
 * negativeBinomial({ mean: 2.5, size: 2 }).quantile(0.99); // => 10
 */
export function negativeBinomial(parameters: { mean: number; size: number }): Margin {
  requireOptions("negativeBinomial", parameters, ["mean", "size"]);
  const { mean, size } = parameters;
  requireCountMean(mean);
  requirePositive("size", size);
  requireThat(mean / size <= LARGEST_SPREAD, "size", "be at least 1e-9 times the mean", size);
  return makeMargin(
    labelOf("Negative binomial", mean, size),
    { family: "negativeBinomial", mean, size },
    negativeBinomialLaw(mean, size),
  );
}
