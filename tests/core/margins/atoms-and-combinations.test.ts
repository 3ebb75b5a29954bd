import fc from "fast-check";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import * as m from "../../../lib/core/margins";
import { expectRelative } from "../../close";
import { combined } from "./arbitraries";

const math = createRequire(import.meta.url)("mathjs/lib/browser/math.js").create({ precision: 60 });
const big = (x) => math.bignumber(String(x));
const point = (x) => m.discrete({ values: [x], probabilities: [1] });
const pareto = m.pareto({ shape: 2 });
const normal = m.normal({ mean: 0, sd: 1 });

test("a discrete margin has the left quantile, and a typed level is met exactly", () => {
  const margin = m.discrete({ values: [5, -1, 0, 5, 9], probabilities: [0.1, 0.1, 0.7, 0.1, 0] });
  expect([0, 0.1, 0.100001, 0.8, 0.800001, 1].map(margin.quantile)).toEqual([-1, -1, 0, 0, 5, 5]);
  expect([0, 0.1999, 0.2, 0.9, 1].map(margin.tailQuantile)).toEqual([5, 5, 0, -1, -1]);
  expect([-2, -1, 5].map(margin.cdf)).toEqual([0, 0.1, 1]);
  expectRelative(margin.tailMean(0.1, 0.85), (0.5 - 0.05) / 0.85, 1e-14);
});

describe("counts agree with 60-digit sums, down to 1e-300", () => {
  const check = (margin, first, ratio, last) => {
    const pmf = [first];
    for (let k = 0; k < last; k++) pmf.push(pmf[k].times(ratio(k)));
    let [above, area] = [big(0), big(0)];
    for (let k = last; k > 0; k--) {
      [above, area] = [above.plus(pmf[k]), area.plus(pmf[k].times(k))];
      const t = above.toNumber();
      if (t < 1e-300 || t > 0.9) continue;
      expectRelative(margin.survival(k - 1), t, 1e-12);
      expect(margin.tailQuantile(t * 0.99)).toBe(k);
      expectRelative(margin.tailMean(0, t), area.div(above).toNumber(), 1e-12);
    }
  };
  test.each([0.01, 2.5, 300])("Poisson(%d)", (mean) => {
    const margin = m.poisson({ mean });
    check(margin, big(-mean).exp(), (k) => big(mean).div(k + 1), 1300);
    expect([margin.quantile(0), margin.quantile(1)]).toEqual([0, Infinity]);
  });
  test.each([
    [10, 0.3],
    [400, 0.002],
    [60, 0.97],
  ])("binomial(%d, %d)", (size, probability) => {
    const [p, q] = [big(probability), big(1).minus(big(probability))];
    check(
      m.binomial({ size, probability }),
      q.pow(size),
      (k) =>
        p
          .div(q)
          .times(size - k)
          .div(k + 1),
      size,
    );
  });
});

test("certain counts are constants", () => {
  const certain = [
    m.poisson({ mean: 0 }),
    ...[0, 1].map((probability) => m.binomial({ size: 4, probability })),
  ];
  expect(certain.map((margin) => [0, 0.5, 1].map(margin.quantile))).toEqual([
    [0, 0, 0],
    [0, 0, 0],
    [4, 4, 4],
  ]);
});

test("a layer of a Pareto risk meets its closed forms", () => {
  const cover = m.layer({ of: pareto, attachment: 4, limit: 5 });
  expectRelative(cover.quantileMean(0, 1), 1 / 5 - 1 / 10, 1e-13);
  expectRelative(
    cover.tailMean(0, 0.025),
    0.4 * 5 + (2 * (0.025 ** 0.5 - 0.1) - 0.075) / 0.025,
    1e-13,
  );
  expect([cover.tailQuantile(1e-300), cover.survival(5), cover.cdf(-1e-9)]).toEqual([5, 0, 0]);
  expectRelative(m.layer({ of: pareto, attachment: 4 }).quantileMean(0, 1), 1 / 5, 1e-13);
});

test("a layer above a fitted tail's threshold is a whole margin, and one below it is not", () => {
  const of = m.gpdTail({ threshold: 1, exceedance: 0.25, shape: 0.5, scale: 1 });
  const cover = m.layer({ of, attachment: 4, limit: 5 });
  expect(cover.quantile(0.1)).toBe(0);
  expectRelative(cover.quantileMean(0, 1), 1 / 5 - 1 / 10, 1e-13);
  const low = m.layer({ of, attachment: 0.5, limit: 5 });
  expectRelative(low.quantile(0.96), 3.5, 1e-13);
  expect(() => low.quantile(0.1)).toThrow(/only above its threshold/);
  expect(() => low.quantileMean(0, 1)).toThrow(/only above its threshold/);
});

test("a mixture inverts its distribution function, far tails included", () => {
  const margin = m.mixture({
    components: [normal, m.normal({ mean: 6, sd: 2 }), pareto],
    weights: [0.9, 0.07, 0.03],
  });
  for (const p of [1e-300, 1e-40, 1e-9, 0.01, 0.3, 0.5]) {
    expectRelative(margin.survival(margin.tailQuantile(p)), p, 1e-12);
    expectRelative(margin.cdf(margin.quantile(p)), p, 1e-12);
  }
  expectRelative(margin.quantileMean(0, 1), 0.45, 1e-12);
});

