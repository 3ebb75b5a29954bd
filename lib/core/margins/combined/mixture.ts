// A mixture's distribution function is the weighted mean of its components'. Its quantile has no
// formula, but the components' atoms and the ends of their supports cut the line into stretches.
// A probability falls on an atom, or in a stretch that one component has to itself and can invert,
// or else in one where the distribution function is smooth and a root search is quick.
import { findSignChange, firstWhere, justBelow } from "../../numerics/roots";
import { countUpTo } from "../../numerics/search";
import { requireOptions, requireThat } from "../../support/checks";
import { AssumptionError } from "../../support/errors";
import { worstApproximation } from "../approximation";
import { atomsLaw, collectAtoms, toProbabilities } from "../atoms";
import { fuzzAt, type Law, PROBABILITY_FUZZ } from "../law";
import { lawOf, makeMargin } from "../make-margin";
import type { Margin, MarginLike } from "../margin";
import { toMargin } from "../portfolio";
import { type HalfMean, joinHalves } from "../quantile-means";
import { nested } from "./nesting";

interface Component {
  readonly law: Law;
  readonly weight: number;
}

/** The lower or the upper half of a law, each in the probabilities that are counted from its end. */
interface Half {
  /** 1 if losses rise with those probabilities, and −1 if they fall. */
  readonly sign: number;
  readonly share: "cdf" | "survival";
  readonly quantile: "quantile" | "tailQuantile";
  readonly mean: "quantileMean" | "tailMean";
}

const LOWER: Half = { sign: 1, share: "cdf", quantile: "quantile", mean: "quantileMean" };
const UPPER: Half = { sign: -1, share: "survival", quantile: "tailQuantile", mean: "tailMean" };

function shareOf(components: readonly Component[], { share }: Half, x: number): number {
  let total = 0;
  for (const { law, weight } of components) total += weight * law[share](x);
  return Math.min(1, total);
}

/** The loss in (low, high) at which the distribution function, smooth there, reaches a probability. */
function searchQuantile(
  components: readonly Component[],
  half: Half,
  p: number,
  low: number,
  high: number,
): number {
  const own = components.map(({ law }) => law[half.quantile](p));
  const min = Math.max(
    low,
    own.reduce((a, b) => Math.min(a, b)),
    -Number.MAX_VALUE,
  );
  const max = Math.min(
    high,
    own.reduce((a, b) => Math.max(a, b)),
  );
  if (min >= max) return max;
  const shortfall = (x: number): number => half.sign * Math.log(p / shareOf(components, half, x));
  const reached = (x: number): boolean => shortfall(x) <= 0;
  // A user's function may hide atoms, and far tails span too many powers of ten for a secant.
  if (p < 1e-15 || max === Infinity || components.some(({ law }) => law.resolution)) {
    return firstWhere(reached, min, max);
  }
  const size = Math.max(Math.abs(min), Math.abs(max));
  const range = { min: min / size, max: max / size, xTolerance: 0, fTolerance: 1e-15 };
  const guess = { x: (range.min + range.max) / 2, slope: -1 / (range.max - range.min) };
  const root = size * findSignChange((u) => shortfall(size * u), guess, range);
  return Math.min(max, Math.max(min, root));
}

function quantileOf(
  components: readonly Component[],
  cuts: Float64Array,
  half: Half,
): (p: number, fuzz: number) => number {
  const { sign, share } = half;
  // Signed so that it rises with the loss.
  const reachedAt = cuts.map((x) => sign * shareOf(components, half, x));
  return (p, fuzz) => {
    const k = countUpTo(reachedAt, sign * p - fuzz);
    const [low, high] = [cuts[k - 1] ?? -Infinity, cuts[k] ?? Infinity];
    const end = high < Infinity ? justBelow(high) : high;
    if (high < Infinity && sign * (p - shareOf(components, half, end)) >= 0) return high;
    const active = components.filter(({ law }) => law[share](low) !== law[share](end));
    if (active.length !== 1) return searchQuantile(components, half, p, low, high);
    const [{ law, weight }] = active;
    const others = shareOf(
      components.filter((other) => other !== active[0]),
      half,
      end,
    );
    const x = law[half.quantile](Math.min(1, Math.max(0, (p - others) / weight)));
    return Math.min(high, Math.max(low, x));
  };
}

/**
 * Between the quantiles at a window's ends, each component averages over a window of its own. What
 * those windows have too much or too little lies on atoms at the two ends.
 */
function meanOf(
  components: readonly Component[],
  half: Half,
  quantile: (p: number) => number,
): HalfMean {
  return (from, width) => {
    const [outer, inner] = [quantile(from), quantile(from + width)];
    if (outer === inner) return inner;
    let [excess, before] = [0, 0];
    for (const { law, weight } of components) {
      const start = from === 0 ? 0 : law[half.share](outer);
      const own = law[half.share](inner) - start;
      if (own > 0) excess += weight * own * (law[half.mean](start, own) - inner);
      before += weight * start;
    }
    if (before !== from) excess += (before - from) * (outer - inner);
    const mean = inner + excess / width;
    return Math.min(Math.max(mean, Math.min(inner, outer)), Math.max(inner, outer));
  };
}

/** The probability beyond which a property holds of all the components, and so of their mixture. */
function commonFrom(
  components: readonly Component[],
  property: (law: Law) => number | undefined,
): number | undefined {
  const starts = components.map(({ law }) => law.quantile(property(law) ?? 1));
  const start = starts.reduce((a, b) => Math.max(a, b));
  if (components.every(({ law }) => law.quantile(0) >= start)) return 0;
  // The quantile may jump up to that point, so the stretch begins just after.
  const from = shareOf(components, LOWER, start) + 4 * PROBABILITY_FUZZ;
  return from < 1 ? from : undefined;
}

