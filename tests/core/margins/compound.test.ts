import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as vb from "../../../lib/core";
import { lawOf } from "../../../lib/core/margins/make-margin";
import { gammaProbability } from "../../../lib/core/numerics/incomplete-gamma";
import reference from "../../reference/compound.json";
import { between } from "./arbitraries";
import * as truth from "./compound-truth";

const { misses, gammaSeries } = truth;
const poisson = (mean) => vb.poisson({ mean });
const negativeBinomial = (mean, size) => vb.negativeBinomial({ mean, size });
const binomial = (size, probability) => vb.binomial({ size, probability });
const discrete = (values, probabilities) => vb.discrete({ values, probabilities });
const gamma = (shape) => vb.gamma({ shape, rate: 1 });
const compound = (frequency, severity) => vb.compound({ frequency, severity });
const expectNear = (value, wanted, error = 1e-4) =>
  expect(Math.abs(value / wanted - 1)).toBeLessThan(error);

describe("the reference", () => {
  test.each(reference.filter(({ kind }) => kind === "margin"))("$name", (row) => {
    const [margin] = vb.marginsFromSpecs([row.margin]);
    row.tails.forEach((t, i) => expectNear(margin.tailQuantile(t), row.quantiles[i]));
    if (row.ES999 === null) expect(margin.tailMean(0, 0.001)).toBe(Infinity);
    else expectNear(margin.tailMean(0, 0.001), row.ES999);
  });

  test.each(reference.filter(({ kind }) => kind === "worstVaR"))("$name", (row) => {
    const { lower, upper, exact } = vb.worstVaR(row.level, vb.marginsFromSpecs(row.margins));
    expect(lower).toBeLessThanOrEqual(row.upper);
    expect(upper).toBeGreaterThanOrEqual(row.lower);
    expectNear(lower, upper, 1e-3);
    expect(exact).toBe(false);
  });
});

