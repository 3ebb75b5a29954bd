import { requireFinite, requireOptions, requirePositive } from "../../support/checks";
import { labelOf, lawOf, makeMargin } from "../make-margin";
import { affineLaw } from "../mapped-law";
import type { Margin, MarginLike } from "../margin";
import { toMargin } from "../portfolio";
import { nested } from "../combined/nesting";

/**
 * The distribution of shift + factor·L, for a positive factor. It keeps all that is known about L,
 * so exact bounds stay exact.
 *
 * @example
 * scaled(pareto({ shape: 2 }), { factor: 100, shift: 5 }).quantile(0.99); // => 905
 */
export function scaled(margin: MarginLike, options: { factor?: number; shift?: number }): Margin {
  requireOptions("scaled", options, ["factor", "shift"]);
  const { factor = 1, shift = 0 } = options;
  requirePositive("factor", factor);
  requireFinite("shift", shift);
  const base = toMargin(margin);
  const spec = base.spec && { family: "scaled", margin: base.spec, factor, shift };
  const label = `${base.label} ${labelOf("scaled", factor, shift)}`;
  return nested([base], () => makeMargin(label, spec, affineLaw(lawOf(base), factor, shift)));
}
