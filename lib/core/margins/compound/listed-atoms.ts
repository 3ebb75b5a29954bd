// A sum on a short lattice is worked out at once and listed atom by atom, since the bounds are
// far sharper for a law whose atoms they know.
import { atomsLaw, collectAtoms } from "../atoms";
import type { Law } from "../law";
import type { Claims } from "./claims";
import { lastComputed } from "./far-ends";
import { multiplesOf } from "./read-band";

const MOST_POINTS = 2 ** 15;
/** A step of the distribution function that is below this share of it is rounding. */
const ROUNDING = 1e-10;
/** The far end is cut into atoms whose probabilities fall by this factor. */
const FAR_RATIO = 4;

/** The same law with its atoms listed, if it has few enough. */
export function withListedAtoms(law: Law, claims: Claims): Law {
  const { unit, count, severity, none } = claims;
  const last = lastComputed(claims, claims.upper);
  if (!unit || (count.tailQuantile(last) * severity.tailQuantile(last)) / unit > MOST_POINTS)
    return law;
  const multiple = multiplesOf(unit);
  const place = (loss: number): number => Math.ceil(loss / unit - 1e-6);
  const [values, probabilities] = [[0], [none]];
  const add = (k: number, probability: number): void => {
    values.push(multiple(k));
    probabilities.push(probability);
  };

  // Each half is measured from its own end, and what is left between them is on the median.
  const median = place(law.quantile(0.5));
  let [below, above] = [none, 0];
  for (let k = Math.max(1, place(law.quantile(0))); k < median; k++) {
    const share = law.cdf(multiple(k));
    if (share - below <= ROUNDING * share) continue;
    add(k, share - below);
    below = share;
  }
  for (let t = 1e-300; t < last; t *= FAR_RATIO) {
    add(place(law.tailQuantile(t)), t - above);
    above = t;
  }
  for (let k = place(law.tailQuantile(last)); k > median; k--) {
    const share = law.survival(multiple(k - 1));
    if (share - above <= ROUNDING * share) continue;
    add(k, share - above);
    above = share;
  }
  add(median, Math.max(0, 1 - below - above));
  const atoms = collectAtoms(Float64Array.from(values), Float64Array.from(probabilities));
  return atomsLaw(atoms, [law.quantile(0), law.tailQuantile(0)]);
}