/** Whether the supports are intervals that join up. */
function hasNoGap(components: readonly Component[]): boolean {
  const ends = components.map(({ law }) => [law.quantile(0), law.quantile(1)]);
  const isInterval = ({ law }: Component, i: number): boolean =>
    law.continuousFrom === 0 || ends[i][0] === ends[i][1];
  if (!components.every(isInterval)) return false;
  let reach = ends.sort((a, b) => (a[0] < b[0] ? -1 : 1))[0][0];
  return ends.every(([low, high]) => low <= reach && ((reach = Math.max(reach, high)), true));
}

function mixtureLaw(components: readonly Component[]): Law {
  const laws = components.map(({ law }) => law);
  const across = (pick: (a: number, b: number) => number, of: (law: Law) => number): number =>
    laws.map(of).reduce((a, b) => pick(a, b));
  const least = across(Math.min, (law) => law.quantile(0));
  const most = across(Math.max, (law) => law.tailQuantile(0));
  if (laws.every((law) => law.atoms)) {
    const atoms = laws.map((law) => law.atoms!());
    const values = Float64Array.from(atoms.flatMap((each) => Array.from(each.values)));
    const shares = atoms.flatMap(({ probabilities }, i) =>
      Array.from(probabilities, (p) => p * components[i].weight),
    );
    return atomsLaw(collectAtoms(values, Float64Array.from(shares)), [least, most]);
  }

  const ends = laws.flatMap((law) => [law.quantile(0), ...(law.jumps ?? []), law.tailQuantile(0)]);
  const cuts = Float64Array.from(new Set(ends.filter(Number.isFinite))).sort();
  const [fromBelow, fromAbove] = [LOWER, UPPER].map((half) => quantileOf(components, cuts, half));
  const low = (p: number, fuzz: number): number => (p === 0 ? least : fromBelow(p, fuzz));
  const high = (t: number, fuzz: number): number => (t === 0 ? most : fromAbove(t, fuzz));
  const quantile = (p: number): number =>
    p > 0.5 ? high(1 - p, fuzzAt(1 - p)) : low(p, fuzzAt(p));
  const tailQuantile = (t: number): number =>
    t > 0.5 ? low(1 - t, fuzzAt(1 - t)) : high(t, fuzzAt(t));
  const isJoined = hasNoGap(components);
  const decreasing = (law: Law): number | undefined =>
    law.densityDecreasesUntil === undefined ? law.densityDecreasesFrom : undefined;
  const worstOf = (pick: (a: number, b: number) => number, of: "resolution" | "tailIndex") => ({
    lower: across(pick, (law) => law[of]?.lower ?? 0),
    upper: across(pick, (law) => law[of]?.upper ?? 0),
  });
  return {
    quantile,
    tailQuantile,
    cdf: (x) => (x >= most ? 1 : shareOf(components, LOWER, x)),
    survival: (x) => (x < least ? 1 : shareOf(components, UPPER, x)),
    ...joinHalves(meanOf(components, LOWER, quantile), meanOf(components, UPPER, tailQuantile)),
    jumps: isJoined && !laws.some((law) => law.jumps) ? undefined : cuts,
    continuousFrom: isJoined ? 0 : commonFrom(components, (law) => law.continuousFrom),
    densityDecreasesFrom: commonFrom(components, decreasing),
    resolution: laws.some((law) => law.resolution) ? worstOf(Math.max, "resolution") : undefined,
    tailIndex: laws.every((law) => law.tailIndex) ? worstOf(Math.min, "tailIndex") : undefined,
    costly: true,
    terms: laws.reduce((terms, law) => terms + (law.terms ?? 1), 0),
  };
}

/**
 * A loss that follows each of the `components` with its weight. The weights must add up to 1, within
 * 1e-9. A claim that is 0 in most years is a mixture of a `discrete` and a severity.
 *
 * @example
 * const nothing = discrete({ values: [0], probabilities: [1] });
 * const claim = mixture({ components: [nothing, pareto({ shape: 2 })], weights: [0.9, 0.1] });
 * claim.quantile(0.9); // => 0
 * claim.quantile(0.999); // => 9
 */
export function mixture(parameters: {
  components: readonly MarginLike[];
  weights: ArrayLike<number>;
}): Margin {
  requireOptions("mixture", parameters, ["components", "weights"]);
  const { components: likes, weights } = parameters;
  const isList = Array.isArray(likes) && likes.length > 0;
  requireThat(isList, "components", "be a non-empty array of margins", likes);
  const margins = Array.from(likes, (like, i) => toMargin(like, `components[${i}]`));
  const shares = toProbabilities("weights", weights, margins.length);
  const partial = margins.findIndex((margin) => lawOf(margin).definedFrom);
  if (partial >= 0) {
    throw new AssumptionError(
      `components[${partial}], ${margins[partial].label}, is defined only in its tail, but a mixture needs whole distributions. Use empiricalGpd.`,
    );
  }
  const spec = margins.every((margin) => margin.spec)
    ? {
        family: "mixture",
        components: Object.freeze(margins.map((margin) => margin.spec)),
        weights: Object.freeze(Array.from(weights)),
      }
    : undefined;
  const names = margins.map((margin) => margin.label).join(", ");
  const label = `Mixture(${names.length <= 50 ? names : `${margins.length} components`})`;
  const components = margins
    .map((margin, i) => ({ law: lawOf(margin), weight: shares[i] }))
    .filter(({ weight }) => weight > 0);
  const approximation = worstApproximation(components.map(({ law }) => law));
  return nested(margins, () => {
    const law = components.length > 1 ? mixtureLaw(components) : components[0].law;
    return makeMargin(label, spec, { ...law, approximation });
  });
}
