import { gamma } from "../margins/families/gamma";
import type { Margin } from "../margins/margin";
import { negativeBinomial, poisson } from "../margins";
import { mean, sum } from "../numerics/statistics";

/** The number of losses in a period. */
export interface FrequencyFit {
  readonly family: "poisson" | "negativeBinomial";
  readonly mean: number;
  /** The counts' variance over their mean, which is 1 for a Poisson count; `null` for under 3 counts. */
  readonly dispersion: number | null;
  readonly margin: Margin;
}

const FEWEST_COUNTS = 3;

/** A Poisson count scatters more than the test allows in this share of all samples. */
const SIGNIFICANCE = 0.05;

/**
 * A count with the mean `rate`, which may rest on parts of periods too. It is Poisson unless the
 * `counts` of the whole periods scatter too much for that: under Poisson, Σ(n − n̄)²/n̄ is about χ².
 * Else it is the negative binomial with their ratio of variance to mean.
 */
export function fitFrequency(counts: Float64Array, rate: number): FrequencyFit {
  const [average, df] = [mean(counts), counts.length - 1];
  const scatter = sum(counts.map((count) => (count - average) ** 2)) / average;
  const dispersion = counts.length >= FEWEST_COUNTS && average > 0 ? scatter / df : null;
  if (dispersion === null || gamma({ shape: df / 2, rate: 0.5 }).survival(scatter) > SIGNIFICANCE)
    return { family: "poisson", mean: rate, dispersion, margin: poisson({ mean: rate }) };
  const margin = negativeBinomial({ mean: rate, size: rate / (dispersion - 1) });
  return { family: "negativeBinomial", mean: rate, dispersion, margin };
}
