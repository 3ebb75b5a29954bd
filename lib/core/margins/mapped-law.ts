// A rising function of a loss keeps its order, so it can be applied to the quantiles. Only the
// distribution function needs care: the inverse may round to the wrong side of an atom.
import { justBelow } from "../numerics/roots";
import { countUpTo } from "../numerics/search";
import { movedApproximation } from "./approximation";
import { collectAtoms } from "./atoms";
import type { Law } from "./law";

type Mapping = (x: number) => number;

/** The parts of the law of `forward(X)` that need nothing more than the map and its inverse. */
export function mappedLaw(
  law: Law,
  forward: Mapping,
  inverse: Mapping,
): Pick<Law, "quantile" | "tailQuantile" | "cdf" | "survival" | "jumps" | "atoms" | "terms"> {
  const { jumps, atoms } = law;
  const moved = jumps?.map(forward);
  function preimage(y: number): number {
    if (!jumps || !moved) return inverse(y);
    const passed = countUpTo(moved, y);
    const x = Math.max(inverse(y), jumps[passed - 1] ?? -Infinity);
    return x >= jumps[passed] ? justBelow(jumps[passed]) : x;
  }
  return {
    quantile: (p) => forward(law.quantile(p)),
    tailQuantile: (t) => forward(law.tailQuantile(t)),
    cdf: (y) => law.cdf(preimage(y)),
    survival: (y) => law.survival(preimage(y)),
    jumps: moved,
    terms: law.terms,
    atoms: atoms && (() => collectAtoms(atoms().values.map(forward), atoms().probabilities)),
  };
}

/** The law of shift + factor·X, for a positive factor. */
export function affineLaw(law: Law, factor: number, shift: number): Law {
  const { tailDrop, symmetry } = law;
  const forward: Mapping = (x) => shift + factor * x;
  return {
    ...law,
    ...mappedLaw(law, forward, (y) => (y - shift) / factor),
    quantileMean: (from, width) => forward(law.quantileMean(from, width)),
    tailMean: (from, width) => forward(law.tailMean(from, width)),
    tailDrop: tailDrop && ((t, width) => factor * tailDrop(t, width)),
    unit: shift === 0 && law.unit ? factor * law.unit : undefined,
    approximation: movedApproximation(law, factor, shift),
    symmetry: symmetry && {
      ...symmetry,
      centre: forward(symmetry.centre),
      scale: factor * symmetry.scale,
    },
  };
}
