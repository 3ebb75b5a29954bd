import fc from "fast-check";
import * as m from "../../../lib/core/margins";

export const between = (min, max) =>
  fc.integer({ min: 100 * min, max: 100 * max }).map((k) => k / 100);
const family = (make, parameters) => fc.record(parameters).map((drawn) => make({ ...drawn }));
const normalised = (parts) => parts.map((part) => part / parts.reduce((a, b) => a + b));
const weight = fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(90));

/** A family with a density. */
export const named = fc.oneof(
  family(m.pareto, { shape: between(0.3, 8) }),
  family(m.gpd, { shape: between(-2, 1.5), scale: between(0.1, 5) }),
  family(m.exponential, { rate: between(0.1, 5) }),
  family(m.normal, { mean: between(-5, 5), sd: between(0.1, 5) }),
  family(m.logNormal, { meanLog: between(-1, 2), sdLog: between(0.1, 2) }),
  family(m.gamma, { shape: between(0.3, 6), rate: between(0.5, 3) }),
  family(m.weibull, { shape: between(0.4, 4), scale: between(0.5, 3) }),
  family(m.studentT, { df: between(0.8, 9) }),
  family(m.uniform, { min: between(-3, 0), max: between(0.1, 30) }),
);

export const lattice = fc.oneof(
  fc
    .array(fc.tuple(fc.integer({ min: -3, max: 20 }), weight), { minLength: 1, maxLength: 4 })
    .map((atoms) =>
      m.discrete({
        values: atoms.map(([x]) => x),
        probabilities: normalised(atoms.map(([, w]) => w)),
      }),
    ),
  family(m.poisson, { mean: between(0.1, 6) }),
  family(m.binomial, { size: fc.integer({ min: 1, max: 12 }), probability: between(0.01, 0.9) }),
);

function wrapped(inner) {
  return fc.oneof(
    family(m.layer, {
      of: inner,
      attachment: between(0, 5),
      limit: fc.option(between(0.5, 20), { nil: undefined }),
    }),
    fc.array(fc.tuple(inner, weight), { minLength: 2, maxLength: 3 }).map((parts) =>
      m.mixture({
        components: parts.map(([part]) => part),
        weights: normalised(parts.map(([, w]) => w)),
      }),
    ),
  );
}

const simple = fc.oneof(named, named, lattice);
/** Layers and mixtures, one or two deep. */
export const combined = fc.oneof(
  wrapped(simple),
  wrapped(simple),
  wrapped(fc.oneof(simple, wrapped(simple))),
);
