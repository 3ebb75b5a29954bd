// What is worked out once about a compound sum, before any grid: its ends, its centre, and the claim
// size in the form that the grids need.
import { CellAverages } from "../../numerics/cell-averages";
import { commonUnit } from "../../numerics/common-unit";
import { ConvergenceError } from "../../support/errors";
import type { Law } from "../law";
import { atReal, type Generating, type GeneratingFunction } from "./generating-function";

/** Sums are computed between these, so that no grid leaves the range of doubles. */
export const [LEAST_LOSS, MOST_LOSS] = [1e-290, 1e300];
/** The sum is below its `floor` with at most this probability. */
export const BELOW_FLOOR = 1e-45;
/** Errors in the claim's probabilities that are below this change nothing. */
const NEGLIGIBLE = 1e-40;
/** A user's function may near its least value by cancellation, and is then uncertain by this much. */
const FUNCTION_NOISE = 1e-15;

/** The upper side works with P(sum > x), and the lower with P(0 < sum ≤ x). */
export interface Side {
  /** 1 on the upper side and −1 on the lower: the direction in which its probability falls. */
  readonly sign: 1 | -1;
  /** The same probability, for one claim. */
  readonly claim: CellAverages;
  readonly generating: GeneratingFunction;
}

export interface Claims {
  readonly count: Law;
  readonly severity: Law;
  readonly upper: Side;
  readonly lower: Side;
  /** P(sum = 0) and P(sum > 0). */
  readonly none: number;
  readonly some: number;
  /** No positive sum lies outside these. */
  readonly least: number;
  readonly most: number;
  /** A typical positive sum, where the two sides meet. */
  readonly centre: number;
  /** A sum below this is too rare to count, even with one claim left out. */
  readonly floor: number;
  /** Set if every claim is a multiple of it. */
  readonly unit: number | undefined;
  /** The probability that no claim comes from the part of the severity that has no gap. */
  readonly withoutSmoothClaim: number;
  /** Up to here the sum may have atoms that matter. */
  readonly grainyUpTo: number;
}

function unitOf(severity: Law): number | undefined {
  const values = severity.atoms?.().values;
  if (!values) return severity.unit;
  const unit = commonUnit(Array.from(values), 1e-14 * values[values.length - 1], 1e12);
  const isMultiple = (x: number): boolean =>
    Math.abs(x - Math.round(x / unit!) * unit!) <= 1e-12 * x;
  return unit && values.every(isMultiple) ? Number(unit.toPrecision(14)) : undefined;
}

/**
 * Chernoff's bound: P(sum ≤ x) ≤ exp(sx)·P(w) for w = E exp(−s·claim) and any s > 0, and with one
 * claim left out it is at most 1/w times that. Moving each claim to the two nearest points of a
 * geometric ladder, with its mean kept, can only raise w.
 */
function floorOf({ claim, generating }: Side, centre: number, typical: number): number {
  const ladder: number[] = [];
  for (let x = typical / 1024; x < centre; x *= 2 ** 0.25) ladder.push(x);
  const integrals = ladder.map((x) => claim.integralTo(x));
  let floor = 0;
  for (let s = 50 / centre; s < 50 / typical; s *= 2 ** 0.5) {
    let shortfall = 0;
    ladder.forEach((x, i) => {
      const [from, area] = [ladder[i - 1] ?? 0, integrals[i] - (integrals[i - 1] ?? 0)];
      shortfall -= (area / (x - from)) * Math.exp(-s * from) * Math.expm1(-s * (x - from));
    });
    if (shortfall > 0.999) break;
    const logBound = atReal(generating.log, -shortfall) - Math.log1p(-shortfall);
    if (logBound > -Infinity) floor = Math.max(floor, (Math.log(BELOW_FLOOR) - logBound) / s);
  }
  return floor;
}

function grainyUpTo(count: Law, severity: Law, withoutSmoothClaim: number): number {
  const { continuousFrom } = severity;
  if (continuousFrom === undefined) return Infinity;
  if (continuousFrom === 0 || withoutSmoothClaim < 1e-15) return 0;
  return count.tailQuantile(1e-12) * severity.quantile(continuousFrom);
}

export function claimsOf(count: Law, around: Generating, severity: Law): Claims {
  const [zero, positive] = [severity.cdf(0), severity.survival(0)];
  const jumps = severity.jumps ?? new Float64Array();
  const noise = severity.resolution ? FUNCTION_NOISE : NEGLIGIBLE;
  const upToLoss = (x: number): number =>
    zero < 0.5 ? severity.cdf(x) - zero : positive - severity.survival(x);
  const upper: Side = {
    sign: 1,
    claim: new CellAverages((x) => severity.survival(x), jumps, NEGLIGIBLE),
    generating: around(1),
  };
  const lower: Side = {
    sign: -1,
    claim: new CellAverages(upToLoss, jumps, noise + 1e-14 * Math.min(zero, positive)),
    generating: around(zero),
  };
  const some = Math.min(1, -atReal(upper.generating.rise, -positive));
  // The usual number of positive claims, and their mean without those that come less than once.
  const usual = Math.max(1, count.tailQuantile(some / 2) * positive);
  const large = severity.tailQuantile(positive / (2 * usual));
  if (!(large < MOST_LOSS))
    throw new ConvergenceError("A compound sum's usual claims are past 1e300.");
  const centre = Math.max(
    LEAST_LOSS,
    (usual * upper.claim.integralTo(Math.max(LEAST_LOSS, large))) / positive,
  );
  const none = some < 0.5 ? 1 - some : Math.exp(atReal(lower.generating.log, 0));
  const typical = severity.tailQuantile(positive / 2);
  const withoutSmoothClaim = Math.exp(
    atReal(upper.generating.log, (severity.continuousFrom ?? 1) - 1),
  );
  return {
    count,
    severity,
    upper,
    lower,
    none,
    some,
    least: Math.max(1, count.quantile(0)) * severity.quantile(0),
    most: count.tailQuantile(0) * severity.tailQuantile(0),
    centre,
    floor: none < BELOW_FLOOR ? floorOf(upper, centre, Math.max(typical, 1e-12 * centre)) : 0,
    withoutSmoothClaim,
    unit: unitOf(severity),
    grainyUpTo: grainyUpTo(count, severity, withoutSmoothClaim),
  };
}
