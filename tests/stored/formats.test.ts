// The files in version-1/ are as users hold them. Never rewrite them: every release has to open them.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readPortfolio, readStudy, readTails, runStudy, worstVaR } from "../../lib/index";
import { expectRelative } from "../close";
import { scratchFolders } from "../scratch";

const scratch = scratchFolders();
const stored = (name: string) => `tests/stored/version-1/${name}`;

test("a portfolio file of version 1 opens whole", async () => {
  const { level, names, margins } = await readPortfolio(stored("portfolio.json"));
  expect([level, names[7]]).toEqual([0.95, "Fire"]);
  expectRelative(worstVaR(0.95, margins).value, 2 * Math.sqrt((8 * 7) / 0.05) - 8, 1e-12);
});

test("saved tail fits of version 1 open whole", async () => {
  const [tail] = await readTails(stored("tails.json"));
  expect(tail).toMatchObject({ name: "A", exceedances: 12, shape: -0.18330165505876908 });
  expect(tail.wholeMargin.quantile(0.5)).toBe(0.677);
});

test("a study of version 1 runs", async () => {
  const { runs } = await runStudy(JSON.parse(readFileSync(stored("study.json"), "utf8")));
  expect(runs.map(({ n }) => n)).toEqual([64, 64]);
});

test("study results of version 1 open whole", async () => {
  const { complete, runs } = await readStudy(stored("results.jsonl"));
  expect(complete).toBe(true);
  expect(runs[1]).toMatchObject({ lower: 45.12570166073647, upperSteps: 11, seconds: 0.000663 });
});

test("so do they with a byte-order mark, other line ends and another order of keys", async () => {
  const lines = readFileSync(stored("results.jsonl"), "utf8").trim().split("\n");
  const reversed = (line: string) =>
    JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(line)).reverse()));
  const path = join(scratch(), "edited.jsonl");
  writeFileSync(path, `\ufeff${lines.map(reversed).join("\r\n")}\r\n`);
  expect((await readStudy(path)).runs).toEqual((await readStudy(stored("results.jsonl"))).runs);
});
