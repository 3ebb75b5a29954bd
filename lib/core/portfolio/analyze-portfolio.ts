import { bestES, worstES } from "../bounds/es-bounds";
import { bestVaR, type VaRBound, type VaRBoundOptions, worstVaR } from "../bounds/var-bounds";
import type { Margin } from "../margins/margin";
import { sum } from "../numerics/statistics";
import { requireLevel, requireOneOf, requireOptions, requireThat } from "../support/checks";
import { AssumptionError } from "../support/errors";
import { withSummary } from "../support/summary";
import type { FitTailsOptions } from "../tails/fit-tails";
import type { PortfolioAnalysis } from "./analysis";
import { summarizeAnalysis } from "./analysis-tables";
import { varying, withConstants } from "./constants";
import { historicalRisk } from "./historical";
import { MODEL_EFFORTS, type ModelEffort, simulateModels } from "./models";
import { unlessUndefined } from "./notes";
import { infiniteShortfall, riskWarnings } from "./risk-warnings";
import { type Portfolio, risksOf } from "./risks";

export interface AnalysisOptions
  extends FitTailsOptions, Pick<VaRBoundOptions, "tolerance" | "maxCells" | "seed"> {
  /** A name for each margin. Tables and fits bring their own. */
  names?: readonly string[];
  /**
   * The work to spend on the simulated models: "quick" (the default) is about a second's, and "full"
   * aims at the standard errors of `modelVaR` and `modelES`. It also gives best ES its usual budget.
   */
  models?: ModelEffort;
}

/** The best cases lie near 0, where more digits cost much and tell little. */
const BEST_TOLERANCE = 0.005;

/** Best ES may spend whatever it is given. A book's takes some cells for each loan, and then is tight. */
const QUICK_ES_CELLS = { fewest: 2 ** 21, perRisk: 512 };

/**
 * The whole picture of a portfolio, given as a table of losses, a loan book, a list of events, tail
 * fits or margins: the best, comonotonic and worst VaR, the best and worst ES, and both measures for
 * independent risks. For a table it fits each series' tail, as `fitTails` does, and keeps the observed
 * losses below the threshold. It then adds the historical figures, and those under a fitted Gaussian
 * and t copula. This is what `var-bounds analyze` runs, and `plotDependenceLine` draws it.
 *
 * @example
 * const analysis = analyzePortfolio(0.99, repeat(pareto({ shape: 2 }), 8));
 * analysis.comonotonic; // => 72.0000
 * analysis.worst.value; // => 141.6663
 * analysis.worstES?.value; // => 152.000
 * analyzePortfolio(0.99, smiTails()).best; // => null
 */
export function analyzePortfolio(
  level: number,
  portfolio: Portfolio,
  options: AnalysisOptions = {},
): PortfolioAnalysis {
  requireLevel(level);
  requireOptions("analyzePortfolio", options, [
    "quantile",
    "method",
    "names",
    "models",
    "tolerance",
    "maxCells",
    "seed",
    "onProgress",
  ]);
  const {
    quantile,
    method,
    models: effort = "quick",
    tolerance,
    maxCells,
    seed,
    onProgress,
  } = options;
  requireOneOf("models", effort, MODEL_EFFORTS);
  const risks = risksOf(portfolio, { quantile, method, onProgress });
  const { margins, tails, table, constants, units, decisions, book = null, events = null } = risks;
  const { names = risks.names } = options;
  requireThat(
    Array.isArray(names) && names.length === margins.length,
    "names",
    `hold a name for each of the ${margins.length} risks`,
    names,
  );

  const moving = varying(margins, constants);
  const bounding = { tolerance, maxCells, seed, onProgress };
  const loosely = { ...bounding, tolerance: tolerance ?? BEST_TOLERANCE };
  const worst = withConstants(worstVaR(level, moving, bounding), constants);
  const found = bestIfDefined(level, moving, loosely);
  const best = found.best && withConstants(found.best, constants);
  const comonotonic = sum(margins.map((margin) => margin.quantile(level)));
  // A few years' totals were not what was fitted, and have no quantile at such a level.
  const isShort = events?.fits && (events.totals?.columns[0].length ?? 0) * (1 - level) < 0.999;
  const history = table ?? (isShort ? null : events?.totals);
  const observed = history && historicalRisk(level, history, { best, worst, comonotonic });

  const notes = best ? [] : ["Best ES and the models need whole margins too, and are left out."];
  if (isShort)
    notes.push(`The list has too few ${events.period}s for a historical VaR at this level.`);
  const shortfall = <T extends { value: number }>(side: string, bound: () => T): T | null =>
    unlessUndefined(`${side} ES`, () => withConstants(bound(), constants), notes);
  const quickCells = Math.max(QUICK_ES_CELLS.fewest, QUICK_ES_CELLS.perRisk * moving.length);
  const esCells = maxCells ?? (effort === "full" ? undefined : quickCells);
  const shortfalls = {
    worstES: shortfall("worst", () => worstES(level, moving)),
    bestES:
      best && shortfall("best", () => bestES(level, moving, { ...loosely, maxCells: esCells })),
    historicalES: observed?.ES ?? null,
  };
  if (shortfalls.worstES?.value === Infinity)
    notes.push(infiniteShortfall(names, shortfalls.worstES.contributions));
  const models = best ? simulateModels(level, risks, { effort, seed, onProgress }, notes) : {};

  const warnings = [
    ...risks.warnings,
    ...(observed?.warnings ?? []),
    ...riskWarnings(level, risks),
    ...boundWarnings({ "worst VaR": worst, "best VaR": best }),
  ];
  if (shortfalls.bestES?.converged === false)
    notes.push(`The best ES is known only to its interval. ${shortfalls.bestES.reason}`);
  const valuesAtRisk = { worst, ...found, best, comonotonic, historical: observed?.VaR ?? null };
  const figures = { level, ...valuesAtRisk, ...shortfalls, models, units };
  return withSummary(
    { ...figures, names, margins, tails, book, events, decisions, notes, warnings },
    summarizeAnalysis,
  );
}

function bestIfDefined(
  level: number,
  margins: readonly Margin[],
  options: VaRBoundOptions,
): Pick<PortfolioAnalysis, "best" | "bestReason"> {
  try {
    return { best: bestVaR(level, margins, options), bestReason: null };
  } catch (error) {
    if (error instanceof AssumptionError) return { best: null, bestReason: error.message };
    throw error;
  }
}

function boundWarnings(bounds: Record<string, VaRBound | null>): string[] {
  return Object.entries(bounds).flatMap(([name, bound]) =>
    bound?.converged === false
      ? `The ${name} did not converge: its interval is wider than the tolerance. Both of its ends still hold. ${bound.reason}`
      : [],
  );
}
