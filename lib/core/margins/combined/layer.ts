import { requireFinite, requireOptions, requireThat } from "../../support/checks";
import { movedApproximation } from "../approximation";
import { atomsLaw } from "../atoms";
import { type Law, LIGHT_TAILS } from "../law";
import { labelOf, lawOf, makeMargin } from "../make-margin";
import { mappedLaw } from "../mapped-law";
import type { Margin, MarginLike } from "../margin";
import { toMargin } from "../portfolio";
import { type HalfMean, joinHalves } from "../quantile-means";
import { nested } from "./nesting";

/**
 * Averages of a quantile function that is `first` up to the probability `start`, `last` from `end`
 * on, and `inner` in between.
 */
function clampedMean(inner: HalfMean, [start, first]: number[], [end, last]: number[]): HalfMean {
  return (from, width) => {
    const to = from + width;
    if (to <= start) return first;
    if (from >= end) return last;
    const [head, tail] = [Math.max(0, start - from), Math.max(0, to - end)];
    const middle = Math.max(0, width - head - tail);
    const between = middle > 0 ? middle * inner(Math.max(from, start), middle) : 0;
    return ((head && head * first) + between + (tail && tail * last)) / width;
  };
}

/** A fitted tail says nothing below its threshold, but a layer above it is 0 there whatever the rest. */
function completed(law: Law, attachment: number): Law {
  const { definedFrom } = law;
  if (!definedFrom || attachment < law.quantile(definedFrom)) return law;
  const threshold = law.quantile(definedFrom);
  return {
    ...law,
    quantile: (p) => (p > definedFrom ? law.quantile(p) : threshold),
    tailQuantile: (t) => (t < 1 - definedFrom ? law.tailQuantile(t) : threshold),
    definedFrom: undefined,
  };
}

function layerLaw(of: Law, attachment: number, limit: number): Law {
  const paid = (x: number): number => Math.min(Math.max(x - attachment, 0), limit);
  const mapped = mappedLaw(of, paid, (y) => attachment + y);
  if (mapped.atoms) return atomsLaw(mapped.atoms(), [mapped.quantile(0), mapped.quantile(1)]);

  // The probabilities of paying nothing and of paying the limit, from both ends.
  const known = (x: number): number =>
    of.definedFrom ? Math.max(x, of.quantile(of.definedFrom)) : x;
  const [bottom, top] = [known(attachment), known(attachment + limit)];
  const [none, short] = [of.definedFrom ? 0 : of.cdf(bottom), top < Infinity ? of.cdf(top) : 1];
  const [some, full] = [
    of.definedFrom ? 1 : of.survival(bottom),
    top < Infinity ? of.survival(top) : 0,
  ];
  const less =
    (mean: HalfMean): HalfMean =>
    (from, width) =>
      paid(mean(from, width));
  const isCapped = of.tailQuantile(0) > attachment + limit;
  // What holds of the loss from below the attachment on, holds of the whole layer.
  const since = (p?: number): number | undefined =>
    p !== undefined && none > 0 && p <= none ? 0 : p;
  const inner = Array.from(mapped.jumps ?? []);
  return {
    ...mapped,
    cdf: (y) => (y < 0 ? 0 : y >= limit ? 1 : mapped.cdf(y)),
    survival: (y) => (y < 0 ? 1 : y >= limit ? 0 : mapped.survival(y)),
    ...joinHalves(
      clampedMean(less(of.quantileMean), [none, 0], [short, limit]),
      clampedMean(less(of.tailMean), [full, limit], [some, 0]),
    ),
    jumps: Float64Array.from(new Set([0, ...inner, ...(isCapped ? [limit] : [])])),
    continuousFrom: since(of.continuousFrom),
    densityDecreasesFrom: since(of.densityDecreasesFrom),
    densityDecreasesUntil: isCapped
      ? Math.min(short, of.densityDecreasesUntil ?? 1)
      : of.densityDecreasesUntil,
    definedFrom: of.definedFrom,
    resolution: of.resolution,
    costly: of.costly,
    tailIndex:
      limit < Infinity ? LIGHT_TAILS : of.tailIndex && { ...of.tailIndex, lower: Infinity },
  };
}

/**
 * What a reinsurance layer pays of a loss L: min(max(L − attachment, 0), limit). With no `limit` it
 * pays all that is above the attachment. A `gpdTail` becomes a whole margin in a layer that attaches
 * at or above its threshold.
 *
 * @example
 * const cover = layer({ of: pareto({ shape: 2 }), attachment: 4, limit: 10 });
 * cover.cdf(0); // => 0.96
 * cover.quantile(0.99); // => 5
 * cover.quantile(0.999); // => 10
 */
export function layer(parameters: { of: MarginLike; attachment: number; limit?: number }): Margin {
  requireOptions("layer", parameters, ["of", "attachment", "limit"]);
  const { attachment, limit = Infinity } = parameters;
  requireFinite("attachment", attachment);
  requireThat(typeof limit === "number" && limit > 0, "limit", "be a positive number", limit);
  const of = toMargin(parameters.of, "of");
  // JSON has no Infinity.
  const cap = limit < Infinity ? { limit } : {};
  const spec = of.spec && { family: "layer", of: of.spec, attachment, ...cap };
  const label = `${of.label} ${labelOf("layer", attachment, ...Object.values(cap))}`;
  const approximation = movedApproximation(lawOf(of), 1, -attachment);
  return nested([of], () => {
    const law = layerLaw(completed(lawOf(of), attachment), attachment, limit);
    return makeMargin(label, spec, { ...law, approximation });
  });
}
