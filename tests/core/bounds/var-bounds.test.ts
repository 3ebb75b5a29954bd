import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import {
  bestVaR,
  crudeBounds,
  worstVaR,
  worstVaRDual,
  worstVaRWang,
} from "../../../lib/core/bounds";
import * as m from "../../../lib/core/margins";
import { losses } from "../../../lib/core/portfolio";
import { readPrices, samplePricesPath } from "../../../lib/files";
import { sum } from "../../../lib/core/numerics/statistics";
import { fitTails } from "../../../lib/core/tails";
import { expectRelative } from "../../close";

const pareto = (shape) => m.pareto({ shape });
const ends = ({ lower, value, upper }) => [lower, value, upper];

test("Pareto(2) risks meet the closed form 2√(d(d − 1)/(1 − α)) − d", () => {
  for (const level of [0.01, 0.9, 0.99, 1 - 1e-12]) {
    for (const d of [2, 3, 8, 1000, 1_000_000]) {
      const expected = 2 * Math.sqrt((d * (d - 1)) / (1 - level)) - d;
      expectRelative(worstVaR(level, m.repeat(pareto(2), d)).value, expected, 1e-12);
      expectRelative(worstVaRWang(level, pareto(2), d).value, expected, 1e-12);
    }
  }
});

test("shapes within 1e-6 of 1 are as accurate as any", () => {
  for (const bound of [worstVaR, bestVaR]) {
    const at = (shape) => bound(0.99, m.repeat(pareto(shape), 500)).value;
    for (const step of [1e-7, 1e-10, 1e-14])
      expectRelative((at(1 - step) + at(1 + step)) / 2, at(1), 1e-11);
  }
});

test("uniform risks mix completely, unless one is longer than all the others together", () => {
  const uniforms = (...lengths) => lengths.map((max) => m.uniform({ min: 0, max }));
  expectRelative(worstVaR(0.9, uniforms(1, 2, 2.5)).value, 5.5 * 0.95, 1e-14);
  expect(worstVaR(0.9, uniforms(1, 10, 2)).contributions).toEqual([1, 9, 2]);
  expect(bestVaR(0.9, uniforms(1, 10, 2)).contributions).toEqual([0, 9, 0]);
});

test("a flat density beside decreasing ones is solved as exactly", () => {
  // Makarov: the least of −log t + 1000·(1 − (0.1 − t)) is at t = 0.001.
  const pair = [m.exponential({ rate: 1 }), m.uniform({ min: 0, max: 1000 })];
  expectRelative(worstVaR(0.9, pair).value, 901 + Math.log(1000), 1e-12);
  expectRelative(
    worstVaR(0.9, [...pair, pair[0]]).value,
    worstVaR(
      0.9,
      [...pair, pair[0]].map((x) => x.quantile),
      { tolerance: 1e-4 },
    ).lower,
    1e-4,
  );
});

test("risks of very different sizes keep nine digits", () => {
  // For Pareto(1) risks scaled by c and 1, Makarov's bound is (1 + √c)²/T − 1 − c.
  for (const c of [1e-4, 1e-10, 1e-16, 1e-22]) {
    const { value } = worstVaR(0.99, [pareto(1), m.scaled(pareto(1), { factor: c })]);
    expectRelative(value, (1 + Math.sqrt(c)) ** 2 / (1 - 0.99) - 1 - c, 1e-9);
  }
});

test("equal risks contribute equally, made separately or not", () => {
  const { contributions, value } = worstVaR(0.99, [pareto(2), pareto(2), pareto(2), pareto(2)]);
  expect(contributions).toEqual(new Array(4).fill(value / 4));
});

