import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { packagePath, requireLazily } from "../../lib/platform/package-files";
import { publicNames } from "../../scripts/api/public-names";
import { scratchFolders } from "../scratch";
import { runExample } from "./run-example";

const scratch = scratchFolders();
const library = requireLazily("var-bounds");
const names = publicNames();

beforeEach(() => {
  process.chdir(scratch());
  vi.spyOn(console, "log").mockImplementation(() => {});
});
afterEach(() => process.chdir(packagePath()));

test("every public function has an explanation and an example", () => {
  const bare = names.filter(
    ({ kind, description, examples }) => kind === "function" && !(description && examples[0]),
  );
  expect(bare.map(({ name }) => name)).toEqual([]);
});

test("the reference covers exactly what the package exports", () => {
  const values = names.filter(({ kind }) => kind !== "type").map(({ name }) => name);
  expect(values.sort()).toEqual(Object.keys(library).sort());
});

test.each(names.flatMap(({ name, examples }) => examples.map((code) => [name, code])))(
  "the example of %s runs, and gives the values that it shows",
  (_, code) => expect(runExample(code, library)).resolves.toBeUndefined(),
);

const readme = readFileSync(packagePath("README.md"), "utf8");
test.each([...readme.matchAll(/^```ts\r?\n(.*?)^```/gms)].map(([, code]) => code))(
  "ts block %$ of the README runs with its own imports",
  (code) => expect(runExample(code)).resolves.toBeUndefined(),
);

describe("an example's claim", () => {
  test.each([
    "Math.PI; // => 3.142",
    "-1234.5e-9; // => -1.23e-6",
    "new Float64Array([1 / 3, Infinity]); // => [0.33, Infinity]",
    'await { x2: "1.0", b: null }; // => { x2: "1.0", b: null }',
  ])("holds: %s", (code) => expect(runExample(code)).resolves.toBeUndefined());

  test.each([
    "Math.PI; // => 3.141",
    "1.24e-6; // => 1.23e-6",
    "NaN; // => 0",
    "[1, 2, 3]; // => [1, 2]",
    '"a"; // => "b"',
    "const x = 1; // => 1",
  ])("fails: %s", (code) => expect(runExample(code)).rejects.toThrow("// =>"));
});
