import type { MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import { requireLevel } from "../support/checks";
import { withSummary } from "../support/summary";
import { type Basis, basisOf, basisRows, largestError } from "../margins/stand-ins";
import { groupMargins, problemOf } from "./problem/groups";
import { representable } from "./problem/overflow";
import { sideOf } from "./problem/tail";

/**
 * Bounds on the VaR of the sum that hold for any margins and any dependence (the paper's Lemma 2.1):
 * d·min qⱼ(α/d) and d·max qⱼ(1 − (1 − α)/d).
 *
 * @example
 * crudeBounds(0.99, repeat(pareto({ shape: 2 }), 4)).upper; // => 76
 */
export function crudeBounds(
  level: number,
  margins: readonly MarginLike[],
): { readonly lower: number; readonly upper: number } & Basis {
  requireLevel(level);
  const portfolio = groupMargins(toMargins(margins));
  problemOf(portfolio, sideOf("bestVaR", level)); // These two check the margins.
  problemOf(portfolio, sideOf("worstVaR", level));
  const d = margins.length;
  let [least, most] = [Infinity, -Infinity];
  for (const { margin } of portfolio.groups) {
    least = Math.min(least, margin.quantile(level / d));
    most = Math.max(most, margin.tailQuantile((1 - level) / d));
  }
  const bounds = {
    lower: representable("The crude bound", d * (least - largestError(portfolio.groups, least))),
    upper: representable("The crude bound", d * (most + largestError(portfolio.groups, most))),
    ...basisOf(portfolio.groups),
  };
  return withSummary(bounds, ({ lower, upper }) => ({
    title: `Crude bounds on the VaR of the sum of ${d} risks at level ${level}`,
    rows: [["lower", lower], ["upper", upper], ...basisRows(bounds)],
  }));
}