describe("quantiles hold to 1e-4, from a level of 1e-15 to a tail of 1e-9", () => {
  test.each(
    [
      [poisson(0.001), 0.3],
      [poisson(200), 2],
      [poisson(1e5), 2],
      [negativeBinomial(50, 0.3), 0.5],
      [negativeBinomial(600, 1.5), 1],
      [binomial(1, 1), 0.2],
      [vb.layer({ of: poisson(700), attachment: 300 }), 1],
      [
        vb.mixture({ components: [poisson(200), negativeBinomial(900, 300)], weights: [0.9, 0.1] }),
        1,
      ],
      [binomial(1000, 1), 1e4],
      [binomial(50, 0.99), 2],
      [discrete([0, 2, 40], [0.5, 0.485, 0.015]), 2],
      [discrete([300, 310, 900], [0.5, 0.38, 0.12]), 0.5],
      [discrete([1, 1000], [1 - 2e-8, 2e-8]), 2],
      [vb.empirical([3, 9, 4, 4, 12, 0, 7]), 1],
      // Claims of nearly one size give the sum a ripple, which a coarse grid smooths away.
      [poisson(400), 1e5],
    ].map(([count, shape]) => ({ count, shape, label: count.label })),
  )("$label claims from a gamma of shape $shape", ({ count, shape }) => {
    const sum = compound(count, gamma(shape));
    expect(misses(sum, gammaSeries(count, shape))).toEqual([]);
    expectNear(sum.quantileMean(0, 1), shape * count.tailMean(0, 1));
  });

  test("for random counts, shapes and levels", () => {
    const counts = fc.oneof(
      between(-3, 3).map((power) => poisson(10 ** power)),
      fc.tuple(between(0.1, 40), between(0.5, 9)).map((drawn) => negativeBinomial(...drawn)),
      fc
        .tuple(fc.integer({ min: 1, max: 300 }), between(0.01, 1))
        .map((drawn) => binomial(...drawn)),
    );
    const shares = fc.array(
      between(0.31, 9).map((power) => 10 ** -power),
      { minLength: 4 },
    );
    const holds = fc.property(counts, between(0.3, 20), shares, (count, shape, ps) => {
      expect(
        misses(compound(count, gamma(shape)), gammaSeries(count, shape), 1e-4, ps, ps),
      ).toEqual([]);
    });
    fc.assert(holds, { seed: 271, numRuns: 25 });
  });

  test.each([0.01, 300])("%s claims with an infinite mean, from a user's function", (mean) => {
    const square = vb.gamma({ shape: 0.5, rate: 0.5 });
    const levy = vb.fromQuantile((p) => 1 / square.tailQuantile(p), {
      tailQuantile: (t) => 1 / square.quantile(t),
      densityDecreasesFrom: 0.1,
    });
    const [sum, exact] = [compound(poisson(mean), levy), truth.levySeries(poisson(mean))];
    expect(misses(sum, exact, 1e-4, truth.LEVELS.slice(1), [...truth.TAILS, 1e-14, 1e-25])).toEqual(
      [],
    );
    expect(sum.tailMean(0, 0.01)).toBe(Infinity);
  });

  test.each([
    [0.002, [1, Math.PI, 12.3456789], [0.6, 0.3, 0.1]],
    [1.5, [Math.E, Math.PI], [0.7, 0.3]],
  ])("%s events a year with the losses %j, which share no unit", (rate, losses, shares) => {
    const exact = truth.enumerated(losses.map((loss, i) => [loss, poisson(rate * shares[i])]));
    expect(misses(compound(poisson(rate), discrete(losses, shares)), exact)).toEqual([]);
  });

  test.each([0.5, 60])("%s claims from a sample with a fitted tail", (mean) => {
    // Above 10 the claim is 10 plus an exponential, so k such claims add a gamma to a whole number.
    const sample = [1, 1, 2, 3, 5, 5, 8, 9, 14, 30];
    const severity = vb.empiricalGpd({ sample, threshold: 10, shape: 0, scale: 7 });
    const masses = [0, 2, 1, 1, 0, 2, 0, 0, 1, 1].map((count) => count / 8);
    const body = Array.from(truth.panjer(0.8 * mean, masses, 90 + 10 * mean));
    const given = (k, x, upper) =>
      body.reduce((total, p, whole) => {
        const rest = (x - whole - 10 * k) / 7;
        const share =
          rest < 0 || k === 0 ? Number(upper === rest < 0) : gammaProbability(rest, k, upper);
        return total + p * share;
      }, 0);
    const terms = truth.termsOf(poisson(0.2 * mean));
    const total = (upper) => (x) => terms.reduce((sum, [k, p]) => sum + p * given(k, x, upper), 0);
    const exact = { cdf: total(false), survival: total(true) };
    expect(misses(compound(poisson(mean), severity), exact)).toEqual([]);
  });

  test("a layer's claims, most of which are 0", () => {
    const excess = vb.layer({ of: gamma(1), attachment: 6 });
    const thinned = negativeBinomial(500 * Math.exp(-6), 4);
    expect(misses(compound(negativeBinomial(500, 4), excess), gammaSeries(thinned, 1))).toEqual([]);
  });

  test("a sum of sums, and a count of counts", () => {
    const masses = Array.from(
      { length: 40 },
      (_, k) => poisson(2).survival(k - 1) - poisson(2).survival(k),
    );
    const shares = truth.panjer(5, masses, 200);
    const exact = gammaSeries(discrete(Array.from(shares.keys()), shares), 1.5);
    expect(misses(compound(poisson(5), compound(poisson(2), gamma(1.5))), exact)).toEqual([]);
    expect(misses(compound(compound(poisson(5), poisson(2)), gamma(1.5)), exact)).toEqual([]);
  });
});

