// A lower bound on best ES. Choose an event of probability B that holds each risk's top bⱼ, with
// Σbⱼ = B. On the rest of that event a risk is at least its own bottom part, so the sum's integral over
// it is at least g(B) = Σⱼ [∫ Qⱼ over (0, bⱼ) + ∫ qⱼ over (0, B − bⱼ)].
//
// The integral of the sum over its own top u is concave in u. It is 0 at 0, at least g(B) at B, and the
// mean μ at 1, so at T it is at least what the chords through those three points give. For B ≥ T that is
// g(B)/B, and a B below T serves light tails, whose extremes are rarer than T.
import { minimizeOnGrid } from "../../numerics/minimize";
import { linearSpace, logistic, logisticSpace } from "../../numerics/sequences";
import { ConvergenceError } from "../../support/errors";
import { fewKinds } from "../convolution/few-kinds";
import { knotsFor, searchCost } from "../convolution/search";
import { tabulate } from "../convolution/tail-table";
import { allocate } from "../convolution/window-allocation";
import type { Part } from "../convolution/windows";
import { type Groups, problemOf, sumOverRisks } from "../problem/groups";
import { chargeOuter, type Means } from "../problem/interval";
import { sideOf } from "../problem/tail";

export type Share = Pick<Part, "count" | "start"> & { readonly tail: Pick<Part["tail"], "margin"> };

const GRID_POINTS = 6000;
/** The tables leave out this much of each lower tail, which may be unbounded. */
const LEFT_OUT = 1e-9;

/** The bound on ES at a tail probability `mass`, where each part's `start` is its bⱼ. */
export function floorAt(parts: readonly Share[], mass: number, mean: number): number {
  const event = sumOverRisks(parts, ({ start }) => start);
  if (!(event > 0 && event < 1)) return mean;
  const integral = sumOverRisks(parts, ({ tail: { margin }, start }) => {
    const rest = event - start;
    return (
      (start > 0 ? start * margin.tailMean(0, start) : 0) +
      (rest > 0 ? rest * margin.quantileMean(0, rest) : 0)
    );
  });
  if (event >= mass) return integral / event;
  return (integral + ((mass - event) / (1 - event)) * (mean - integral)) / mass;
}

/** The mean, or one risk having all of T. */
export function simpleFloor({ groups }: Groups, mass: number, mean: number): number {
  const lows = groups.map(({ margin }) => margin.quantileMean(0, mass));
  const widest = groups.reduce(
    (most, { margin }, j) => Math.max(most, margin.tailMean(0, mass) - lows[j]),
    0,
  );
  return Math.max(mean, sumOverRisks(groups, (_, j) => lows[j]) + widest);
}

/** The largest such bound that a search finds. */
export function shortfallFloor(
  portfolio: Groups,
  mass: number,
  mean: number,
  means: Means,
): number {
  // Maximising g(B) is minimising the convolution bound of the whole margins, with windows 1 − B wide.
  const problem = problemOf(portfolio, sideOf("worstVaR", LEFT_OUT));
  const { kinds, restore } = fewKinds(problem.tails, problem.mass);
  const points = Math.round(Math.min(400, GRID_POINTS / kinds.length));
  const smallest = Math.min(2 ** -40, (1e-6 * mass) / problem.d);
  const tables = kinds.map((tail) =>
    tabulate(tail, problem.mass, smallest, knotsFor(problem, points)),
  );
  chargeOuter(means, searchCost(problem));
  const shares = [0, ...logisticSpace(-9 - Math.log(problem.d), 7, points), 1];
  const partsAt = (event: number): readonly Share[] =>
    restore(allocate(tables, problem.mass - event, event, shares).parts);
  const centre = Math.log(mass / (1 - mass));
  const valueAt = (offset: number): number => {
    const parts = partsAt(logistic(centre + offset)).map((part) =>
      part.start < 1e-9 * mass ? { ...part, start: 0 } : part,
    );
    try {
      return -floorAt(parts, mass, mean);
    } catch (error) {
      // A user's function may not resolve so small an event, and then that event proves nothing.
      if (error instanceof ConvergenceError) return -mean;
      throw error;
    }
  };
  const { value } = minimizeOnGrid(valueAt, [-9, -6, ...linearSpace(-4, 4, 9)], 10);
  return Math.max(simpleFloor(portfolio, mass, mean), -value);
}
