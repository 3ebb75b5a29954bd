import { expect, test } from "vitest";
import { bestVaR, discrete, repeat, worstVaR } from "../../lib/core";
import { committedNotebook, numbersIn } from "./committed";
import { bodyOf, claims } from "./study-facts";

const notebook = committedNotebook("6-loans-and-reinsurance");
const says = claims(notebook);
const numbers = (snippet: string) => notebook.cell(snippet).numbers;

test("100 equal loans have a VaR from 0 to 49, and of 3 if independent", () => {
  says("a VaR of 3, and the range is 0 to 49");
  expect(numbers("const equal")).toEqual([0, 3, 49]);
});

test.each([
  [0.95, 0, 9],
  [0.994, 0, 83],
  [0.996, 1, 100],
])("at level %d they lie between %d and %d, as Markov's inequality says", (level, best, worst) => {
  says("It is 9, at $1 - \\alpha = 0.05$", "Only there does best VaR leave 0");
  const loans = repeat(discrete({ values: [0, 1], probabilities: [0.995, 0.005] }), 100);
  expect([bestVaR(level, loans).value, worstVaR(level, loans).value]).toEqual([best, worst]);
});

test("the book of 65 loans lends 150, and a linear programme gives its bounds", () => {
  says("lent 150 in all", "$2^{65}$", "Worst VaR is 67, and it is exact");
  const { source, text } = notebook.cell("const book");
  const grades = source.match(/repeat\(.*/g)!.map(numbersIn);
  expect(grades.reduce((lent, [exposure, , count]) => lent + exposure * count, 0)).toBe(150);
  expect(text).toMatch(/65 risks.*value +67\nexact +true\nmethod +linear programme/s);
  says("between 1 and 67, and ES between 6.5 and 69");
  expect(numbers("measure:")).toEqual([1, 67, 6.5, 69]);
});

test("the perils' worst VaR is 574, and the layers' VaR runs from the storm's own to 243.7", () => {
  says("worst VaR is 574", "from 88.9 to 243.7", "the storm treaty's own VaR");
  expect(Math.round(numbersIn(notebook.cell("const gross").figures[0])[0])).toBe(574);
  const bounds = bodyOf(notebook.cell("const band").tables[0]).map(([x]) => x.toFixed(1));
  expect(bounds).toEqual(["88.9", "243.7"]);
  expect(bodyOf(notebook.cell("const ceded").tables[0])[0].at(-1)).toBe(88.9);
});

test("layers that attach at 150 have no VaR of their own, and a worst VaR of 100", () => {
  says("At 150 each treaty alone has a VaR of 0", "worst VaR is 100");
  const { text, figures } = notebook.cell("const treaties");
  expect(text).toContain("Attachment = 150");
  expect(figures[0]).toContain("any dependence: 0 to 100; comonotonic: 0.");
});

test("the solutions' figures are those shown", () => {
  says("Between 17 and 36, and 26", "from 3 to 1.1", "from 49 to 49.9");
  expect(numbers("const counts")).toEqual([17, 26, 36]);
  expect(numbers("size: 1000")).toEqual([1.1, 49.9]);
});

test("the book from a file has a worst VaR of 13 times the independent one", () => {
  says("These 400 loans lose 0.31 million", "VaR is 1.7 million", "22 million, 13 times");
  const { numbers, figures } = notebook.cell("readLoans(");
  const [, , worst, independent] = numbersIn(figures[0]).map((x) => x / 1e6);
  expect([numbers[0], (numbers[1] / 1e6).toFixed(2)]).toEqual([400, "0.31"]);
  expect([independent.toFixed(1), Math.round(worst), Math.round(worst / independent)]).toEqual([
    "1.7",
    22,
    13,
  ]);
});
