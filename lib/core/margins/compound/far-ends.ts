// Past the last band a compound sum goes on by a formula, fitted to where the bands end.
import { firstWhere } from "../../numerics/roots";
import type { Law } from "../law";
import type { Claims, Side } from "./claims";

export interface FarEnd {
  readonly lossAt: (share: number) => number;
  readonly shareAt: (loss: number) => number;
  readonly mean: (from: number, width: number) => number;
}

type Continuation = (claims: Claims, last: number, computed: (share: number) => number) => FarEnd;

/** A formula is fitted to the bands between their last probability and this many times that. */
const FITTED_SPAN = 30;
/** A tail of up to so many times a function's resolution is taken as a part of the wider one. */
const [SLIVER, WIDER_TAIL] = [1e6, 0.5];

/** The least probability that the bands must reach. Below it, rounding would soon be all that they hold. */
export function lastComputed(claims: Claims, { sign }: Side): number {
  const { some, none, severity } = claims;
  if (sign < 0)
    return Math.max(1e-20, 1e-11 * Math.min(none, some), severity.resolution ? 1e-12 * some : 0);
  return Math.max(1e-11 * some, unresolvedBelow(claims));
}

/** A user's function hides claims of a tiny probability, and each of the sum's claims may be one. */
export function unresolvedBelow({ count, severity }: Claims): number {
  return 1.001 * (severity.resolution?.upper ?? 0) * count.tailMean(0, 1);
}

/** A user's function vouches for the mean of its last sliver only as a small part of a wider tail. */
function claimMean({ tailMean, resolution }: Law, from: number, width: number): number {
  if (from > 0 || !resolution || width > SLIVER * resolution.upper) return tailMean(from, width);
  const whole = WIDER_TAIL * tailMean(0, WIDER_TAIL);
  if (whole === Infinity) return whole;
  return (whole - (WIDER_TAIL - width) * tailMean(width, WIDER_TAIL - width)) / width;
}

/**
 * A very large sum is its largest claim plus the rest. That claim has the severity's own tail, at
 * t/E[N]. The rest is taken to grow with log(1/t) as it last did. Under a heavy tail it hardly grows,
 * and under a light one it mostly grows ever more slowly, so that this errs on the high side.
 */
export const farUpperEnd: Continuation = ({ count, severity, most }, last, computed) => {
  const claims = count.tailMean(0, 1);
  const largest = (t: number): number =>
    severity.tailQuantile(Math.min(1, Math.max(t / claims, Number.MIN_VALUE)));
  const restAt = (t: number): number => computed(t) - largest(t);
  const [edge, largestAtEdge] = [computed(last), largest(last)];
  const growth = Math.max(0, restAt(last) - restAt(FITTED_SPAN * last)) / Math.log(FITTED_SPAN);
  const lossFrom = (claim: number, logRatio: number): number =>
    Math.min(most, edge + Math.max(0, claim - largestAtEdge) + growth * logRatio);
  const lossAt = (t: number): number =>
    t === 0 ? most : lossFrom(largest(t), Math.log(last) - Math.log(t));
  return {
    lossAt,
    shareAt(loss) {
      const least = severity.resolution ? last : Number.MIN_VALUE;
      const t = firstWhere((share) => lossAt(share) <= loss, least, last);
      return t === least ? 0 : t;
    },
    mean(from, width) {
      if (width / claims === 0) return lossAt(from + width);
      const spread = from > 0 ? (from / width) * Math.log1p(width / from) : 0;
      const logRatio = Math.log(last) - Math.log(from + width) + 1 - spread;
      return lossFrom(claimMean(severity, from / claims, width / claims), logRatio);
    },
  };
};

/** Towards its least value, the sum is taken to follow a power of the probability. */
export const farLowerEnd: Continuation = (claims, last, computed) => {
  const edge = computed(last);
  const least = Math.min(edge, claims.least);
  const ratio = (computed(FITTED_SPAN * last) - least) / (edge - least);
  const power = ratio > 1 && ratio < Infinity ? Math.log(ratio) / Math.log(FITTED_SPAN) : 0;
  const lossAt = (p: number): number =>
    p >= last ? edge : least + (edge - least) * (p / last) ** power;
  return {
    lossAt,
    shareAt(loss) {
      if (loss >= edge) return last;
      return loss <= least ? 0 : last * ((loss - least) / (edge - least)) ** (1 / power);
    },
    mean(from, width) {
      const to = from + width;
      const share =
        -Math.expm1((power + 1) * Math.log1p(-width / to)) / ((power + 1) * (width / to));
      return least + (lossAt(to) - least) * share;
    },
  };
};
