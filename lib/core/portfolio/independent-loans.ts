/**
 * The VaR and ES of a book whose loans default independently. `modelRisk` would draw every loan in
 * every scenario, and nearly all of those draws are no loss. Here each loan jumps from one scenario in
 * which it defaults to the next, by a geometric draw, so the work is that of the defaults alone.
 */
import { modelEstimate, type ModelEstimate } from "../dependence/models/model-estimate";
import { sampleES, upperTails } from "../dependence/models/sample-es";
import { sampleVaR } from "../dependence/models/sample-var";
import { DEFAULT_SEED, type Seed, uniformStream } from "../numerics/random";
import { sum } from "../numerics/statistics";
import { mapWithProgress, type ProgressListener } from "../support/progress";
import type { LoanBook } from "./loan-book";

/** The draws that one scenario takes on average. A loan that is in default takes none. */
export function drawsPerScenario({ probabilities }: LoanBook): number {
  return Math.max(1, sum(probabilities.filter((p) => p < 1)));
}

export function independentLoans(
  level: number,
  { margins, exposures, severities, probabilities }: LoanBook,
  { n, seed = DEFAULT_SEED, onProgress }: { n: number; seed?: Seed; onProgress?: ProgressListener },
): { VaR: ModelEstimate; ES: ModelEstimate } {
  const next = uniformStream(seed);
  const tails = upperTails(level, margins);
  const sizes = exposures.map((exposure, j) => exposure * severities[j]);
  const certain = sum(sizes.filter((_, j) => probabilities[j] === 1));
  const draws = { totals: new Float64Array(n).fill(certain), overshoots: new Float64Array(n) };
  const addLoan = (j: number): void => {
    const [size, overshoot] = [sizes[j], Math.max(0, sizes[j] - tails.cutoffs[j])];
    const stride = 1 / Math.log1p(-probabilities[j]);
    for (let i = -1; (i += 1 + Math.floor(stride * Math.log(next()))) < n;) {
      draws.totals[i] += size;
      draws.overshoots[i] += overshoot;
    }
  };
  const uncertain = [...probabilities.keys()].filter((j) => probabilities[j] % 1 > 0);
  mapWithProgress("Simulating", uncertain, addLoan, onProgress);
  const VaR = sampleVaR(level, draws.totals);
  const estimate = (
    measure: string,
    { value, standardError }: Omit<typeof VaR, "lowest">,
  ): ModelEstimate =>
    modelEstimate(`Simulated ${measure} of ${margins.length} independent loans at level ${level}`, {
      value,
      standardError,
      n,
      warnings: [],
    });
  return { VaR: estimate("VaR", VaR), ES: estimate("ES", sampleES(level, draws, VaR, tails)) };
}
