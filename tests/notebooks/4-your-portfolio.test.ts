import { expect, test } from "vitest";
import { committedNotebook } from "./committed";

const notebook = committedNotebook("4-your-portfolio");
const column = (snippet, j) =>
  notebook
    .cell(snippet)
    .tables[0].slice(1)
    .map((row) => Number(row[j]));

test("it says that its prices are simulated, and draws every diagnostic", () => {
  expect(notebook.prose).toContain("**simulated** prices");
  expect(notebook.figures).toHaveLength(7);
  expect(notebook.cell("shapeCurve(tail)").figures[0]).toMatch(/to −1 at the highest.*1 of the 30/);
});

test("best, historical, comonotonic and worst VaR ascend", () => {
  const values = column("show(analysis)", 1);
  expect(values).toHaveLength(4);
  expect(values).toEqual(values.toSorted((a, b) => a - b));
  expect(notebook.cell("plotContributions(").figures[0]).toContain(values[3].toFixed(4));
});

test("the thresholds change worst VaR by less than 3%", () => {
  const worst = column("worstWith", 1);
  expect(Math.max(...worst) / Math.min(...worst)).toBeLessThan(1.03);
});

test("closing the hedge raises the historical VaR and lowers the worst", () => {
  const [historical, worst] = [1, 2].map((j) => column("unhedged", j));
  expect([historical[1] > historical[0], worst[1] < worst[0]]).toEqual([true, true]);
});
