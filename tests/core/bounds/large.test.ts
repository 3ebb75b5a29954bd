import { expect, test } from "vitest";
import * as bounds from "../../../lib/core/bounds";
import * as m from "../../../lib/core/margins";
import { bookSpecs, callOf, holds } from "../../reference/books";
import cases from "../../reference/large.json";

/** One case of each sort. The benchmark checks them all. */
const CHOSEN =
  /^3000 (graded|lumpy)|^30000 scored loans: bestVaR|severities: \w+VaR|^200 .*best|loose cap.*worst|gamma|^40 Pareto/;

test.each(cases.filter(({ name }) => CHOSEN.test(name)))("$name", (truth) => {
  const result = callOf({ ...bounds, ...m }, truth)();
  expect(holds(truth, result), `[${result.lower}, ${result.upper}]`).toBe(true);
});

test("a book of loans and heavy-tailed risks together is tight on both sides", () => {
  const loans = m.marginsFromSpecs(bookSpecs({ recipe: "scored", size: 500 }));
  const others = [2, 2.5, 3].map((shape) => m.scaled(m.pareto({ shape }), { factor: 1e5 }));
  for (const bound of [bounds.worstVaR, bounds.bestVaR])
    expect(bound(0.99, [...loans, ...others], { tolerance: 0.005 }).converged).toBe(true);
});

test("best ES of 100 unequal log-normals is proven to 1%", () => {
  const margins = Array.from({ length: 100 }, (_, j) =>
    m.logNormal({ meanLog: j / 100, sdLog: 0.5 + j / 100 }),
  );
  expect(bounds.bestES(0.99, margins, { tolerance: 0.01 }).converged).toBe(true);
});

test("one budget covers all the states of a factor, and a listener can end the work", () => {
  const states = Array.from({ length: 20 }, (_, i) => ({
    probability: 1 / 20,
    margins: [1, 2, 2].map((sd) => m.normal({ mean: i / 4, sd })),
  }));
  const reports = [];
  const options = { tolerance: 0, maxCells: 2 ** 21 };
  const { best } = bounds.factorBounds(0.99, states, {
    ...options,
    onProgress: (report) => reports.push(report),
  });
  expect(best.reason).toMatch(/budget/);
  expect(new Set(reports.map(({ total }) => total))).toEqual(new Set([2 ** 21]));
  expect(reports.map(({ done }) => done)).toEqual(
    reports.map(({ done }) => done).sort((a, b) => a - b),
  );
  expect([reports.length > 20, reports.at(-2).done < 2 ** 21 - 1, reports.at(-1).done]).toEqual([
    true,
    true,
    2 ** 21,
  ]);
  const onProgress = () => {
    throw new Error("Interrupted");
  };
  expect(() => bounds.factorBounds(0.99, states, { ...options, onProgress })).toThrow(
    "Interrupted",
  );
});