test("a mixture with a gap jumps across it, and one with an infinite mean keeps finite windows", () => {
  const margin = m.mixture({
    components: [
      m.uniform({ min: 0, max: 1 }),
      point(3),
      m.scaled(m.pareto({ shape: 0.5 }), { shift: 5 }),
    ],
    weights: [0.9, 0.09, 0.01],
  });
  expect([0.9, 0.9001, 0.99].map(margin.quantile)).toEqual([1, 3, 3]);
  expectRelative(margin.quantile(0.995), 8, 1e-12);
  expect(margin.tailMean(0, 0.1)).toBe(Infinity);
  expectRelative(margin.tailMean(0.005, 0.095), (0.005 * 4 + 0.01 + 0.27) / 0.095, 1e-12);
});

test("a user's function can be a component, or be covered by a layer", () => {
  const twins = (of) => [
    m.layer({ of, attachment: 1, limit: 6 }),
    m.mixture({ components: [normal, of], weights: [0.7, 0.3] }),
  ];
  twins(pareto.quantile).forEach((margin, i) => {
    expectRelative(margin.quantile(0.97), twins(pareto)[i].quantile(0.97), 1e-9);
    expectRelative(margin.tailMean(0.001, 0.3), twins(pareto)[i].tailMean(0.001, 0.3), 1e-8);
  });
});

test("any nested margin is consistent with itself, and survives JSON", () => {
  const share = fc.integer({ min: 1, max: 999 }).map((k) => k / 1000);
  const property = fc.property(combined, share, share, (margin, p, part) => {
    const x = margin.quantile(p);
    const nudge = 1e-9 * (1 + Math.abs(x));
    expect(margin.cdf(x + nudge)).toBeGreaterThanOrEqual(p - 1e-12);
    expect(margin.cdf(x - nudge)).toBeLessThan(p + 1e-12);
    expect(Math.abs(margin.tailQuantile(1 - p) - x)).toBeLessThan(nudge);
    const width = (1 - p) * part;
    const steps = m.scaled(margin, {});
    const heights = Array.from({ length: 201 }, (_, i) => steps.quantile(p + (width * i) / 200));
    const left = heights.slice(0, -1).reduce((a, b) => a + b) / 200;
    for (const mean of [margin.quantileMean(p, width), margin.tailMean(1 - p - width, width)]) {
      expect(mean).toBeGreaterThanOrEqual(left - nudge);
      expect(mean).toBeLessThanOrEqual(left + (heights[200] - heights[0]) / 200 + nudge);
    }
    const [copy] = m.marginsFromSpecs([JSON.parse(JSON.stringify(margin.spec))]);
    expect([copy.label, copy.quantile(p)]).toEqual([margin.label, x]);
  });
  fc.assert(property, { seed: 271, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) });
});

test.each([
  [
    () => m.discrete({ values: [0, 1], probabilities: [0.9, 0.2] }),
    /probabilities must add up to 1, but add up to 1.1\./,
  ],
  [() => m.discrete({ values: [0, 1], probabilities: [95, 5] }), /For 5%, pass 0.05/],
  [
    () => m.discrete({ values: [0, NaN], probabilities: [0.5, 0.5] }),
    /values\[1\] must be a finite/,
  ],
  [() => m.discrete({ values: [0, 1], probabilities: [1] }), /probabilities must be an array of 2/],
  [
    () => m.mixture({ components: [normal, pareto], weights: [1.5, -0.5] }),
    /weights\[1\] must be .* ≥ 0/,
  ],
  [
    () => m.mixture({ components: [normal, 3], weights: [0.5, 0.5] }),
    /components\[1\] must be a margin/,
  ],
  [() => m.poisson({ mean: 1e9 }), /mean must be a number from 0 to 100,000,000/],
  [() => m.binomial({ size: 2.5, probability: 0.1 }), /size must be a whole number/],
  [() => m.layer({ of: pareto, attachment: 1, limit: 0 }), /limit must be a positive/],
  [
    () => m.marginsFromSpecs([{ family: "layer", of: { family: "pareto" }, attachment: 1 }]),
    /margins\[0\]: of: shape must/,
  ],
])("bad parameters are refused by name: %s", (make, message) => expect(make).toThrow(message));

test("nesting is limited in depth and in size, in code and in files", () => {
  const nest = (times, wrap, inner) => Array.from({ length: times }).reduce(wrap, inner);
  const covered = (of) => m.layer({ of, attachment: 0 });
  expect(nest(16, covered, pareto).quantile(0.75)).toBeCloseTo(1, 12);
  expect(() => nest(17, covered, pareto)).toThrow(/nested over 16 deep/);
  const deep = nest(1e5, (of) => ({ family: "layer", of, attachment: 0 }), pareto.spec);
  expect(() => m.marginsFromSpecs([deep])).toThrow(/nested over 16 deep/);
  const tenfold = (part) =>
    m.mixture({ components: m.repeat(part, 10), weights: new Array(10).fill(0.1) });
  expect(() => nest(5, tenfold, pareto)).toThrow(/the limit is 10,000/);
});

test("a mixture averages where a component's share is too small for quadrature", () => {
  const narrow = [m.logNormal({ meanLog: 0.9, sdLog: 0.56 }), m.weibull({ shape: 30, scale: 1 })];
  for (const component of narrow) {
    const margin = m.mixture({
      components: [m.uniform({ min: 0, max: 1 }), component],
      weights: [0.5, 0.5],
    });
    for (const p of [1e-306, 1e-310, 1e-315, 1e-320]) {
      const x = component.quantile(p);
      expectRelative(margin.quantileMean(0, x / 2), x / 2, 1e-12);
    }
  }
});
