import { sum } from "../../numerics/statistics";
import {
  requireFinite,
  requireInteger,
  requireOptions,
  requireProbability,
  requireThat,
} from "../../support/checks";
import { atomsLaw, collectAtoms, isSample, toProbabilities } from "../atoms";
import type { Atoms } from "../law";
import { labelOf, makeMargin } from "../make-margin";
import type { Margin } from "../margin";

const MOST_VALUES = 1_000_000;
/** A count keeps a table of about 77 standard deviations, and this holds it to a million entries. */
const LARGEST_COUNT = 100_000_000;
/** The weight of a count's mode. It is large, so that the rarest values don't underflow too soon. */
const PEAK = 2 ** 100;

/**
 * A loss that takes each of the `values` with its probability, as a loan does. The values may come
 * in any order and may repeat. The probabilities must add up to 1, within 1e-9.
 *
 * @example
 * const loan = discrete({ values: [0, 45], probabilities: [0.98, 0.02] });
 * loan.quantile(0.98); // => 0
 * loan.quantile(0.99); // => 45
 */
export function discrete(parameters: {
  values: ArrayLike<number>;
  probabilities: ArrayLike<number>;
}): Margin {
  requireOptions("discrete", parameters, ["values", "probabilities"]);
  const { values, probabilities } = parameters;
  const fits = isSample(values) && values.length > 0 && values.length <= MOST_VALUES;
  requireThat(fits, "values", "be an array of 1 to 1,000,000 numbers", values);
  for (let i = 0; i < values.length; i++) requireFinite(`values[${i}]`, values[i]);
  const shares = toProbabilities("probabilities", probabilities, values.length);
  const atoms = collectAtoms(Float64Array.from(values), shares);
  const spec = {
    family: "discrete",
    values: Object.freeze(Array.from(values)),
    probabilities: Object.freeze(Array.from(probabilities)),
  };
  const { length } = atoms.values;
  const label = length <= 4 ? labelOf("Discrete", ...atoms.values) : `Discrete(${length} values)`;
  return makeMargin(label, spec, atomsLaw(atoms));
}

/** A count's atoms, outwards from its mode. `ratio(k)` is P(k + 1)/P(k). */
export function countAtoms(mode: number, ratio: (k: number) => number): Atoms {
  const [down, up]: number[][] = [[], []];
  const rarest = PEAK * Number.MIN_VALUE;
  for (let k = mode, weight = PEAK; weight > rarest; weight *= ratio(k++)) up.push(weight);
  for (let k = mode - 1, weight = PEAK; k >= 0 && (weight /= ratio(k)) > rarest; k--) {
    down.push(weight);
  }
  const first = mode - down.length;
  const weights = Float64Array.from(down.reverse().concat(up));
  const total = sum(weights);
  return {
    values: weights.map((_, k) => first + k),
    probabilities: weights.map((weight) => weight / total),
  };
}

export function requireCountMean(mean: number): void {
  const valid = typeof mean === "number" && mean >= 0 && mean <= LARGEST_COUNT;
  requireThat(valid, "mean", "be a number from 0 to 100,000,000", mean);
}

/**
 * The Poisson distribution, as of a number of claims. Its `mean` is at most 10⁸.
 *
 * @example
 * poisson({ mean: 2.5 }).quantile(0.99); // => 7
 */
export function poisson(parameters: { mean: number }): Margin {
  requireOptions("poisson", parameters, ["mean"]);
  const { mean } = parameters;
  requireCountMean(mean);
  const atoms = countAtoms(Math.floor(mean), (k) => mean / (k + 1));
  const law = atomsLaw(atoms, [0, mean > 0 ? Infinity : 0]);
  return makeMargin(labelOf("Poisson", mean), { family: "poisson", mean }, law);
}

/**
 * The number of defaults among `size` independent loans, each with this `probability`. The size is
 * at most 10⁸.
 *
 * @example
 * binomial({ size: 100, probability: 0.02 }).quantile(0.99); // => 6
 */
export function binomial(parameters: { size: number; probability: number }): Margin {
  requireOptions("binomial", parameters, ["size", "probability"]);
  const { size, probability } = parameters;
  requireInteger("size", size, 0, LARGEST_COUNT);
  requireProbability("probability", probability);
  const odds = probability / (1 - probability);
  const mode = Math.min(size, Math.floor((size + 1) * probability));
  const atoms = countAtoms(mode, (k) => (k === size ? 0 : (odds * (size - k)) / (k + 1)));
  const law = atomsLaw(atoms, [probability < 1 ? 0 : size, probability > 0 ? size : 0]);
  const spec = { family: "binomial", size, probability };
  return makeMargin(labelOf("Binomial", size, probability), spec, law);
}
