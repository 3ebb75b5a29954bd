import { constantsOf, varyingSeries, withConstants } from "../core/portfolio/constants";
import { InputError } from "../core/support/errors";
import { endsText } from "../core/support/known-digits";
import type { Summary } from "../core/support/summary";
import type { AnalyzedFiles } from "../files/analyze-files";
import {
  type BootstrapOptions,
  type BootstrapResult,
  bootstrapWorstVaR,
} from "../studies/bootstrap/bootstrap";

/** An analysis of files, with the estimation error of its worst VaR if that was asked for. */
export interface Findings extends AnalyzedFiles {
  readonly estimation?: { readonly options: BootstrapOptions; readonly result: BootstrapResult };
}

/** Adds the calibrated bootstrap interval. It draws blocks of rows, as volatility clusters. */
export async function withEstimationError(
  files: AnalyzedFiles,
  replications?: number,
): Promise<Findings> {
  const { losses, analysis, paths } = files;
  if (!losses) {
    const holds =
      files.content === "loans" || files.content === "events" ? files.content : "margins";
    throw new InputError(
      `--bootstrap resamples a table of series, but ${paths[0]} holds ${holds}.`,
    );
  }
  const { quantile, method, seed } = files.options;
  const kind = { interval: "calibrated", blockLength: "auto" } as const;
  const options = { ...kind, replications, quantile, method, seed };
  const moving = await bootstrapWorstVaR(analysis.level, varyingSeries(losses), options);
  const whole = withConstants(moving, constantsOf(losses));
  const estimates = moving.estimates.map((estimate) => estimate + (whole.value - moving.value));
  return { ...files, estimation: { options, result: { ...whole, estimates } } };
}

export function summarizeEstimation(result: BootstrapResult): Summary {
  const { value, lower, upper, confidence, estimates, blockLength, warnings } = result;
  return {
    title: `Estimation error of the worst VaR: a calibrated ${100 * confidence}% bootstrap interval`,
    header: ["estimate", "from", "to", "replications", "rows in a block"],
    rows: [[value, ...endsText(lower, upper), estimates.length, blockLength]],
    warnings,
  };
}