describe("with atoms", () => {
  const sample = [0, 1, 2, 10];

  test("VaR is the left quantile, so two copies of 0, 1, 2, 10 give 12 at 0.75, not 20", () => {
    expect(ends(worstVaR(0.75, [sample, sample]))).toEqual([12, 12, 12]);
    expect(ends(worstVaR(0.7500001, [sample, sample]))).toEqual([20, 20, 20]);
    expect(ends(bestVaR(0.75, [sample, sample]))).toEqual([2, 2, 2]);
    expect(worstVaR(0.75, [sample, sample]).exact).toBe(true);
  });

  test("three copies reach the values found by hand", () => {
    expect(ends(worstVaR(0.75, m.repeat(sample, 3)))).toEqual([22, 22, 22]);
    expect(bestVaR(0.75, m.repeat(sample, 3)).upper).toBe(3);
  });

  test("1,000 draws at 0.99 pair off their 11 largest values", () => {
    const [a, b] = [1, 2].map((seed) => pareto(2).sample(1000, { seed }).sort().slice(-11));
    const expected = Math.min(...a.map((x, i) => x + b[10 - i]));
    const margins = [1, 2].map((seed) => pareto(2).sample(1000, { seed }));
    expect(ends(worstVaR(0.99, margins))).toEqual([expected, expected, expected]);
  });

  test("an unbounded partner makes the value at the level irrelevant", () => {
    const { lower, upper } = worstVaR(0.75, [[0, 1, 2, 1000], m.exponential({ rate: 1 })]);
    for (const end of [lower, upper]) expectRelative(end, 1000 + Math.log(4), 1e-3);
  });

  test("a step function that we are not told of still gets a true interval", () => {
    const step = (p) => sample[Math.max(0, Math.ceil(4 * p) - 1)];
    for (const [d, truth] of [
      [2, 12],
      [3, 22],
    ]) {
      const { lower, upper, exact } = worstVaR(0.75, m.repeat(step, d), { maxCells: 2 ** 14 });
      expect([lower <= truth, truth <= upper, exact]).toEqual([true, true, lower === upper]);
    }
  });
});

describe("an inexact interval", () => {
  const mixed = [
    m.logNormal({ meanLog: 0, sdLog: 1 }),
    m.formula("(1 - p)^(-1/2) - 1"),
    (p) => p * p,
    pareto(3).sample(5000),
  ];

  test("is tightened to the tolerance, for margins of any kind", () => {
    for (const tolerance of [1e-2, 1e-3]) {
      const { lower, upper, value, converged } = worstVaR(0.9, mixed, { tolerance });
      expect([converged, upper - lower <= tolerance * value]).toEqual([true, true]);
    }
  });

  test("finds a narrow valley of the convolution bound, in which one large position carries the tail", async () => {
    const table = losses(await readPrices(samplePricesPath()), {
      positions: [100, 200, -50, 30, 80],
    });
    const margins = fitTails(table).map((tail) => tail.wholeMargin);
    const feasible = sum(
      margins.map((margin, j) => margin.quantileMean(j === 1 ? 0.825 : 0, 0.165)),
    );
    const { lower, converged } = bestVaR(0.99, margins, { tolerance: 0.02 });
    expect([lower > feasible - 1e-4, converged]).toEqual([true, true]);
  });

  test("says when its budget ran out: calmly if it is narrow, and with a warning if it is wide", () => {
    const [narrow, wide] = [5000, 40].map((maxCells) =>
      worstVaR(0.9, mixed, { tolerance: 1e-9, maxCells }),
    );
    expect([narrow.converged, wide.converged]).toEqual([false, false]);
    expect(inspect(narrow)).toMatch(
      /width +0\.\d+%\nabove the tolerance +The work budget \(maxCells\)/,
    );
    expect(inspect(narrow)).not.toMatch(/Warning/);
    expect(inspect(wide)).toMatch(/Warning: Not converged.*maxCells/);
  });

  test("prints its ends rounded outwards, and no more digits of its value than they support", () => {
    const result = worstVaR(0.9, mixed, { tolerance: 1e-2 });
    const [value, lower, upper] = inspect(result).match(/(?<=\) +)[\d.]+/g);
    expect([Number(lower) <= result.lower, result.upper <= Number(upper)]).toEqual([true, true]);
    expect(value.length).toBeLessThan(lower.length);
    expect(lower.length).toBeLessThanOrEqual("12.728".length);
  });

  test("stops early, and says so, where the searches stop gaining", () => {
    const layers = [
      m.layer({ of: pareto(1.5), attachment: 5, limit: 20 }),
      m.layer({ of: m.logNormal({ meanLog: 1, sdLog: 1.2 }), attachment: 10, limit: 40 }),
      m.layer({ of: m.gpd({ shape: 0.4, scale: 2 }), attachment: 8, limit: 30 }),
    ];
    let spent = 0;
    const onProgress = ({ done, total }) => (spent = done < total ? done / total : spent);
    expect(worstVaR(0.98, layers, { onProgress }).reason).toMatch(/stopped gaining/);
    expect(spent).toBeLessThan(0.1);
  });

  test("is measured against its own value, or near 0 against 1% of its distance from the sum of the VaRs", () => {
    for (const mean of [0, 0.0269, 1]) {
      const margins = [1, 1, 1].map((sd) => m.normal({ mean, sd }));
      const { value, lower, upper, gap, converged } = bestVaR(0.99, margins, { maxCells: 100_000 });
      const scale = Math.max(Math.abs(value), 0.01 * (3 * margins[0].quantile(0.99) - value));
      expectRelative(gap, (upper - lower) / scale, 1e-12);
      expect(converged).toBe(mean === 1);
    }
  });

  test("widens where a function of p cannot resolve the tail", () => {
    const declared = m.fromQuantile((p) => -Math.log1p(-p), { densityDecreasesFrom: 0 });
    const level = 1 - 1e-7;
    const { lower, upper, exact } = worstVaR(level, m.repeat(declared, 100));
    const truth = 100 * (1 - Math.log(1 - level));
    expect([exact, lower <= truth, truth <= upper]).toEqual([false, true, true]);
    expect(() => worstVaR(1 - 1e-13, m.repeat(declared, 3))).toThrow(/cannot resolve/);
  });
});

