import type { Basis } from "../margins/stand-ins";
import { roundedEstimate } from "../dependence/models/model-estimate";
import { intervalText, knownValue } from "../support/known-digits";
import type { Cell, Summary } from "../support/summary";
import type { AnalysisModel, PortfolioAnalysis } from "./analysis";

type Row = Cell[];

/** The VaRs of the total loss, then the bounds on its ES. */
export function summarizeAnalysis(analysis: PortfolioAnalysis): Summary {
  const { rows, ...rest } = summarizeVaR(analysis);
  const shortfalls = [boundRow("best ES", analysis.bestES), boundRow("worst ES", analysis.worstES)];
  return { ...rest, rows: [...rows, ...shortfalls], warnings: analysisWarnings(analysis) };
}

export function analysisWarnings({ warnings, bestReason }: PortfolioAnalysis): readonly string[] {
  return bestReason ? [...warnings, `There is no best VaR. ${bestReason}`] : warnings;
}

/** The VaRs of the total loss, from the best to the worst. */
export function summarizeVaR(analysis: PortfolioAnalysis): Summary {
  const { best, comonotonic, historical, worst } = analysis;
  return table("VaR", analysis, [
    boundRow("best", best),
    ...modelRows(analysis, (model) => model),
    ...historicalRows(historical),
    ["comonotonic", comonotonic, "the sum of the risks' own VaRs"],
    boundRow("worst", worst),
  ]);
}

/** The same for ES, whose worst case is the comonotonic one. */
export function summarizeES(analysis: PortfolioAnalysis): Summary {
  return table("ES", analysis, [
    boundRow("best", analysis.bestES),
    ...modelRows(analysis, (model) => model.es),
    ...historicalRows(analysis.historicalES),
    boundRow("worst", analysis.worstES),
  ]);
}

function table(measure: string, { level, names }: PortfolioAnalysis, rows: Row[]): Summary {
  return {
    title: `${measure} at level ${level} of the sum of ${names.length.toLocaleString("en")} risks`,
    header: ["dependence", measure, ""],
    rows,
  };
}

interface Bound extends Basis {
  readonly value: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly exact?: boolean;
}

function boundRow(name: string, bound: Bound | null): Row {
  if (!bound) return [name, null, "undefined"];
  const { value, lower = value, upper = value, exact = lower === upper } = bound;
  const { restsOn } = bound;
  if (value === Infinity) return [name, value, "infinite"];
  if (exact) return [name, value, restsOn ? `exact, given the ${restsOn}` : "exact"];
  const interval = intervalText(lower, upper);
  const claim =
    restsOn === "simulated margins"
      ? `in ${interval}, given the simulated margins`
      : `proven to lie in ${interval}${restsOn ? `, allowing for the ${restsOn}` : ""}`;
  return [name, knownValue(value, lower, upper), claim];
}

/** "independent", "fitted Gaussian" or "fitted t(ν = 5.2)". */
export function modelTitle(name: string, { copula }: AnalysisModel): string {
  return name === "independent" ? name : `fitted ${name === "t" ? copula : name}`;
}

function modelRows(
  { models }: PortfolioAnalysis,
  figureOf: (model: AnalysisModel) => AnalysisModel["es"],
): Row[] {
  return Object.entries(models).map(([name, model]) => {
    const { value, standardError } = roundedEstimate(figureOf(model));
    const error =
      standardError < Infinity
        ? `standard error ${standardError}`
        : "with too heavy a tail for a standard error";
    return [modelTitle(name, model), value, value < Infinity ? `simulated, ${error}` : "infinite"];
  });
}

function historicalRows(value: number | null): Row[] {
  return value === null ? [] : [["historical", value, "as observed"]];
}
