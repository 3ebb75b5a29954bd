// The sum of a random number of independent losses. Its distribution has no formula, and is computed
// by Fourier transform: `grid-sum.ts` does that on one grid, `next-band.ts` finds a grid that is fine
// enough for a band of losses, and `half.ts` joins the bands from the centre to each of `far-ends.ts`.
import { requireOptions } from "../../support/checks";
import { AssumptionError, InputError } from "../../support/errors";
import { summedApproximation } from "../approximation";
import { atomsLaw } from "../atoms";
import { nested } from "../combined/nesting";
import type { Law } from "../law";
import { lawOf, makeMargin } from "../make-margin";
import type { Margin, MarginLike } from "../margin";
import { toMargin } from "../portfolio";
import { claimsOf } from "./claims";
import { tableAround } from "./count-table";
import { formulaAround } from "./generating-function";
import { withListedAtoms } from "./listed-atoms";
import { ACCURACY } from "./next-band";
import { sumLaw } from "./sum-law";

/** What each compound sum was made of. */
const parts = new WeakMap<Margin, { frequency: Margin; severity: Margin }>();

function requireSeverity(severity: Margin): void {
  const law = lawOf(severity);
  if (law.definedFrom) {
    throw new AssumptionError(
      `severity, ${severity.label}, is defined only in its tail, but a compound sum needs the whole distribution. Use empiricalGpd.`,
    );
  }
  if (law.quantile(0) >= 0) return;
  throw new InputError(
    `severity must never be negative, but ${severity.label} goes down to ${law.quantile(0)}. ` +
      "To count gains as 0, use layer({ of, attachment: 0 }).",
  );
}

function compoundLaw(frequency: Margin, severity: Margin): Law {
  // A count of clusters, each with a count of claims, is a sum of the clusters' totals.
  const clusters = parts.get(frequency);
  if (clusters) {
    const total = compound({ frequency: clusters.severity, severity });
    return compoundLaw(clusters.frequency, total);
  }
  const generating = formulaAround(frequency.spec) ?? tableAround(frequency);
  const [count, claim] = [lawOf(frequency), lawOf(severity)];
  if (count.survival(0) * claim.survival(0) === 0) {
    return atomsLaw({ values: Float64Array.of(0), probabilities: Float64Array.of(1) });
  }
  const approximation = summedApproximation(count, claim, ACCURACY);
  const claims = claimsOf(count, generating, claim);
  return { ...withListedAtoms(sumLaw(claims), claims), approximation };
}

/**
 * The sum of a random number of independent losses, as of a business line in a year. The `frequency`
 * is any count, and the `severity` any margin that is never negative. Quantiles are computed when
 * first needed, to 1e-4 or better down to a tail probability of 1e-9, and follow the severity's own
 * tail beyond. Where that accuracy is out of reach, asking for the quantile throws.
 *
 * @example
 * const line = compound({
 *   frequency: poisson({ mean: 100 }),
 *   severity: logNormal({ meanLog: 0, sdLog: 2 }),
 * });
 * line.quantile(0.999); // => 5853
 */
export function compound(parameters: { frequency: MarginLike; severity: MarginLike }): Margin {
  requireOptions("compound", parameters, ["frequency", "severity"]);
  const frequency = toMargin(parameters.frequency, "frequency");
  const severity = toMargin(parameters.severity, "severity");
  requireSeverity(severity);
  const spec = frequency.spec &&
    severity.spec && { family: "compound", frequency: frequency.spec, severity: severity.spec };
  const label = `Compound(${frequency.label}, ${severity.label})`;
  const margin = nested([frequency, severity], () =>
    makeMargin(label, spec, compoundLaw(frequency, severity)),
  );
  parts.set(margin, { frequency, severity });
  return margin;
}
