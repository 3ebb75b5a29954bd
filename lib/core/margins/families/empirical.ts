import { countUpTo } from "../../numerics/search";
import { sortedCopy } from "../../numerics/statistics";
import { requireFinite, requireThat } from "../../support/checks";
import { collectAtoms, isSample } from "../atoms";
import { type Atoms, LIGHT_TAILS, type Law, PROBABILITY_FUZZ } from "../law";
import { lawOf, makeMargin } from "../make-margin";
import type { Margin } from "../margin";

export function sortedSample(sample: ArrayLike<number>): Float64Array {
  requireThat(
    isSample(sample) && sample.length > 0,
    "sample",
    "be a non-empty array of numbers",
    sample,
  );
  for (let i = 0; i < sample.length; i++) {
    if (!Number.isFinite(sample[i])) requireFinite(`sample[${i}]`, sample[i]);
  }
  return sortedCopy(sample);
}

/** Averages of the step function that takes each of the values on a cell of width 1/n. */
function stepMean(values: Float64Array): (from: number, width: number) => number {
  const n = values.length;
  // Summed outwards from the middle, so that an outlier spoils no sum that leaves it out.
  const sums = new Float64Array(n + 1);
  for (let i = n >>> 1; i < n; i++) sums[i + 1] = sums[i] + values[i];
  for (let i = n >>> 1; i > 0; i--) sums[i - 1] = sums[i] - values[i - 1];
  return (from, width) => {
    const first = Math.min(n - 1, Math.floor(n * (from + PROBABILITY_FUZZ)));
    const last = Math.min(n - 1, Math.ceil(n * (from + width - PROBABILITY_FUZZ)) - 1);
    if (last <= first) return values[first];
    const [head, tail] = [first + 1 - n * from, n * (from + width) - last];
    const total = head * values[first] + (sums[last] - sums[first + 1]) + tail * values[last];
    return total / (head + (last - first - 1) + tail);
  };
}

export function empiricalLaw(sorted: Float64Array): Law {
  const n = sorted.length;
  let atoms: Atoms | undefined;
  return {
    quantile: (p) => sorted[Math.max(0, Math.ceil(n * (p - PROBABILITY_FUZZ)) - 1)],
    tailQuantile: (t) => sorted[Math.max(0, n - 1 - Math.floor(n * (t + PROBABILITY_FUZZ)))],
    cdf: (x) => countUpTo(sorted, x) / n,
    survival: (x) => (n - countUpTo(sorted, x)) / n,
    quantileMean: stepMean(sorted),
    tailMean: stepMean(sorted.toReversed()),
    jumps: sorted,
    atoms: () => (atoms ??= collectAtoms(sorted, new Float64Array(n).fill(1 / n))),
    tailIndex: LIGHT_TAILS,
  };
}

/**
 * The distribution that gives each value of a sample the same probability. Its quantile is the left
 * one, a value of the sample, and a level typed as 0.99 means exactly 99/100.
 *
 * @example
 * empirical([10, 0, 2, 1]).quantile(0.75); // => 2
 */
export function empirical(sample: ArrayLike<number>): Margin {
  const sorted = sortedSample(sample);
  const spec = { family: "empirical", sample: Object.freeze(Array.from(sorted)) };
  return makeMargin(`Empirical(n = ${sorted.length})`, spec, empiricalLaw(sorted));
}

/** A sample that stands in for the distribution from which it was drawn. Its spec says so too. */
export function simulatedMargin(sample: ArrayLike<number>, label?: string): Margin {
  const drawn = empirical(sample);
  return makeMargin(
    label ?? `Simulated(n = ${sample.length})`,
    { ...drawn.spec!, simulated: true },
    { ...lawOf(drawn), approximation: { kind: "simulated" } },
  );
}
