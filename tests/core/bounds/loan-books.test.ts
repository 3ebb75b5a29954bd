import { expect, test } from "vitest";
import { provenRa } from "../../../lib/core/bounds";
import { marginsFromSpecs } from "../../../lib/core/margins";
import { bookSpecs } from "../../reference/books";

test("provenRa packs a loan book, and its matrix keeps each loan in its own column", () => {
  const specs = bookSpecs({ recipe: "scored", size: 200 });
  const margins = marginsFromSpecs(specs);
  const { converged, upper, matrix, n } = provenRa(0.99, margins, { target: "bestVaR" });
  expect(converged).toBe(true);
  specs.forEach(({ values: [, size], probabilities: [, p] }, j) => {
    const defaults = matrix.column(j).filter(Boolean);
    expect([...defaults].filter((loss) => loss !== size)).toEqual([]);
    expect(defaults.length).toBe(Math.max(0, Math.ceil((n * (p - 0.01)) / 0.99)));
  });
  const sums = matrix.toArray().map((row) => row.reduce((a, b) => a + b));
  expect(Math.max(...sums)).toBeCloseTo(upper, 9);
});
