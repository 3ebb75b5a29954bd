import type { Margin } from "../margins/margin";

/** Risks that were read from a list. `analyzePortfolio` takes them as they are. */
export interface NamedRisks {
  readonly names: string[];
  readonly margins: Margin[];
  /** What the losses are measured in, to follow the words "The losses are in". */
  readonly units: string;
  /** What was decided on the way from the file to these margins, a sentence each. */
  readonly decisions: string[];
  /** What was left out or looks wrong, a sentence each. */
  readonly warnings: string[];
}
