// Compound sums worked out without a transform. Each truth is { cdf, survival }.
import { lawOf } from "../../../lib/core/margins/make-margin";
import { gammaProbability } from "../../../lib/core/numerics/incomplete-gamma";

/** [k, P(N = k)] for the counts that can matter. */
export function termsOf(count) {
  const [from, to] = [count.quantile(1e-25), count.tailQuantile(1e-25)];
  const share = (k) =>
    count.cdf(k) < 0.5
      ? count.cdf(k) - count.cdf(k - 1)
      : count.survival(k - 1) - count.survival(k);
  const counts =
    lawOf(count)
      .atoms?.()
      .values.filter((k) => k >= from && k <= to) ??
    Array.from({ length: to - from + 1 }, (_, i) => from + i);
  return Array.from(counts, (k) => [k, share(k)]);
}

/** From the probability that k claims add up to more than x, or to no more. */
export function series(count, ofClaims) {
  const terms = termsOf(count);
  const total = (x, upper) =>
    terms.reduce((sum, [k, p]) => sum + p * (k === 0 ? Number(!upper) : ofClaims(k, x, upper)), 0);
  return { cdf: (x) => total(x, false), survival: (x) => total(x, true) };
}

export const gammaSeries = (count, shape, rate = 1) =>
  series(count, (k, x, upper) => gammaProbability(rate * x, k * shape, upper));

/** Lévy's distribution has an infinite mean, and k of its claims add up to k² times one. */
export const levySeries = (count) =>
  series(count, (k, x, upper) => gammaProbability((k * k) / (2 * x), 0.5, !upper));

export function fromAtoms(atoms) {
  const total = (holds) => atoms.reduce((sum, [x, p]) => sum + (holds(x) ? p : 0), 0);
  return { cdf: (x) => total((y) => y <= x), survival: (x) => total((y) => y > x) };
}

/** Events that come independently, each with its loss and its count. */
export function enumerated(events) {
  let atoms = [[0, 1]];
  for (const [loss, count] of events) {
    const terms = termsOf(count);
    atoms = atoms.flatMap(([x, p]) =>
      terms.filter(([, q]) => p * q > 1e-19).map(([k, q]) => [x + k * loss, p * q]),
    );
  }
  return fromAtoms(atoms);
}

/** Panjer's recursion for a Poisson count, where `masses[k]` is the probability of a claim of k. */
export function panjer(mean, masses, length) {
  const sums = new Float64Array(length);
  sums[0] = Math.exp(mean * (masses[0] - 1));
  for (let n = 1; n < length; n++) {
    let total = 0;
    for (let k = 1; k <= Math.min(n, masses.length - 1); k++) total += k * masses[k] * sums[n - k];
    sums[n] = (mean * total) / n;
  }
  return sums;
}

export const LEVELS = [1e-15, 1e-9, 1e-6, 1e-3, 0.03, 0.2, 0.37, 0.5];
export const TAILS = [0.41, 0.23, 0.1, 0.01, 1e-3, 3e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];

/** Where the distribution function is flat, a level is uncertain by this share of itself. */
const FLAT = 1e-6;

/** The levels at which the true quantile is not within this relative error of the margin's. */
export function misses(margin, truth, error = 1e-4, levels = LEVELS, tails = TAILS) {
  const around = (x) => [x * (1 - error), x * (1 + error)];
  const between = (low, share, high) => low <= share * (1 + FLAT) && share * (1 - FLAT) <= high;
  const low = levels.filter((p) => {
    const [left, right] = around(margin.quantile(p));
    return !between(left && truth.cdf(left), p, truth.cdf(right));
  });
  const high = tails.filter((t) => {
    const [left, right] = around(margin.tailQuantile(t));
    return !between(truth.survival(right), t, left === 0 ? 1 : truth.survival(left));
  });
  return [...low.map((p) => `level ${p}`), ...high.map((t) => `tail ${t}`)];
}
