import type { Margin } from "../margins/margin";
import { ignoreProgress, mapWithProgress, type ProgressListener } from "../support/progress";
import { type Aggregate, requireAggregate } from "./problem/aggregate";
import { basisOf } from "../margins/stand-ins";
import { groupMargins } from "./problem/groups";
import { levelByLevel, toEffort } from "./problem/interval";
import { sideOf } from "./problem/tail";
import { boundAggregate, type VaRBound } from "./var-bounds";

/** 0 to count − 1, the two ends first and then the middles of ever shorter stretches. */
function halvingOrder(count: number): number[] {
  const order = count > 1 ? [0, count - 1] : [0];
  const stretches = [[0, count - 1]];
  for (const [from, to] of stretches) {
    if (to - from < 2) continue;
    const middle = (from + to) >> 1;
    order.push(middle);
    stretches.push([from, middle], [middle, to]);
  }
  return order;
}

/**
 * Best and worst VaR at ascending levels, for their outer ends: nothing is rearranged. Each level
 * starts from the solutions on both its sides.
 */
export function boundsAcrossLevels(
  levels: readonly number[],
  margins: readonly Margin[],
  aggregate: Aggregate,
  onProgress?: ProgressListener,
): (readonly [best: VaRBound, worst: VaRBound])[] {
  requireAggregate(aggregate);
  const portfolio = groupMargins(margins);
  const effort = toEffort({ onProgress: ignoreProgress });
  const [best, worst] = (["bestVaR", "worstVaR"] as const).map((target) => {
    const nextGoal = levelByLevel(levels.length);
    return (level: number): VaRBound => ({
      ...boundAggregate(aggregate, sideOf(target, level), portfolio, { ...effort, ...nextGoal() }),
      ...basisOf(portfolio.groups),
    });
  });
  const bounds = new Array<readonly [VaRBound, VaRBound]>(levels.length);
  const solve = (i: number): unknown => (bounds[i] = [best(levels[i]), worst(levels[i])]);
  mapWithProgress("Distribution band", halvingOrder(levels.length), solve, onProgress);
  return bounds;
}
