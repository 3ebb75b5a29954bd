import { basename } from "node:path";
import type { PortfolioAnalysis } from "../core/portfolio/analysis";
import { counted, listed } from "../core/support/wording";
import { escapeHtml } from "../notebook/html";
import { tableHtml } from "../notebook/table-html";
import { plotContributions } from "../diagnostics/rearrangement/plot-contributions";
import { plotQqPanels } from "../diagnostics/tails/plot-qq-panels";
import {
  analysisWarnings,
  modelTitle,
  summarizeES,
  summarizeVaR,
} from "../core/portfolio/analysis-tables";
import { withThousands } from "../core/portfolio/amount-text";
import { severityFits } from "../core/portfolio/event-risks";
import { summarizeRisks } from "../core/portfolio/risk-tables";
import { plotEventCounts } from "../diagnostics/tails/plot-event-counts";
import { plotDependenceLine } from "../diagnostics/dependence/plot-dependence-line";
import { plotBootstrap } from "../studies/bootstrap/plot-bootstrap";
import type { BootstrapResult } from "../studies/bootstrap/bootstrap";
import { endsText, knownValue } from "../core/support/known-digits";
import type { Cell } from "../core/support/summary";
import type { VaRBound } from "../core/bounds/var-bounds";
import { type Findings, summarizeEstimation } from "./analysis-estimation";
import { qqPanels } from "../diagnostics/tails/qq-panels";
import { pageHtml } from "./page";
import { valueHtml } from "./value-html";

const MOST_RISK_ROWS = 1000;

export function analysisTitle(paths: readonly string[]): string {
  return `VaR bounds for ${listed(paths.map((path) => basename(path)))}`;
}

/** An analysis as one page that needs no network and no other file. */
export async function analysisReport({
  paths,
  analysis,
  losses,
  estimation,
}: Findings): Promise<string> {
  const title = analysisTitle(paths);
  const parts = [
    `<h1>${escapeHtml(title)}</h1>`,
    ...headline({ analysis, losses, estimation }),
    ...(await boundsSection(analysis)),
    ...shortfallSection(analysis),
    ...(await estimationSection(analysis, estimation)),
    ...(await contributionsSection(analysis)),
    ...(await risksSection(analysis)),
    ...readingSection(analysis),
  ];
  return pageHtml({ title, body: `<main>\n${parts.join("\n")}\n</main>` });
}

const paragraph = (text: string): string => `<p>${escapeHtml(text)}</p>`;

const strong = (figure: Cell): string => `<strong>${withThousands(figure)}</strong>`;

/** The answer, its units, the data behind it, and whatever casts doubt on it. */
function headline({
  analysis,
  losses,
  estimation,
}: Pick<Findings, "analysis" | "losses" | "estimation">): string[] {
  const { level, names, best, worst, worstES, units, book } = analysis;
  const shown = ({ value, lower, upper, exact }: VaRBound): string =>
    strong(exact ? value : knownValue(value, lower, upper));
  const range = best ? `lies between ${shown(best)} and` : "is at most";
  const { dates = [], columns } = losses ?? {};
  const span = dates.length > 0 ? `, from ${dates[0]} to ${dates.at(-1)}` : "";
  const data = columns
    ? ` The data are ${counted(columns[0].length, "row")} of losses${span}, and each figure is for the period of one row.`
    : "";
  const shortfall =
    worstES && worstES.value < Infinity
      ? ` Their expected shortfall is at most ${strong(worstES.upper)}.`
      : "";
  return [
    `<p>However these ${names.length.toLocaleString("en")} risks move together, the Value-at-Risk (VaR) of
    their total loss at level ${level} ${range} ${shown(worst)}, given each risk's own distribution.${shortfall}</p>`,
    ...(book
      ? [`<p>The expected loss is ${strong(book.expectedLoss)} under every dependence.</p>`]
      : []),
    ...(estimation ? [estimationSentence(estimation.result)] : []),
    paragraph(
      `All figures are in ${units}.${book || analysis.events ? "" : " A negative one is a gain."}${data}`,
    ),
    ...analysisWarnings(analysis).map(
      (text) => `<p class="warning"><strong>Warning:</strong> ${escapeHtml(text)}</p>`,
    ),
  ];
}

function estimationSentence({ lower, upper, confidence }: BootstrapResult): string {
  const [from, to] = endsText(lower, upper);
  return `<p>Those distributions are estimated. Allowing for that, the worst VaR lies between
  <strong>${from}</strong> and <strong>${to}</strong>, with ${100 * confidence}% confidence.</p>`;
}

