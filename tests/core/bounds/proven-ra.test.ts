import fc from "fast-check";
import { inspect } from "node:util";
import { expect, test } from "vitest";
import { bestVaR, provenRa, worstVaR } from "../../../lib/core/bounds";
import { worstCaseSample } from "../../../lib/core/dependence";
import * as m from "../../../lib/core/margins";
import { sum } from "../../../lib/core/numerics/statistics";
import { paperPortfolio } from "../../../lib/core/rearrange";
import * as plots from "../../../lib/diagnostics/rearrangement";
import { expectRelative } from "../../close";
import { expectWellFormed } from "../../figures/figure-checks";
import cases from "../../reference/any-margins.json";
import portfolios from "../../reference/portfolios.json";
import { combined, lattice, named } from "../margins/arbitraries";

/** Each column is its margin's safe grid in some order, and the extreme row sum is the inner end. */
function expectAttained({ target, level, lower, upper, matrix, n }, margins) {
  const isWorst = target === "worstVaR";
  expect([matrix.rows, matrix.columns]).toEqual([n, margins.length]);
  const sums = new Float64Array(n);
  margins.forEach((margin, j) => {
    const column = matrix.column(j);
    column.forEach((x, i) => (sums[i] += x));
    column.sort();
    for (let i = 0; i < n; i += 1 + (n >> 6)) {
      const quantile = isWorst
        ? margin.tailQuantile((1 - level) * ((n - i) / n))
        : margin.quantile(level * ((i + 1) / n));
      const excess = ((column[i] - quantile) * (isWorst ? 1 : -1)) / (Math.abs(quantile) || 1);
      expect([excess < 1e-14, excess > -1e-12], `${margin.label}: ${excess}`).toEqual([true, true]);
    }
  });
  sums.sort();
  const [attained, end] = isWorst ? [sums[0], lower] : [sums[n - 1], upper];
  expect(Math.abs(attained - end)).toBeLessThanOrEqual(1e-12 * (1 + Math.abs(end)));
}

test.each(portfolios)(
  "every reference value lies inside, and the matrix attains its end: %#",
  (reference) => {
    const margins = m.marginsFromSpecs(reference.margins);
    for (const [target, truth] of [
      ["worstVaR", reference.worst],
      ["bestVaR", reference.best],
    ]) {
      if (truth === undefined || truth === null) continue;
      const result = provenRa(reference.level, margins, { target });
      const { lower, upper, gap, converged } = result;
      // The convolution bound is the truth here, to its nine digits.
      expectRelative(target === "worstVaR" ? upper : lower, Number(truth), 1e-9);
      expect(target === "worstVaR" ? lower <= truth : truth <= upper).toBe(true);
      expect([converged, gap <= 0.01]).toEqual([true, true]);
      expectRelative(gap, (upper - lower) / Math.abs(upper), 1e-12);
      expectAttained(result, margins);
    }
  },
);

test("for any margins, the matrix attains its end and the interval meets the front door's", () => {
  const margins = fc.array(fc.oneof(named, named, lattice, combined), {
    minLength: 2,
    maxLength: 5,
  });
  const property = fc.property(
    fc.constantFrom(0.6, 0.9, 0.99),
    margins,
    fc.boolean(),
    (level, risks, isWorst) => {
      const result = provenRa(level, risks, {
        target: isWorst ? "worstVaR" : "bestVaR",
        maxMemory: 2e6,
      });
      expectAttained(result, risks);
      const { lower, upper } = (isWorst ? worstVaR : bestVaR)(level, risks, { maxCells: 4000 });
      expect(Math.max(lower, result.lower) - Math.min(upper, result.upper)).toBeLessThanOrEqual(
        1e-9 * (1 + Math.abs(upper)),
      );
      expect([result.converged, result.reason === null]).toEqual([
        result.gap <= 0.01,
        result.gap <= 0.01,
      ]);
    },
  );
  fc.assert(property, {
    seed: 271,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 30),
    endOnFailure: true,
  });
});

test("where the ends cannot meet, it stops early and says why", () => {
  const { level, margins, lower } = cases.find(({ name }) => name === "3 layers: worstVaR 0.98");
  const result = provenRa(level, m.marginsFromSpecs(margins), { tolerance: 1e-3 });
  expectRelative(result.lower, lower, 1e-4);
  expect([result.converged, result.n < 2 ** 18]).toEqual([false, true]);
  expect(inspect(result)).toMatch(/did not converge. The searches had stopped gaining/);
});

test("a limit on memory ends it at the last grid that fits", () => {
  const { converged, reason, n } = provenRa(0.99, paperPortfolio("HH", 20), { maxMemory: 1e5 });
  expect([converged, reason, n * 20 * 12 < 1e5]).toEqual([
    false,
    "A finer grid would pass maxMemory.",
    true,
  ]);
  expect(() => provenRa(0.99, paperPortfolio("HH", 20), { maxMemory: 10 })).toThrow(/maxMemory/);
  expect(() => provenRa(0.99, paperPortfolio("HH", 20), { target: "bestES" })).toThrow(
    /target must be one of/,
  );
});

test("the plot helpers and worstCaseSample take its result", () => {
  const result = provenRa(0.99, paperPortfolio("LH", 4));
  for (const name of [
    "plotMatrix",
    "plotCopula",
    "plotRowSums",
    "plotHistory",
    "plotContributions",
  ]) {
    expectWellFormed(plots[name](result));
  }
  expectRelative(sum(result.run.optimalRow), result.lower, 1e-14);
  const { sums } = worstCaseSample(result, { n: 5000 });
  expect(m.empirical(sums).quantile(0.9903)).toBeGreaterThanOrEqual(result.lower);
  const best = provenRa(0.99, paperPortfolio("LH", 4), { target: "bestVaR" });
  expect(() => worstCaseSample(best)).toThrow(/target must be "worstVaR"/);
});
