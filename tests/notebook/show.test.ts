import { expect, test, vi } from "vitest";
import { valueBundle } from "../../lib/notebook/forms";
import { show } from "../../lib/notebook/show";
import type { ShowOptions } from "../../lib/notebook/text-forms";
import { matrixFromColumns } from "../../lib/core/rearrange/matrix";
import { withSummary } from "../../lib/core/support/summary";

async function printed(value: unknown, options?: ShowOptions) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await show(value, options);
  const lines = log.mock.calls.join("\n").split("\n");
  log.mockRestore();
  return lines;
}

function result(bound: number, warnings: string[] = []) {
  return withSummary({ bound }, () => ({ title: "Run", rows: [["bound", bound]], warnings }));
}

test.each([
  ["a number", 1 / 3, ["0.33333"]],
  ["a list of numbers", [1, 2], ["[ 1, 2 ]"]],
  ["a promise", Promise.resolve("done"), ["done"]],
  ["a result", result(2), ["Run", "bound  2"]],
  ["a record", { a: 1, bb: [1, 2], c: null }, ["a   1", "bb  1, 2", "c   –"]],
  ["a record of columns", { x: [1, 2], y: new Float64Array([3, 4]) }, ["x  y", "1  3", "2  4"]],
  ["a record of records", { p: { a: 1 }, q: { a: 2 } }, ["   a", "p  1", "q  2"]],
  ["records", [{ a: 1 }, { a: 2, b: "x" }], ["a  b", "1  –", "2  x"]],
  ["results", [result(1), result(2)], ["Run", "   bound", "1  1", "2  2"]],
  ["named results", { ra: result(1), ara: result(2) }, ["Run", "     bound", "ra   1", "ara  2"]],
  [
    "rows",
    [
      [1, 2],
      [3, 4],
    ],
    ["1  2", "3  4"],
  ],
  ["a mathjs matrix", { isMatrix: true, toArray: () => [[1, 2]] }, ["1  2"]],
  [
    "a figure",
    { data: [], layout: { meta: { alt: "Nothing" } } },
    ["Figure: Nothing", "(saveFigure writes it to a file.)"],
  ],
])("outside a notebook, show prints %s as text", async (_, value, lines) => {
  expect(await printed(value)).toEqual(lines);
});

test.each([
  [141.666295, "141.67"],
  [-0.000123456789, "-0.00012346"],
  [1234567.89, "1234568"],
  [2 ** 40, "1099511627776"],
  [1.23456789e20, "1.2346e+20"],
  [0.999999, "0.999999"],
  [0.99999734, "0.9999973"],
  [1 - 2 ** -53, "1"],
])("%d shows as %s", async (value, text) => expect(await printed(value)).toEqual([text]));

test.each([
  ["a number", Math.PI],
  ["a list", [Math.PI]],
  ["a result", result(Math.PI)],
  ["a list in a table", { a: 1, b: [Math.PI] }],
  ["a record in a table", { a: 1, b: { c: Math.PI } }],
  ["a map", new Map([["a", Math.PI]])],
])("digits reaches %s, in every form", (_, value) => {
  for (const [digits, text] of [
    [undefined, /3\.1416\b/],
    [12, /3\.14159265359\b/],
  ] as const) {
    for (const form of Object.values(valueBundle(value, { digits }))) expect(form).toMatch(text);
  }
});

test("a result may ask for more digits, and the option overrules it", async () => {
  const precise = withSummary({}, () => ({ rows: [[Math.PI]], digits: 8 }));
  expect([await printed(precise), await printed(precise, { digits: 2 })]).toEqual([
    ["3.1415927"],
    ["3.1"],
  ]);
  await expect(show(1, { digits: 18 })).rejects.toThrow(
    "digits must be a whole number from 1 to 17",
  );
});

test("a large matrix is cut to a corner, and says so", async () => {
  const matrix = matrixFromColumns(Array.from({ length: 50 }, () => new Float64Array(1000)));
  const lines = await printed(matrix);
  expect([lines[0], lines.length]).toEqual(["The first 12 × 12 of a 1000 × 50 matrix", 13]);
});

test("a long table is cut to maxRows, and says so", async () => {
  const rows = [1, 2, 3, 4].map((n) => ({ n }));
  expect(await printed(rows, { maxRows: 1, title: "T" })).toEqual(["T", "n", "1", "… 3 more rows"]);
});

const stuck = result(1, ["It did not converge."]);
test.each([
  ["alone", stuck],
  ["in an array", [result(2), stuck]],
  ["in a record", { run: stuck, level: 0.99 }],
  ["in records", [{ run: stuck }]],
  ["in a column", { n: [1, 2], run: [result(2), stuck] }],
  ["in rows", [["ra", stuck]]],
  ["beside a number", [1, stuck]],
])("a result's warning shows when it stands %s", (_, value) => {
  for (const form of Object.values(valueBundle(value, {}))) {
    expect(form).toContain("It did not converge.");
  }
});

test("show refuses an unknown option", async () => {
  await expect(show(1, { titel: "x" } as never)).rejects.toThrow('Did you mean "title"?');
});