describe("on a lattice", () => {
  test("the quantiles are the lattice's own", () => {
    const sum = compound(poisson(3), discrete([0, 0.1, 0.3, 0.7], [0.1, 0.4, 0.3, 0.2]));
    const shares = truth.panjer(3, [0.1, 0.4, 0, 0.3, 0, 0, 0, 0.2], 200);
    const exact = discrete(
      Array.from(shares.keys(), (k) => k / 10),
      shares,
    );
    for (const p of [0, 0.01, 0.07, 0.1, 0.3, 0.5, 0.9, 0.999, 1 - 1e-9])
      expect(sum.quantile(p)).toBe(exact.quantile(p));
    for (let k = 0; k < 60; k++) {
      expectNear(sum.cdf(k / 10), exact.cdf(k / 10), 1e-7);
      expectNear(sum.survival(k / 10 + 0.05), exact.survival(k / 10), 1e-6);
    }
    expectNear(sum.tailMean(0, 0.01), exact.tailMean(0, 0.01), 1e-7);
  });

  test.each(["worstVaR", "bestVaR"])("%s is as sharp as for the exact atoms", (bound) => {
    const sum = compound(poisson(2), discrete([1, 5], [0.7, 0.3]));
    const shares = truth.panjer(2, [0, 0.7, 0, 0, 0, 0.3], 120);
    const others = [discrete([0, 40], [0.995, 0.005]), negativeBinomial(6, 2)];
    const exact = vb[bound](0.99, [discrete(Array.from(shares.keys()), shares), ...others]);
    const { lower, upper } = vb[bound](0.99, [sum, ...others]);
    expect(exact.exact).toBe(true);
    expect(lower).toBeLessThanOrEqual(exact.value);
    expect(upper).toBeGreaterThanOrEqual(exact.value);
    expectNear(lower, upper, 3e-4);
  });

  test("a lattice too long to list is exact too", () => {
    const [sum, count] = [compound(poisson(1e5), [3]), poisson(1e5)];
    for (const p of [1e-9, 0.3, 0.999]) expect(sum.quantile(p)).toBe(3 * count.quantile(p));
  });

  test("a fixed number of fixed claims is a constant", () => {
    const sum = compound([10], [14]);
    expect([0, 1e-300, 0.3, 0.9, 1].map((p) => sum.quantile(p))).toEqual(Array(5).fill(140));
  });

  test("a level on the top of an atom gives that atom", () => {
    const sum = compound(discrete([0, 1, 2, 3], [0.2, 0.5, 0.29, 0.01]), discrete([45], [1]));
    const levels = [0.2, 0.2001, 0.7, 0.7001, 0.99, 0.9901, 1];
    expect(levels.map((p) => sum.quantile(p))).toEqual([0, 45, 45, 90, 90, 135, 135]);
  });
});