test("a result past the largest double says so", () => {
  const margin = pareto(0.007);
  for (const run of [
    () => worstVaR(0.99, m.repeat(margin, 8)),
    () => worstVaR(0.99, m.repeat(margin.quantile, 8)),
    () => worstVaR(0.999, m.repeat(margin, 2)),
    () => worstVaRWang(0.99, margin, 8),
    () => worstVaRDual(0.99, margin, 8),
    () => crudeBounds(0.99, m.repeat(margin, 8)),
  ])
    expect(run).toThrow(/largest double/);
  const huge = pareto(0.01);
  expectRelative(worstVaR(0.99, m.repeat(huge, 8)).value, worstVaRWang(0.99, huge, 8).value, 1e-11);
});

test("bad input is refused by name", () => {
  const two = m.repeat(pareto(2), 2);
  const tail = m.gpdTail({ threshold: 1, exceedance: 0.2, shape: 0.5, scale: 2 });
  expect(() => worstVaR(99, two)).toThrow(/level.*pass 0.99/);
  expect(() => worstVaR(0.99, [pareto(2)])).toThrow(/at least two/);
  expect(() => worstVaR(0.99, [pareto(2), 3])).toThrow(/margins\[1\] must be a margin/);
  expect(() => worstVaR(0.99, [pareto(2), () => NaN])).toThrow(/margins\[1\].*NaN/);
  expect(() => bestVaR(0.99, [(p) => -p, pareto(2)])).toThrow(/margins\[0\].*must not decrease/);
  expect(() => worstVaR(0.99, two, { tolerence: 1 })).toThrow(/Did you mean "tolerance"/);
  expect(() => bestVaR(0.99, [tail, tail])).toThrow(/empiricalGpd/);
  expect(() => worstVaR(0.5, [tail, tail])).toThrow(/only above its threshold/);
  const misdeclared = m.fromQuantile(m.normal({ mean: 0, sd: 1 }).quantile, {
    densityDecreasesFrom: 0,
  });
  expect(() => bestVaR(0.99, [misdeclared, pareto(2)])).toThrow(/densityDecreasesFrom/);
});
