import { expect, test } from "vitest";
import { pareto, repeat, studentT } from "../../../lib/core/margins";
import { analyzePortfolio } from "../../../lib/core/portfolio";
import { summaryOf } from "../../../lib/core/support/summary";
import { smiTails } from "../../../lib/core/tails";

const [a, b] = ["a", "b"].map((seed) => [...studentT({ df: 4 }).sample(400, { seed })]);

test("equal Pareto risks get their closed forms", () => {
  const analysis = analyzePortfolio(0.99, repeat(pareto({ shape: 2 }), 8));
  expect(analysis.worst.value).toBeCloseTo(2 * Math.sqrt((8 * 7) / 0.01) - 8, 8);
  expect(analysis.best?.value).toBeCloseTo(9, 8);
  expect(analysis.comonotonic).toBeCloseTo(72, 10);
  expect(analysis).toMatchObject({ historical: null, tails: null, warnings: [] });
});

test("tails alone give a worst VaR, and the reason why there is no best", () => {
  const analysis = analyzePortfolio(0.99, smiTails());
  expect(analysis.worst.value).toBeCloseTo(1.233711458, 8);
  expect(analysis.best).toBeNull();
  expect(analysis.bestReason).toMatch(/only above its threshold/);
});

test("the historical VaR is the left quantile of the complete rows' sums, and lies between the bounds", () => {
  const analysis = analyzePortfolio(0.95, {
    columns: [
      [NaN, ...a],
      [50, ...b],
    ],
  });
  const totals = a.map((loss, i) => loss + b[i]).sort((x, y) => x - y);
  expect(analysis.historical).toBe(totals[379]);
  expect(analysis.warnings).toContain("The historical VaR leaves out 1 row with a missing loss.");
  expect(analysis.best?.upper).toBeLessThan(totals[379]);
  expect(analysis.worst.lower).toBeGreaterThan(Math.max(totals[379], analysis.comonotonic));
});

test("a level below the threshold is answered from the observed losses", () => {
  const { comonotonic } = analyzePortfolio(0.5, { columns: [a, b] });
  const median = (losses: number[]) => losses.toSorted((x, y) => x - y)[199];
  expect(comonotonic).toBeCloseTo(median(a) + median(b), 14);
});

test("a fit or a bound that did not converge is in the summary", () => {
  const even = a.map((_, i) => Math.sqrt(i));
  const analysis = analyzePortfolio(
    0.99,
    { names: ["A", "B", "EVEN"], columns: [a, b, even] },
    { maxCells: 0, tolerance: 0 },
  );
  expect(summaryOf(analysis)?.warnings?.join(" ")).toMatch(
    /EVEN: The fit did not converge.*best VaR did not converge/,
  );
});

test("a printed interval contains the proven one", () => {
  const analysis = analyzePortfolio(0.99, { columns: [a, b, a] });
  const [lower, upper] = JSON.parse(`${summaryOf(analysis)?.rows[0][2]}`.replace(/^[^[]*/, ""));
  expect(lower).toBeLessThanOrEqual(analysis.best!.lower);
  expect(upper).toBeGreaterThanOrEqual(analysis.best!.upper);
});

test("ES has its closed form, and the models lie between the bounds", () => {
  const together = a.map((loss, i) => loss + 0.5 * b[i]);
  const { models, best, worst, bestES, worstES, historicalES } = analyzePortfolio(0.95, {
    columns: [a, together],
  });
  expect(Object.keys(models)).toEqual(["independent", "Gaussian", "t"]);
  expect(models.independent.value).toBeLessThan(models.Gaussian.value);
  for (const { value, es } of Object.values(models)) {
    expect([best!.upper < value, value < worst.lower]).toEqual([true, true]);
    expect([bestES!.upper < es.value, es.value < worstES!.value]).toEqual([true, true]);
  }
  const largest = a
    .map((loss, i) => loss + together[i])
    .sort((x, y) => y - x)
    .slice(0, 20);
  expect(historicalES).toBeCloseTo(largest.reduce((x, y) => x + y) / 20, 10);
  const equal = analyzePortfolio(0.99, repeat(pareto({ shape: 2 }), 3), { models: "none" });
  expect(equal).toMatchObject({ worstES: { value: expect.closeTo(57, 9) }, models: {} });
});

test("a quick analysis of a large table fits its copulas to a part of the rows, and says so", () => {
  const draw = (seed: number) => studentT({ df: 6 }).sample(6000, { seed });
  const common = draw(0);
  const columns = Array.from({ length: 20 }, (_, j) => draw(j + 1).map((x, i) => x + common[i]));
  const { models, notes } = analyzePortfolio(0.95, { columns }, { tolerance: 0.1 });
  expect(notes.join()).toMatch(/fitted to 5,263 rows, evenly spread.*--models full/);
  // With a correlation of 1/2, the sum's variance is 10.5 times that of independent risks.
  expect(models.Gaussian.value / models.independent.value).toBeCloseTo(Math.sqrt(10.5), 0);
});

test("a constant series moves every figure by its value, and an exact bound stays exact", () => {
  const plain = analyzePortfolio(0.95, { columns: [a, b] });
  const more = analyzePortfolio(0.95, { columns: [a, a.map(() => 2), b, a.map(() => 0)] });
  const figures = ({ worst, best, worstES, bestES, models, comonotonic }: typeof plain) => [
    worst.value,
    best!.lower,
    worstES!.value,
    bestES!.upper,
    models.t.value,
    models.t.es.value,
    comonotonic,
  ];
  expect(figures(more)).toEqual(figures(plain).map((figure) => expect.closeTo(figure + 2, 12)));
  const [first, second] = plain.worst.contributions!;
  expect(more.worst).toMatchObject({ exact: true, contributions: [first, 2, second, 0] });
  const alone = analyzePortfolio(0.95, { columns: [a, a.map(() => 0)] });
  expect(alone.worst.value).toBeCloseTo(alone.comonotonic, 6);
  expect(
    analyzePortfolio(0.95, {
      columns: [
        [0, 0],
        [0, 0],
      ],
    }).worst.upper,
  ).toBe(0);
});

test("a historical VaR outside the bounds is explained", () => {
  const crash = a.with(0, 60);
  const { historical, worst, warnings } = analyzePortfolio(
    0.998,
    { columns: [crash, crash] },
    { models: "none" },
  );
  expect(historical).toBeGreaterThan(worst.upper);
  expect(warnings.join(" ")).toMatch(
    /above the worst VaR.*fitted margins.*add up to 120 as observed/,
  );
});

test("series that share no row still get their bounds, and a note in place of a copula", () => {
  const gap = a.map(() => NaN);
  const analysis = analyzePortfolio(0.95, {
    columns: [
      [...a, ...gap],
      [...gap, ...b],
    ],
  });
  expect([analysis.historical, Object.keys(analysis.models)]).toEqual([null, ["independent"]]);
  expect(analysis.notes.join(" ")).toMatch(/no fitted copula.*share 0 rows/);
});

test("one series, or fitting options without data, are refused", () => {
  expect(() => analyzePortfolio(0.99, { names: ["A"], columns: [a] })).toThrow(
    /at least two series.*only A/,
  );
  expect(() => analyzePortfolio(0.99, smiTails(), { quantile: 0.9 })).toThrow(/nothing to fit/);
});

test("the best VaR of many fitted series converges", () => {
  const columns = Array.from({ length: 150 }, (_, seed) =>
    studentT({ df: 4 }).sample(1000, { seed }),
  );
  const { best } = analyzePortfolio(0.99, { columns }, { models: "none" });
  expect(best!.gap).toBeLessThanOrEqual(0.005);
});