describe("a compound sum", () => {
  const line = () => compound(poisson(4), vb.pareto({ shape: 1.5 }));

  test("has its atom at 0 exactly", () => {
    const [sum, none] = [line(), Math.exp(-4)];
    expectNear(sum.cdf(0), none, 1e-14);
    expect([sum.quantile(none), sum.cdf(-1), sum.quantileMean(0, none)]).toEqual([0, 0, 0]);
    // Just above it there is one claim, whose density is 1.5.
    expectNear(sum.quantile(none * (1 + 6e-8)), 1e-8);
    expect(compound(poisson(0), gamma(2)).quantile(1)).toBe(0);
    expect(compound(poisson(3), [0, 0]).quantile(1)).toBe(0);
  });

  test("of thousands of sampled claims goes down to where it has only one", () => {
    const sample = vb.logNormal({ meanLog: 9, sdLog: 1.5 }).sample(20_000).sort();
    const severity = vb.empiricalGpd({ sample, threshold: sample[18_000], shape: 0.3, scale: 5e4 });
    const sum = compound(negativeBinomial(8000, 3), severity);
    // One claim is three times as likely as none, so this level is halfway up the least claim.
    expectNear(sum.quantile(sum.cdf(0) * (1 + (3 * 0.5) / 20_000)), sample[0]);
  });

  test("follows its largest claim to the end of a heavy tail", () => {
    for (const t of [1e-12, 1e-30, 1e-300]) {
      expectNear(line().tailQuantile(t), (4 / t) ** (1 / 1.5));
      expectNear(line().tailMean(0, t), 3 * (4 / t) ** (1 / 1.5));
    }
  });

  test("errs a little on the high side far out in a light tail", () => {
    const [sum, exact] = [compound(poisson(30), gamma(2)), gammaSeries(poisson(30), 2)];
    for (const t of [1e-13, 1e-18]) {
      expect(exact.survival(sum.tailQuantile(t))).toBeLessThan(t);
      expect(exact.survival(0.95 * sum.tailQuantile(t))).toBeGreaterThan(t);
    }
  });

  test.each([
    ["heavy", line],
    ["bounded", () => compound(binomial(3, 0.9), vb.uniform({ min: 10, max: 11 }))],
    ["large", () => compound(poisson(500), vb.weibull({ shape: 0.6, scale: 1e6 }))],
  ])("that is %s rises, inverts, and does not depend on what was asked before", (_, make) => {
    const [sum, other] = [make(), make()];
    const levels = [
      0,
      1e-300,
      1e-25,
      ...vb.linearSpace(-40, 34, 300).map((u) => 1 / (1 + Math.exp(-u))),
      1,
    ];
    const losses = levels.map((p) => sum.quantile(p));
    expect(losses).toEqual(losses.toSorted((a, b) => a - b));
    expect(levels.toReversed().map((p) => other.quantile(p))).toEqual(losses.toReversed());
    levels.slice(3, -1).forEach((p, i) => {
      expect(sum.cdf(losses[i + 3] * (1 + 1e-12))).toBeGreaterThanOrEqual(p * (1 - 1e-12));
      const mean = sum.quantileMean(p, levels[i + 4] - p);
      expect(mean).toBeGreaterThanOrEqual(losses[i + 3] * (1 - 1e-9));
      expect(mean).toBeLessThanOrEqual(losses[i + 4] * (1 + 1e-9));
    });
  });

  test("of a bare function is that of its family", () => {
    const bare = compound(poisson(4), (p) => (1 - p) ** -0.5 - 1);
    const named = compound(poisson(4), vb.pareto({ shape: 2 }));
    expectNear(bare.tailQuantile(1e-9), named.tailQuantile(1e-9));
    expectNear(bare.tailMean(0, 0.01), named.tailMean(0, 0.01));
  });

  test("survives JSON", () => {
    const sum = compound(negativeBinomial(3, 2), vb.layer({ of: gamma(2), attachment: 1 }));
    const [copy] = vb.marginsFromSpecs(JSON.parse(JSON.stringify([sum.spec])));
    expect(copy.quantile(0.99)).toBe(sum.quantile(0.99));
  });

  test("of independent lines is simulated as their one sum is computed", () => {
    const lines = [3, 5, 12].map((mean) => compound(poisson(mean), gamma(2)));
    const { value, standardError } = vb.modelVaR(0.99, lines, vb.independence(), { n: 200_000 });
    const exact = gammaSeries(poisson(20), 2);
    expect(exact.cdf(value - 4 * standardError)).toBeLessThan(0.99);
    expect(exact.cdf(value + 4 * standardError)).toBeGreaterThan(0.99);
  });

  test.each(
    [
      [gamma(2), gamma(2), /frequency must be a count.*Gamma\(2, 1\) is not/],
      [discrete([1, 2.5], [0.5, 0.5]), gamma(2), /frequency must be a count.*can be 2.5/],
      [compound(poisson(2), gamma(2)), gamma(2), /frequency must be a count/],
      [Array.from({ length: 5001 }, (_, k) => k), gamma(2), /limit is 5,000/],
      [poisson(2), vb.normal({ mean: 9, sd: 1 }), /severity must never be negative.*layer/],
      [
        poisson(2),
        vb.gpdTail({ threshold: 1, exceedance: 0.1, shape: 1, scale: 1 }),
        /empiricalGpd/,
      ],
      [poisson(2), undefined, /severity must be a margin/],
    ].map(([frequency, severity, message]) => ({ frequency, severity, message })),
  )("is refused with $message", ({ frequency, severity, message }) =>
    expect(() => compound(frequency, severity)).toThrow(message),
  );

  test("refuses a quantile that it cannot compute", () => {
    const wild = compound(poisson(2), vb.pareto({ shape: 0.02 }));
    expect(() => wild.tailQuantile(1e-8)).toThrow(vb.ConvergenceError);
    expect(() => compound(poisson(9), vb.pareto({ shape: 0.001 }))).toThrow(/past 1e300/);
    const bare = compound(poisson(1e4), (p) => (1 - p) ** -0.8);
    expect(() => bare.tailQuantile(1e-9)).toThrow(/cannot resolve/);
  });
});

