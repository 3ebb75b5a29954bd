import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { expandWildcards } from "../../lib/cli/wildcards";
import { scratchFolders } from "../scratch";
import { varBounds } from "./command";

const scratch = scratchFolders();

const root = join(scratch(), "Jörg [1] (a)");
const FILES = ["b.csv", "A.csv", "c1.csv", ".a.csv", "~$b.csv", "x/a.csv", "y/a.csv", "y/z/a.csv"];
for (const file of [...FILES, "[1] a.txt", "1 a.txt", "!{a,b}+(c).txt"]) {
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), "");
}

test.each([
  ["*.csv", ["A.csv", "b.csv", "c1.csv"]],
  ["?.csv", ["A.csv", "b.csv"]],
  ["*/a.csv", ["x/a.csv", "y/a.csv"]],
  ["?", ["x", "y"]],
  ["[1]*", ["[1] a.txt"]],
  ["!{a,b}+(c).*", ["!{a,b}+(c).txt"]],
  ["no such file", ["no such file"]],
])("%s stands for %j", (pattern, files) => {
  const paths = expandWildcards(join(root, pattern)).map((path) => join(path, "."));
  expect(paths).toEqual(files.map((file) => join(root, file)));
});

test.skipIf(process.platform === "win32")("a file named like a pattern is itself (POSIX)", () => {
  const folder = scratch();
  for (const name of ["a?.csv", "ab.csv"]) writeFileSync(join(folder, name), "");
  expect(expandWildcards(join(folder, "a?.csv"))).toEqual([join(folder, "a?.csv")]);
});

test.each([
  [["analyze"], "a.csv"],
  [["notebooks"], "a.csv cannot be read as a notebook"],
  [["study", "merge", "--out", "all.csv"], "a.csv is not the results file"],
])("%j expands wildcards, and refuses one that matches nothing", async (command, complaint) => {
  const folder = join(root, "x");
  expect((await varBounds([...command, "*.csv"], folder)).stderr).toContain(complaint);
  expect(await varBounds([...command, "*.xlsx"], folder)).toMatchObject({
    status: 2,
    stderr: "var-bounds: No file matches *.xlsx.\n",
  });
});
