import type { BestES, worstES } from "../bounds/es-bounds";
import type { VaRBound } from "../bounds/var-bounds";
import type { ModelEstimate } from "../dependence/models/model-estimate";
import type { Margin } from "../margins/margin";
import type { TailFit } from "../tails/tail-fit";
import type { EventRisks } from "./event-risks";
import type { LoanBook } from "./loan-book";

/** The simulated VaR under one copula, with the ES from the same draws. */
export interface AnalysisModel extends ModelEstimate {
  /** The copula's label, such as "t(ν = 5.2)". */
  readonly copula: string;
  readonly es: ModelEstimate;
}

export interface PortfolioAnalysis {
  readonly level: number;
  readonly names: readonly string[];
  readonly worst: VaRBound;
  /** `null` where a margin is known only in its tail. */
  readonly best: VaRBound | null;
  /** Why `best` is `null`, if it is. */
  readonly bestReason: string | null;
  /** The sum of the margins' own VaRs, which is the VaR if the risks move in step. */
  readonly comonotonic: number;
  /** The VaR of the observed total loss; `null` without data. */
  readonly historical: number | null;
  /** The bounds on expected shortfall. Where one is `null`, `notes` says why. */
  readonly worstES: ReturnType<typeof worstES> | null;
  readonly bestES: BestES | null;
  readonly historicalES: number | null;
  /** "independent" and, from data, the fitted "Gaussian" and "t". `notes` says why one is absent. */
  readonly models: Readonly<Record<string, AnalysisModel>>;
  /** What all these figures are measured in. */
  readonly units: string;
  readonly margins: readonly Margin[];
  /** `null` where margins were given. A constant series has no tail, and no entry here. */
  readonly tails: readonly TailFit[] | null;
  /** The loan book or the list of events that the margins came from, if they did. */
  readonly book: LoanBook | null;
  readonly events: EventRisks | null;
  /** What was decided in reading the data. */
  readonly decisions: readonly string[];
  /** What was not computed, or has to be read with care, and why. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