describe("the error of a margin", () => {
  const sum = compound(poisson(3), gamma(2));
  const errorOf = (margin) => lawOf(margin).approximation;

  test("covers a layer just above its attachment, where no relative error could", () => {
    const exact = gammaSeries(poisson(3), 2);
    const cover = vb.scaled(vb.layer({ of: sum, attachment: 12 }), { factor: 10 });
    const { relativeError, absoluteError } = errorOf(cover);
    const p = exact.cdf(12.001);
    const miss = Math.abs(cover.quantile(p) - 0.01);
    expect(miss).toBeGreaterThan(relativeError * cover.quantile(p));
    expect(miss).toBeLessThan(absoluteError);
  });

  test("passes through mixtures, sums and specs", () => {
    const mixed = (components) => vb.mixture({ components, weights: [0.5, 0.5] });
    const total = vb.modelTotal([gamma(1), gamma(2)], vb.independence(), { n: 100 });
    const [rebuilt] = vb.marginsFromSpecs([total.spec]);
    expect(errorOf(mixed([gamma(1), gamma(2)]))).toBeUndefined();
    expect(errorOf(mixed([gamma(1), sum]))).toMatchObject({
      kind: "computed",
      relativeError: 1e-4,
    });
    expect(errorOf(compound(poisson(2), sum))).toMatchObject({ relativeError: 2e-4 });
    const built = [
      mixed([sum, total]),
      vb.layer({ of: total, attachment: 1 }),
      compound(poisson(1), total),
    ];
    for (const margin of [total, rebuilt, ...built])
      expect(errorOf(margin)).toEqual({ kind: "simulated" });
  });
});

describe("a negative binomial", () => {
  // Of size 1 it is geometric: P(N > k) = (mean/(1 + mean))^(k + 1), and it has no memory.
  test.each([0.02, 7, 1e4, 1e8])("of size 1 and mean %s is geometric", (mean) => {
    const [count, rate] = [negativeBinomial(mean, 1), Math.log1p(1 / mean)];
    for (const t of [0.9, 0.3, 1e-3, 1e-9, 1e-100]) {
      const k = Math.max(0, Math.ceil(-Math.log(t) / rate) - 1);
      expect(count.tailQuantile(t)).toBe(k);
      expectNear(count.survival(k), Math.exp(-rate * (k + 1)), 1e-9);
      expectNear(count.tailMean(0, count.survival(k)), k + 1 + mean, 1e-9 + 1e-15 * mean);
    }
  });

  test("has R's quantiles, with a table or without", () => {
    const quantiles = (count) => [1e-6, 0.3, 0.999].map((p) => count.quantile(p));
    expect(quantiles(negativeBinomial(50, 2))).toEqual([0, 27, 234]);
    expect(quantiles(negativeBinomial(1e5, 0.4))).toEqual([0, 9385, 1260654]);
    expect(quantiles(negativeBinomial(1e8, 1e7))).toEqual([99842422, 99982605, 100102521]);
    expect(quantiles(negativeBinomial(40, 1e300))).toEqual(quantiles(poisson(40)));
  });

  test("refuses bad parameters by name", () => {
    expect(() => negativeBinomial(-1, 2)).toThrow(/^mean/);
    for (const size of [0, Infinity, 1e-20])
      expect(() => negativeBinomial(5, size)).toThrow(/^size/);
  });
});
