// How the error of a computed or simulated law passes to the laws that are built of it.
import type { Approximation, Law } from "./law";

/** The largest of the errors, which holds for a mixture of these laws. */
export function worstApproximation(laws: readonly Law[]): Approximation | undefined {
  let worst: Approximation | undefined;
  for (const { approximation: next } of laws) {
    if (!next || worst?.kind === "simulated") continue;
    worst =
      !worst || next.kind === "simulated"
        ? next
        : {
            kind: "computed",
            relativeError: Math.max(worst.relativeError, next.relativeError),
            absoluteError: Math.max(worst.absoluteError ?? 0, next.absoluteError ?? 0),
          };
  }
  return worst;
}

/** That of shift + factor·L. The error stays in proportion to L, and so not to the shifted loss. */
export function movedApproximation(
  { approximation }: Law,
  factor: number,
  shift: number,
): Approximation | undefined {
  if (approximation?.kind !== "computed") return approximation;
  const { relativeError, absoluteError = 0 } = approximation;
  return {
    ...approximation,
    absoluteError: factor * absoluteError + relativeError * Math.abs(shift),
  };
}

/** That of a compound sum, which is itself computed to `accuracy`. */
export function summedApproximation(count: Law, claim: Law, accuracy: number): Approximation {
  const inherited = worstApproximation([count, claim]);
  if (inherited?.kind === "simulated") return inherited;
  const { relativeError = 0, absoluteError = 0 } = inherited ?? {};
  return {
    kind: "computed",
    relativeError: accuracy + relativeError,
    absoluteError: absoluteError && absoluteError * count.tailQuantile(1e-12),
  };
}
