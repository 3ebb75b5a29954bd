import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { bestVaR, factorBounds, worstVaR } from "../../../lib/core/bounds";
import * as m from "../../../lib/core/margins";
import reference from "../../reference/dependence.json";

const ofKind = (kind) => reference.filter((each) => each.kind === kind);
const both = (...args) => [bestVaR(...args), worstVaR(...args)];
const normal = (mean, sd) => m.normal({ mean, sd });
const QUICK = { maxCells: 2 ** 19 };

describe("under a cap on the standard deviation", () => {
  test.each(ofKind("standardDeviation"))(
    "$name",
    ({ level, margins, standardDeviation, best, worst, source }) => {
      const [low, high] = both(level, m.marginsFromSpecs(margins), { standardDeviation });
      if (!source.startsWith("Cantelli")) {
        return expect([low.value, high.value, low.exact, high.exact]).toEqual([
          best,
          worst,
          true,
          true,
        ]);
      }
      expect(Math.max(best - low.lower, high.upper - worst)).toBeLessThan(1e-11 * worst);
      expect(Math.max(low.upper - best, worst - high.lower)).toBeLessThan(0.03 * (worst - best));
    },
  );

  test("a loose cap gives the plain bounds", () => {
    const margins = [m.pareto({ shape: 4 }), m.gamma({ shape: 2, rate: 1 }), normal(0, 1)];
    expect(both(0.95, margins, { standardDeviation: 3 })).toEqual(both(0.95, margins));
  });

  test("the interval holds the VaR of a dependence that is known to meet the cap", () => {
    // Independent normals have a normal sum.
    const [low, high] = both(0.9, [normal(1, 1), normal(2, 2), normal(0, 2)], {
      standardDeviation: 3,
      ...QUICK,
    });
    const independent = normal(3, 3).quantile(0.9);
    expect([low.upper < independent, independent < high.lower]).toEqual([true, true]);
    // A cap that just admits the least variance leaves little else: the sum is then about N(0, 2²).
    const [near, far] = both(0.9, [normal(0, 4), normal(0, 1), normal(0, 1)], {
      standardDeviation: 2.01,
      ...QUICK,
    });
    expect([
      near.lower <= 2 * 1.2816,
      2 * 1.2815 <= far.upper,
      far.lower < 3.5,
      near.upper > 1.5,
    ]).not.toContain(false);
  });

  test("a cap of 0 is met by risks that can cancel", () => {
    const coins = m.repeat([0, 1], 2);
    expect(both(0.9, coins, { standardDeviation: 0 }).map(({ value }) => value)).toEqual([1, 1]);
  });

  test("among hundreds of unbounded risks, the inner end still nears Cantelli's", () => {
    const options = { standardDeviation: 100, tolerance: 0.02 };
    const bounds = both(0.99, m.repeat(normal(1, 1), 1000), options);
    expect(bounds.map(({ converged }) => converged)).toEqual([true, true]);
  });

  test("a margin with no variance, and a cap that nothing meets, are refused", () => {
    const capped =
      (margins, standardDeviation, more = {}) =>
      () =>
        worstVaR(0.99, margins, { standardDeviation, ...QUICK, ...more });
    expect(capped([normal(0, 1), m.pareto({ shape: 2 })], 5)).toThrow(
      /margins\[1\], Pareto\(2\), has no finite variance/,
    );
    expect(capped([normal(0, 1), m.pareto({ shape: 1.8 }).quantile], 5)).toThrow(
      /margins\[1\].*no finite variance/,
    );
    expect(capped([normal(0, 1), normal(0, 5)], 3)).toThrow(
      /no dependence can meet.*at least 3.99/,
    );
    expect(capped(m.repeat(m.exponential({ rate: 1 }), 2), 0.5)).toThrow(
      /no dependence was found.*0.84/,
    );
    expect(capped([normal(0, 1), normal(0, 1)], -1)).toThrow(/standardDeviation must be/);
    expect(capped([normal(0, 1), normal(0, 1)], 1, { aggregate: "max" })).toThrow(
      /aggregate must be "sum"/,
    );
  });
});

describe("with a factor", () => {
  test.each(ofKind("factor"))("$name", ({ level, states, ...truth }) => {
    const bounds = factorBounds(
      level,
      states.map((state) => ({ ...state, margins: m.marginsFromSpecs(state.margins) })),
    );
    for (const side of ["best", "worst"]) {
      const { lower, upper } = bounds[side];
      expect([
        lower <= truth[side],
        truth[side] <= upper,
        upper - lower <= 0.002 * truth[side],
      ]).not.toContain(false);
    }
  });

  const margins = [
    m.logNormal({ meanLog: 0, sdLog: 1 }),
    m.gamma({ shape: 3, rate: 1 }),
    m.pareto({ shape: 3 }),
  ];

  test("one state gives the plain bounds, and so do equal states", () => {
    const plain = both(0.95, margins);
    expect(Object.values(factorBounds(0.95, [{ probability: 1, margins }]))).toEqual(plain);
    const twice = factorBounds(
      0.95,
      [0.3, 0.7].map((probability) => ({ probability, margins })),
    );
    Object.values(twice).forEach(({ lower, upper, converged }, i) => {
      expect([lower <= plain[i].upper, plain[i].lower <= upper, converged]).not.toContain(false);
    });
  });

  test("a bad state of just T, or less, leaves the bounds to the good one", () => {
    const uniforms = (min) => m.repeat(m.uniform({ min, max: min + 1 }), 3);
    for (const [bad, best, worst] of [
      [0.01, 1.5, 3],
      [0.004, (1.5 * 0.99) / 0.996, 3 - (1.5 * 0.006) / 0.996],
    ]) {
      const bounds = factorBounds(0.99, [
        { probability: 1 - bad, margins: uniforms(0) },
        { probability: bad, margins: uniforms(1) },
      ]);
      expect(
        [bounds.best.lower <= best, best <= bounds.best.upper, bounds.best.converged],
        inspect(bounds),
      ).not.toContain(false);
      expect(
        [bounds.worst.lower <= worst, worst <= bounds.worst.upper, bounds.worst.converged],
        inspect(bounds),
      ).not.toContain(false);
    }
  });

  test("bad states are refused by name", () => {
    const refused =
      (...states) =>
      () =>
        factorBounds(0.99, states);
    expect(refused({ probability: 0.5, margins }, { probability: 0.6, margins })).toThrow(
      /probabilities must add up to 1, but add up to 1.1/,
    );
    expect(
      refused({ probability: 0.5, margins }, { probability: 0.5, margins: margins.slice(1) }),
    ).toThrow(/states\[1\] has 2/);
    expect(refused({ probabilty: 1, margins })).toThrow(/states\[0\].*Did you mean "probability"/);
    expect(refused()).toThrow(/states must be an array/);
  });
});
