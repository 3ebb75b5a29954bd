/**
 * The bounds say what any dependence could do, and these models what a plausible one does. They are
 * simulated, so their cost is the user's choice: "quick" spends about a second and leaves out what
 * does not fit into it, and "full" draws as `modelVaR` and `modelES` do by default.
 */
import type { Copula } from "../dependence/copulas/copula";
import { independence } from "../dependence/copulas/extremes";
import { fitBothCopulas } from "../dependence/copulas/fit-copula";
import { type ModelOptions, modelRisk } from "../dependence/models/model-risk";
import { MOST_DRAWS } from "../dependence/models/simulation";
import { summaryOf, type Summary, withSummary } from "../support/summary";
import type { Table, TableLike } from "../support/table";
import { counted, optionHint } from "../support/wording";
import type { AnalysisModel } from "./analysis";
import { varying, varyingSeries, withConstants } from "./constants";
import { drawsPerScenario, independentLoans } from "./independent-loans";
import { unlessUndefined } from "./notes";
import type { Risks } from "./risks";

export type ModelEffort = "quick" | "full" | "none";

export const MODEL_EFFORTS: readonly ModelEffort[] = ["quick", "full", "none"];

/** A quick model draws this many single losses, within a range of scenarios beyond VaR. */
const QUICK = { losses: 500_000, fewestBeyond: 100, mostBeyond: 1000 };

/** The most single losses of the shortest sound simulation, and the most pairs of losses to rank. */
const LIMITS = {
  quick: { losses: 5e6, pairs: 1e6 },
  full: { losses: 2e9, pairs: Infinity },
};

/** A book is worth more draws, as its model is the only one, and draws nothing but the defaults. */
const DEFAULTS_PER_LOSS = 20;
const FULL_BOOK = { defaults: 5e7, mostBeyond: 20_000 };

/** A copula is not fitted to a part of the rows that is smaller than this. */
const FEWEST_RANKED_ROWS = 500;

/** The series at `count` of their rows, evenly spread. */
function thinned({ names, columns }: Table, count: number): TableLike {
  const pick = (column: Float64Array): Float64Array =>
    new Float64Array(count).map((_, k) => column[Math.floor((k * column.length) / count)]);
  return { names, columns: columns.map(pick) };
}

export function simulateModels(
  level: number,
  { margins: all, table, constants, book }: Risks,
  { effort, ...options }: ModelOptions & { effort: ModelEffort },
  notes: string[],
): Record<string, AnalysisModel> {
  if (effort === "none") return {};
  const margins = varying(all, constants);
  const d = book ? drawsPerScenario(book) : margins.length;
  const holding = (beyond: number): number => Math.round(beyond / Math.min(level, 1 - level));
  const shortest = d * holding(QUICK.fewestBeyond);
  const leaveOut = (what: string): void => {
    const isPossible = shortest <= LIMITS.full.losses;
    const remedy = isPossible ? ` Ask for them with ${optionHint("models", "full")}.` : "";
    notes.push(`${what} are left out, as they would take long.${remedy}`);
  };
  const most = LIMITS[effort].losses * (book && effort === "quick" ? DEFAULTS_PER_LOSS : 1);
  if (shortest > most || holding(QUICK.fewestBeyond) > MOST_DRAWS) {
    leaveOut("The models");
    return {};
  }

  const copulas: Record<string, Copula> = { independent: independence() };
  const losses = table && varyingSeries(table);
  if (losses?.names.length === d) {
    const rows = losses.columns[0].length;
    const affordable = Math.floor(LIMITS[effort].pairs / ((d * (d - 1)) / 2));
    if (affordable < Math.min(rows, FEWEST_RANKED_ROWS)) {
      leaveOut("The fitted copulas");
    } else {
      const used = Math.min(rows, affordable);
      const fit = () => fitBothCopulas(thinned(losses, used), options.onProgress);
      const fitted = unlessUndefined("fitted copula", fit, notes);
      if (fitted) Object.assign(copulas, { Gaussian: fitted.gaussian, t: fitted.t });
      if (fitted && used < rows) {
        notes.push(
          `The copulas are fitted to ${counted(used, "row")}, evenly spread. Use all with ${optionHint("models", "full")}.`,
        );
      }
      notes.push(...(fitted?.t.warnings ?? []));
    }
  }

  const quickDraws = Math.max(
    holding(QUICK.fewestBeyond),
    Math.min(holding(QUICK.mostBeyond), Math.round(QUICK.losses / d)),
  );
  const n = effort === "quick" ? quickDraws : undefined;
  const loanDraws = Math.max(
    quickDraws,
    n ?? Math.min(MOST_DRAWS, holding(FULL_BOOK.mostBeyond), Math.round(FULL_BOOK.defaults / d)),
  );
  const models = Object.entries(copulas).flatMap(([name, copula]) => {
    const simulate = () =>
      book
        ? independentLoans(level, book, { ...options, n: loanDraws })
        : modelRisk(level, margins, copula, { ...options, n });
    const risk = unlessUndefined(`${name} model`, simulate, notes);
    if (!risk) return [];
    const [VaR, es] = [risk.VaR, risk.ES].map((figure) => withConstants(figure, constants));
    const model = withSummary(
      { ...VaR, copula: copula.label, es },
      () => summaryOf(VaR) as Summary,
    );
    return [[name, model] as const];
  });
  return Object.fromEntries(models);
}
