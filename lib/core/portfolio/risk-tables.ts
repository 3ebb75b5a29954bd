/** The single risks of an analysis, as a table to read and as records with every digit. */
import type { Cell, Summary } from "../support/summary";
import { summarizeTails, type TailFit } from "../tails/tail-fit";
import type { PortfolioAnalysis } from "./analysis";
import { summarizeEventFits } from "./event-risks";
import { bookTitle, type LoanBook } from "./loan-book";

const MOST_LOANS_SHOWN = 15;

const rounded = (value: number): number => Number(value.toPrecision(4));

/** Each risk's fit. A constant among fitted risks has none. */
function fitsByRisk({ margins, tails, events }: PortfolioAnalysis): (TailFit | undefined)[] {
  if (events?.fits) return events.fits.map(({ severity }) => severity);
  const fits = new Map(tails?.map((tail) => [tail.wholeMargin ?? tail.margin, tail]));
  return margins.map((margin) => fits.get(margin));
}

/** The fits, the largest loans, or else the margins with their copies in one row. */
export function summarizeRisks(analysis: PortfolioAnalysis): Summary {
  const { level, names, margins, tails, book, events } = analysis;
  const ownVaR = (j: number): number => rounded(margins[j].quantile(level));
  if (book) return largestLoans(analysis, book);
  if (events?.fits) {
    const { title, header = [], rows } = summarizeEventFits(events.fits);
    return { title, header: [...header, "VaR"], rows: rows.map((row, j) => [...row, ownVaR(j)]) };
  }
  if (events) {
    const rows = margins.map((margin, j) => [
      names[j],
      rounded(margin.quantileMean(0, 1)),
      ownVaR(j),
    ]);
    return { title: `Total losses in a ${events.period}`, header: ["name", "mean", "VaR"], rows };
  }
  if (tails) {
    const { title, header = [] } = summarizeTails(tails);
    const rows = fitsByRisk(analysis).map((tail, j) => {
      const fit = tail ? summarizeTails([tail]).rows[0] : header.map(() => null);
      return [names[j], ...fit.slice(1), ownVaR(j)];
    });
    return { title, header: [...header, "VaR"], rows };
  }
  const starts = [...margins.keys()].filter((j) => margins[j] !== margins[j - 1]);
  const rows = starts.map((j, k) => {
    const last = (starts[k + 1] ?? margins.length) - 1;
    return [
      last > j ? `${names[j]} … ${names[last]}` : names[j],
      margins[j].label,
      last - j + 1,
      ownVaR(j),
    ];
  });
  return { title: "Margins", header: ["name", "margin", "copies", "VaR"], rows };
}

/** Worst ES is the sum of the loans' own, so it splits among them whether worst VaR does or not. */
function largestLoans({ worstES }: PortfolioAnalysis, book: LoanBook): Summary {
  const { names, exposures, probabilities, severities } = book;
  const parts = worstES?.contributions ?? [];
  const order = [...parts.keys()].sort((a, b) => parts[b] - parts[a]);
  const total = (loans: number[], of: (j: number) => number): number =>
    loans.reduce((sum, j) => sum + of(j), 0);
  const row = (name: string, loans: number[], terms: Cell[]): Cell[] => [
    name,
    total(loans, (j) => exposures[j]),
    ...terms,
    rounded(total(loans, (j) => exposures[j] * severities[j] * probabilities[j])),
    rounded(total(loans, (j) => parts[j])),
    `${((100 * total(loans, (j) => parts[j])) / (worstES?.value || 1)).toFixed(2)}%`,
  ];
  const rest = order.slice(MOST_LOANS_SHOWN);
  return {
    title: `${bookTitle(book)} The largest contributions to the worst ES:`,
    header: [
      "loan",
      "exposure",
      "probability",
      "severity",
      "expected loss",
      "contribution",
      "share",
    ],
    rows: [
      ...order
        .slice(0, MOST_LOANS_SHOWN)
        .map((j) => row(names[j], [j], [probabilities[j], severities[j]])),
      ...(rest.length > 0
        ? [row(`the other ${rest.length.toLocaleString("en")}`, rest, [null, null])]
        : []),
    ],
  };
}

function tailRecord(tail: TailFit | undefined): Record<string, Cell> {
  return {
    observations: tail?.observations ?? null,
    threshold: tail?.threshold ?? null,
    exceedances: tail?.exceedances ?? null,
    exceedance: tail?.exceedance ?? null,
    shape: tail?.shape ?? null,
    scale: tail?.scale ?? null,
    shapeError: tail?.standardErrors?.shape ?? null,
    scaleError: tail?.standardErrors?.scale ?? null,
    logLikelihood: tail?.logLikelihood ?? null,
    method: tail?.method ?? null,
    converged: tail?.converged ?? null,
  };
}

/** A record for each risk, with all its digits: its fit or its terms, its VaR and its contribution. */
export function riskRecords(analysis: PortfolioAnalysis): Record<string, Cell>[] {
  const { level, names, margins, tails, book, events, worst, worstES } = analysis;
  const describe = (tail: TailFit | undefined, j: number): Record<string, Cell> => {
    if (book)
      return {
        exposure: book.exposures[j],
        probability: book.probabilities[j],
        severity: book.severities[j],
      };
    if (!events?.fits) return tails ? tailRecord(tail) : { margin: margins[j].label };
    const { family, mean, dispersion } = events.fits[j].frequency;
    return { frequency: family, meanCount: mean, dispersion, ...tailRecord(tail) };
  };
  return fitsByRisk(analysis).map((tail, j) => ({
    name: names[j],
    ...describe(tail, j),
    valueAtRisk: margins[j].quantile(level),
    worstContribution: worst.contributions?.[j] ?? null,
    expectedShortfall: worstES?.contributions[j] ?? null,
  }));
}
