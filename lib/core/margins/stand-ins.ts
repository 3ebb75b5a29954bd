// Some margins only stand in for a distribution. The quantiles of a computed one are within a known share
// of the truth, and both ends of a bound move out by what that can add up to. A simulated one has no such
// limit, so a bound holds only given that margin. Either way, the result says what it rests on.
import type { Law } from "./law";
import { lawOf } from "./make-margin";
import type { Margin } from "./margin";
import { sum } from "../numerics/statistics";
import type { Cell } from "../support/summary";

type Group = { readonly margin: Margin; readonly count: number };

export interface Basis {
  /** Set if a margin is not exact. The ends allow for a computed one, but hold only given a simulated one. */
  readonly restsOn?: "computed margins" | "simulated margins";
}

export function isComputed({ margin }: Pick<Group, "margin">): boolean {
  return lawOf(margin).approximation?.kind === "computed";
}

/** How wrong a quantile of this size, or a mean of quantiles, can be. */
export function errorOf({ approximation }: Law, size: number): number {
  if (approximation?.kind !== "computed") return 0;
  return approximation.relativeError * Math.abs(size) + (approximation.absoluteError ?? 0);
}

export function largestError(groups: readonly Group[], size: number): number {
  return groups.reduce((most, { margin }) => Math.max(most, errorOf(lawOf(margin), size)), 0);
}

/** How wrong a sum can be, if each risk has this size. */
export function errorIn(groups: readonly Group[], sizeOf: (margin: Margin) => number): number {
  const computed = groups.filter(isComputed);
  return sum(computed.map(({ margin, count }) => count * errorOf(lawOf(margin), sizeOf(margin))));
}

/**
 * How wrong a sum of about this `total` can be, if all its risks lie on one side of their `anchor`.
 * Together they are then no further from their anchors than the sum is from the anchors' sum.
 */
export function errorNear(
  groups: readonly Group[],
  total: number,
  anchor: (margin: Margin) => number,
): number {
  const distance = total - sum(groups.map(({ margin, count }) => count * anchor(margin)));
  return largestError(groups, distance) + errorIn(groups, anchor);
}

/** How wrong the logarithm of a product of positive risks can be. */
export function errorInLogarithm(groups: readonly Group[]): number {
  const logs = groups.filter(isComputed).map(({ margin, count }) => {
    const least = Math.max(margin.quantile(0), 1e-300);
    return -count * Math.log1p(-Math.min(1, errorOf(lawOf(margin), least) / least));
  });
  return sum(logs);
}

export function basisOf(groups: readonly Group[]): Basis {
  const restsOn = (["simulated", "computed"] as const).find((kind) =>
    groups.some(({ margin }) => lawOf(margin).approximation?.kind === kind),
  );
  return restsOn ? { restsOn: `${restsOn} margins` } : {};
}

export function provenText({ restsOn }: Basis): string {
  return restsOn === "simulated margins" ? "given the margins" : "proven";
}

export function basisRows({ restsOn }: Basis): Cell[][] {
  const error = restsOn === "simulated margins" ? "left out" : "allowed for";
  return restsOn ? [["rests on", `${restsOn}, whose error is ${error}`]] : [];
}
