import { expect, test } from "vitest";
import { committedNotebook, numbersIn } from "./committed";

const notebook = committedNotebook("5-beyond-the-vignette");
const numbers = (snippet) => notebook.cell(snippet).numbers;

test.each([
  ["measure:", ["9", "45.99", "33.64", "57"]],
  ["const stuck", ["5", "6"]],
  ["tailProbabilityBounds(s,", ["0.0083", "0.142"]],
  ["const factors", ["1.592"]],
  ["const normals", ["0", "−0.025"]],
  ["tailProbabilityBounds(4,", ["0.04", "0.12"]],
  ["const truth", ["33.6"]],
])("the prose quotes what the cell with %j shows", (snippet, quoted) => {
  for (const text of quoted) {
    const decimals = text.split(".")[1]?.length ?? 0;
    expect(numbers(snippet).map((x) => x.toFixed(decimals))).toContain(text.replace("−", "-"));
    expect(notebook.prose).toContain(text);
  }
});

test("blocks beat single columns, below the mean row sum of 231, and abra brackets the exact value", () => {
  const [single, blocks] = numbers("const squares");
  expect([single < blocks, blocks < (6 * 385) / 10]).toEqual([true, true]);
  const [lower, exact, upper] = numbers("const heavy");
  expect([lower < exact, exact < upper]).toEqual([true, true]);
});

test("the worst-case scenarios reach worst VaR, far above the correlated ones", () => {
  expect(notebook.cell("const uncorrelated").figures[0]).toMatch(/worst case 45.99, ρ = 0.9 26\./);
});

test("the bootstrap's interval around 30.3 holds the truth", () => {
  const [value, , lower, upper] = numbersIn(notebook.cell("const truth").figures[0]);
  const [truth] = numbers("const truth");
  expect([value.toFixed(1), lower < truth, truth < upper]).toEqual(["30.3", true, true]);
});

test("worst VaR nears worst ES as d grows", () => {
  expect(numbers("const ratio").at(-1)).toBeCloseTo(1, 2);
});
