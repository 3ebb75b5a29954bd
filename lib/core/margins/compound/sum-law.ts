// A compound sum's law, put together from its atom at 0 and its two halves.
import { fuzzAt, type Law, LIGHT_TAILS, mirroredStart, PROBABILITY_FUZZ } from "../law";
import type { Claims } from "./claims";
import { unresolvedBelow } from "./far-ends";
import { Half } from "./half";

/** The probability beyond which the sum is sure to have no gap. */
function continuousFrom({ severity, withoutSmoothClaim }: Claims): number | undefined {
  if (severity.continuousFrom === 0 && severity.quantile(0) === 0) return 0;
  // One claim from a tail that has no gap and no end can make any larger sum.
  const from = withoutSmoothClaim && withoutSmoothClaim + 4 * PROBABILITY_FUZZ;
  return from < 1 && severity.tailQuantile(0) === Infinity ? from : undefined;
}

export function sumLaw(claims: Claims): Law {
  const { count, severity, none, some, centre, most } = claims;
  const least = count.quantile(0) * severity.quantile(0);
  const upper = new Half(claims, claims.upper, { loss: centre, share: some });
  let made: Half | undefined;
  let aboveCentre: number | undefined;
  const above = (): number => (aboveCentre ??= upper.shareAt(centre));
  const lower = (): Half =>
    (made ??= new Half(claims, claims.lower, { loss: centre, share: some - above() }));

  /** The quantile that has t above it, and `positive` between it and the atom at 0. */
  function lossAt(t: number, positive: number, fuzz: number): number {
    if (t === 0) return most;
    if (positive <= fuzz) return least;
    return t < above() ? upper.lossAt(t) : lower().lossAt(positive);
  }

  /** The same for a window: t lies above it, and `positive`, which may be negative, below. */
  function meanOf(t: number, positive: number, width: number): number {
    if (positive + width <= 0) return 0;
    const high = Math.min(width, Math.max(0, above() - t));
    const low = Math.min(width - high, positive + width - high);
    const lowMean = low > 0 ? lower().mean(Math.max(0, positive), low) * (low / width) : 0;
    return lowMean + (high > 0 ? upper.mean(t, high) * (high / width) : 0);
  }

  const survival = (x: number): number =>
    x >= most ? 0 : x >= centre ? upper.shareAt(x) : x < 0 ? 1 : some - positiveUpTo(x);
  const positiveUpTo = (x: number): number =>
    x === 0 || x < claims.least ? 0 : lower().shareAt(x);
  const { resolution, tailIndex } = severity;
  const continuous = continuousFrom(claims);
  return {
    quantile: (p) => lossAt(1 - p, p - none, fuzzAt(p)),
    tailQuantile: (t) => lossAt(t, some - t, t > 0.5 ? PROBABILITY_FUZZ : fuzzAt(t)),
    cdf: (x) => (x < 0 ? 0 : x >= centre ? 1 - survival(x) : none + positiveUpTo(x)),
    survival,
    quantileMean: (from, width) => meanOf(mirroredStart(from, width), from - none, width),
    tailMean: (from, width) => meanOf(from, some - from - width, width),
    jumps: none > 0 || continuous !== 0 || severity.jumps ? Float64Array.of(least) : undefined,
    continuousFrom: continuous,
    tailIndex: most < Infinity ? LIGHT_TAILS : tailIndex && { ...tailIndex, lower: Infinity },
    resolution: resolution && { lower: resolution.lower, upper: unresolvedBelow(claims) },
    unit: claims.unit,
  };
}
