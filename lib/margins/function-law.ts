import { averageNearPole } from "../numerics/quadrature";
import { firstWhere } from "../numerics/roots";
import type { Law, Quantiles, Resolution } from "./law";
import { unresolvedTail } from "./make-margin";
import { type HalfMean, joinHalves } from "./quantile-means";

/** An integral stands only if guessing the unresolved tail in two ways changes it by less than this. */
const AGREEMENT = 1e-7;
const BLOCK = 16;

/**
 * The integral of q over [0, edge], continuing the integrals over the blocks [edge, 16·edge], … as
 * a geometric series. That is exact for a power tail, and infinite if the blocks don't shrink.
 */
function extrapolate(q: (p: number) => number, edge: number): number {
  const block = (from: number): number =>
    (BLOCK - 1) * from * averageNearPole(q, from, (BLOCK - 1) * from);
  const [near, far] = [block(edge), block(BLOCK * edge)];
  if (!Number.isFinite(near)) return near;
  const ratio = near / far;
  if (!(ratio > 0)) return edge * q(edge);
  return ratio > 1 - 1e-4 ? near * Infinity : (near * ratio) / (1 - ratio);
}

function halfMean(q: (p: number) => number, resolution: number): HalfMean {
  function integralFromZero(to: number): number {
    const upTo = (edge: number): number => {
      const [from, width] = [Math.min(edge, to), Math.abs(to - edge)];
      return extrapolate(q, edge) + (to - edge) * averageNearPole(q, from, width);
    };
    if (to < resolution) return to * q(resolution);
    const [estimate, check] = [upTo(resolution), upTo(BLOCK * resolution)];
    if (estimate === check) return estimate;
    const scale = Math.abs(estimate) + to * Math.abs(q(to));
    if (scale < Infinity && Math.abs(estimate - check) <= AGREEMENT * scale) return estimate;
    throw unresolvedTail("The mean of this tail");
  }
  return (from, width) => {
    if (from >= resolution) return averageNearPole(q, from, width);
    const whole = integralFromZero(from + width);
    if (from === 0 && width >= resolution) return whole / width;
    const scale = Math.abs(whole) + width * Math.abs(q(Math.max(resolution, width)));
    const unknown = Math.abs(extrapolate(q, resolution));
    if (scale < Infinity && unknown <= AGREEMENT * scale) return whole / (from + width);
    throw unresolvedTail("The mean of this tail");
  };
}

/** The law of a user's quantile function: the rest follows by bisection and quadrature. */
export function functionLaw(quantiles: Quantiles, resolution: Resolution): Law {
  const { quantile, tailQuantile } = quantiles;
  function survival(x: number): number {
    const t = firstWhere((t) => tailQuantile(t) <= x, resolution.upper, 1 - resolution.lower);
    if (t === resolution.upper) return 0;
    return t === 1 - resolution.lower ? 1 : t;
  }
  function cdf(x: number): number {
    if (x >= quantile(0.5)) return 1 - survival(x);
    const p = firstWhere((p) => quantile(p) > x, resolution.lower, 0.5);
    return p === resolution.lower ? 0 : p;
  }
  const means = joinHalves(
    halfMean(quantile, resolution.lower),
    halfMean(tailQuantile, resolution.upper),
  );
  return { quantile, tailQuantile, cdf, survival, ...means, resolution };
}
