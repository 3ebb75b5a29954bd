import { discrete } from "../margins/families/discrete";
import { requireMarginCount } from "../margins/portfolio";
import { sum } from "../numerics/statistics";
import { withSummary } from "../support/summary";
import { counted } from "../support/wording";
import { withThousands } from "./amount-text";
import type { NamedRisks } from "./named-risks";

/** Loans as risks: each loses its exposure times its severity if it defaults, and else nothing. */
export interface LoanBook extends NamedRisks {
  readonly exposures: Float64Array;
  /** Of default, as fractions. */
  readonly probabilities: Float64Array;
  /** The shares of the exposures that are lost at default. */
  readonly severities: Float64Array;
  /** The mean of the total loss, which is the same under every dependence. */
  readonly expectedLoss: number;
}

export function loanBook(loans: Omit<LoanBook, "margins" | "expectedLoss" | "units">): LoanBook {
  const { exposures, probabilities, severities } = loans;
  requireMarginCount(exposures.length);
  const sizes = exposures.map((exposure, j) => exposure * severities[j]);
  const margins = Array.from(probabilities, (p, j) =>
    discrete({ values: [0, sizes[j]], probabilities: [1 - p, p] }),
  );
  const expectedLoss = sum(sizes.map((size, j) => size * probabilities[j]));
  const units = "the money of the exposures, over the horizon of the default probabilities";
  return withSummary<LoanBook>({ ...loans, margins, expectedLoss, units }, (book) => ({
    title: [bookTitle(book), ...book.decisions].join(" "),
    header: ["name", "exposure", "probability", "severity"],
    rows: book.names.map((name, j) => [name, exposures[j], probabilities[j], severities[j]]),
    warnings: book.warnings,
  }));
}

export function isLoanBook(risks: object): risks is LoanBook {
  return "exposures" in risks && "expectedLoss" in risks;
}

export function bookTitle({ exposures, expectedLoss }: LoanBook): string {
  return `${counted(exposures.length, "loan")} with an exposure of ${withThousands(sum(exposures))} and an expected loss of ${withThousands(expectedLoss)}.`;
}