async function boundsSection(analysis: PortfolioAnalysis): Promise<string[]> {
  const titled = Object.entries(analysis.models).map(([name, model]) => [
    modelTitle(name, model),
    model,
  ]);
  const explanations = [
    "No dependence can take the VaR below the best or above the worst. The comonotonic VaR, for risks that move in step, need not be the worst.",
    titled.length > 0 && "A model assumes one dependence, and its VaR is estimated by simulation.",
    "t" in analysis.models &&
      "The Gaussian and t copulas are fitted to the ranks of the losses; in the t, large losses come together more often, the more so the smaller its ν.",
    analysis.historical !== null &&
      "The historical VaR is that of the total loss as it was observed.",
  ];
  return [
    "<h2>Value-at-Risk</h2>",
    paragraph(explanations.filter(Boolean).join(" ")),
    await valueHtml(plotDependenceLine({ ...analysis, models: Object.fromEntries(titled) })),
    tableHtml(summarizeVaR(analysis)),
  ];
}

function shortfallSection(analysis: PortfolioAnalysis): string[] {
  return [
    "<h2>Expected shortfall</h2>",
    `<p>The expected shortfall (ES) is the average of the VaRs beyond the level. It is largest for risks
    that move in step, where it is the sum of their own.</p>`,
    tableHtml(summarizeES(analysis)),
    ...analysis.notes.map(paragraph),
  ];
}

async function estimationSection(
  { tails }: PortfolioAnalysis,
  estimation: Findings["estimation"],
): Promise<string[]> {
  if (!tails) return [];
  const opening = [
    "<h2>Estimation error</h2>",
    "<p>The figures above take the fitted tails as true. Other data from the same source would give other fits.",
  ];
  if (!estimation)
    return [
      ...opening,
      "That error was not measured: on a table, <code>--bootstrap</code> does so.</p>",
    ];
  return [
    ...opening,
    `To measure that, the rows were drawn again in blocks, which keep clusters of volatility, and every
    tail was fitted anew. The interval is a confidence interval, not a proven one.</p>`,
    tableHtml(summarizeEstimation(estimation.result)),
    await valueHtml(plotBootstrap(estimation.result)),
  ];
}

async function contributionsSection(analysis: PortfolioAnalysis): Promise<string[]> {
  const { worst, names, book } = analysis;
  if (book) {
    return [
      "<h2>Where the worst case comes from</h2>",
      "<p>The worst ES is the sum of the loans' own. The file fits.csv has them all.</p>",
      tableHtml(summarizeRisks(analysis)),
    ];
  }
  if (!worst.contributions) return [];
  return [
    "<h2>Where the worst case comes from</h2>",
    "<p>Each bar is a risk's average loss in the scenarios that make up the worst VaR.</p>",
    await valueHtml(plotContributions(worst, { names })),
  ];
}

async function risksSection(analysis: PortfolioAnalysis): Promise<string[]> {
  if (analysis.book) return [];
  const table = tableHtml(summarizeRisks(analysis), MOST_RISK_ROWS);
  const { events } = analysis;
  if (events?.fits) {
    return [
      "<h2>The fitted groups</h2>",
      `<p>A group's total is the sum of a random number of losses. That number is Poisson, or negative
      binomial if it scatters more. A loss is as observed up to the threshold, and follows a generalised
      Pareto distribution (GPD) beyond. The figures above take these fits as true, though the standard
      error (s.e.) of a shape shows how little a few large losses say about it.</p>`,
      table,
      ...(events.totals ? [await valueHtml(plotEventCounts(events))] : []),
      "<p>Where a severity is fitted well, its points follow the diagonal.</p>",
      await valueHtml(plotQqPanels(qqPanels(severityFits(events.fits)))),
    ];
  }
  if (!analysis.tails) return ["<h2>The risks</h2>", table];
  return [
    "<h2>The fitted tails</h2>",
    `<p>Above its threshold, each risk follows a generalised Pareto distribution (GPD) that is fitted to
    its excesses. A positive shape means a heavy tail. Its standard error (s.e.) shows
    how little a few excesses say about it.</p>`,
    table,
    "<p>Where a fit is good, its points follow the diagonal.</p>",
    await valueHtml(plotQqPanels(qqPanels(analysis.tails))),
  ];
}

function readingSection({ decisions }: PortfolioAnalysis): string[] {
  if (decisions.length === 0) return [];
  const items = decisions.map((decision) => `<li>${escapeHtml(decision)}</li>`);
  return ["<h2>How the data were read</h2>", `<ul>${items.join("\n")}</ul>`];
}
