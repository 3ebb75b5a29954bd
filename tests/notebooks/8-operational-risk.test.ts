import { expect, test } from "vitest";
import { readEvents, sampleLossesPath } from "../../lib/files";
import { committedNotebook, numbersIn } from "./committed";
import { bodyOf, claims, expectBetween } from "./study-facts";

const notebook = committedNotebook("8-operational-risk");
const says = claims(notebook);
const millions = (value: number, digits = 1) => Number((value / 1e6).toFixed(digits));

test("twelve years give Retail a negative binomial count, and Trading the heaviest tail", async () => {
  says(
    "Twelve years",
    "Retail is such a line",
    "$\\xi = 0.62$",
    "standard error of 0.24",
    "61 excesses",
  );
  const { periods, fits } = await readEvents(sampleLossesPath());
  const scattered = fits!.filter(({ frequency }) => frequency.family !== "poisson");
  expect([periods, scattered.map(({ name }) => name)]).toEqual([12, ["Retail"]]);
  const [{ name, shape, standardErrors, exceedances }] = fits!
    .map(({ severity }) => severity)
    .sort((a, b) => b.shape - a.shape);
  expect([name, shape.toFixed(2), standardErrors!.shape.toFixed(2), exceedances]).toEqual([
    "Trading",
    "0.62",
    "0.24",
    61,
  ]);
  expect(notebook.cell("plotQqPanels(").figures[0]).toContain("lowest for Trading");
});

test("Trading's VaR is over six times the others', and nearly ten times its worst year", () => {
  says("VaR of 9.7 million is more than six times", "nearly ten times");
  const rows = bodyOf(notebook.cell("worst year seen").tables[0]);
  const [, seen, VaR] = rows.pop()!;
  expect(millions(VaR)).toBe(9.7);
  expectBetween(VaR / Math.max(...rows.map((row) => row[2])), 6, 7);
  expectBetween(VaR / seen, 9.5, 10);
});

test("the worst VaR is 22% above the sum of the VaRs, and a lighter tail undoes that", () => {
  says(
    "is 13.9 million, and independence gives about 11",
    "17.0 million, 22% *above*",
    "worst VaR of 11.1 million",
  );
  const { tables, text } = notebook.cell("const bank");
  const figure = (name: string) => Number(tables[0].find((row) => row[0] === name)![1]);
  expect([
    millions(figure("comonotonic")),
    millions(figure("independent"), 0),
    millions(figure("worst")),
  ]).toEqual([13.9, 11, 17]);
  expect(figure("worst") / figure("comonotonic")).toBeCloseTo(1.22, 2);
  expect(text).toMatch(/far beyond the largest total that was observed for Trading/);
  expect(millions(numbersIn(notebook.cell("await sliders").figures[0])[2])).toBe(11.1);
});

test("the solutions' figures are those shown", () => {
  says(
    "from 13.9 to 22 million",
    "from 17 to 37",
    "Both come to 9.7 million",
    "factor of 1.57",
    "= 1.53$ times",
  );
  expect(notebook.cell("const types").numbers.map((x) => millions(x, 0))).toEqual([22, 37]);
  expect(notebook.cell("const largest").numbers.map((x) => millions(x))).toEqual([9.7, 9.7]);
  expect(notebook.cell("const doubled").numbers).toEqual([1.57]);
});
