import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { readStudy, runStudy, type StudyResults } from "../../lib/studies";
import { scratchFolders } from "../scratch";
import { testWithSignals } from "../signals";
import { seeded, smallStudy } from "../studies/small-study";
import { CLI, run, varBounds } from "./command";

const newFolder = scratchFolders();
// Long enough to be caught at work: a few tenths of a second.
const study = smallStudy({ replications: 100 });
const RUN = ["study", "mine.json", "--workers", "1", "--out", "out.jsonl"];
const hasParallel = /GNU/.test(String(spawnSync("parallel", ["--version"]).stdout));
let unbroken: StudyResults;

beforeAll(async () => {
  unbroken = await runStudy(study);
});

function studyFolder() {
  const folder = newFolder();
  writeFileSync(join(folder, "mine.json"), JSON.stringify(study));
  return { folder, out: join(folder, "out.jsonl") };
}

/** Starts the command in a process group of its own, as a shell does, and waits for some results. */
async function caughtAtWork(folder: string) {
  const child = spawn(process.execPath, [CLI, ...RUN], {
    cwd: folder,
    detached: true,
    stdio: "ignore",
  });
  const exit = once(child, "exit");
  const lines = () => readFileSync(join(folder, "out.jsonl"), "utf8").split("\n").length;
  await vi.waitFor(() => expect(lines()).toBeGreaterThan(10), { timeout: 60_000, interval: 5 });
  return { signal: (name: string) => process.kill(-child.pid!, name), exit };
}

testWithSignals("a study killed mid-write resumes to the results of an unbroken run", async () => {
  const { folder, out } = studyFolder();
  const { signal, exit } = await caughtAtWork(folder);
  signal("SIGSTOP");
  const second = await varBounds(RUN, folder).finally(() => signal("SIGKILL"));
  await exit;
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining("being written") });
  expect((await readStudy(out)).complete).toBe(false);
  // No signal can be aimed at the middle of a write, so this leaves what one would.
  appendFileSync(out, '{"scenario":1,"replication":100,"lower":12');

  expect(await varBounds(RUN, folder)).toMatchObject({ status: 0 });
  expect(seeded(await readStudy(out))).toEqual(seeded(unbroken));
});

testWithSignals("Ctrl-C, which reaches the workers too, ends a study in good order", async () => {
  const { folder, out } = studyFolder();
  const { signal, exit } = await caughtAtWork(folder);
  signal("SIGINT");
  expect((await exit)[0]).toBe(130);
  expect(existsSync(`${out}.lock`)).toBe(false);
  expect((await readStudy(out)).complete).toBe(false);
});

async function expectShardsToMerge(folder: string) {
  const parts = ["part-1.jsonl", "part-2.jsonl", "part-3.jsonl"];
  const some = await varBounds(["study", "merge", ...parts.slice(1), "--out", "some.csv"], folder);
  expect(some.stdout).toContain("Only 266 of the study's 400 runs are here.");
  const merge = ["study", "merge", ...parts, "--out", "out.jsonl", "--csv", "out.csv"];
  expect(await varBounds(merge, folder)).toMatchObject({ status: 0 });
  expect(seeded(await readStudy(join(folder, "out.jsonl")))).toEqual(seeded(unbroken));
  expect(readFileSync(join(folder, "out.csv"), "utf8").trimEnd().split("\n")).toHaveLength(401);
}

const shardArguments = (i: number | string) => [
  ...RUN.slice(0, -1),
  `part-${i}.jsonl`,
  "--shard",
  `${i}/3`,
];

test(`three shards merge into an unbroken run (${hasParallel ? "through" : "without, as it is not installed,"} GNU parallel)`, async () => {
  const { folder } = studyFolder();
  const viaParallel = [
    "--will-cite",
    "--quote",
    process.execPath,
    CLI,
    ...shardArguments("{}"),
    ":::",
    "1",
    "2",
    "3",
  ];
  const outcomes = await Promise.all(
    hasParallel
      ? [run("parallel", viaParallel, folder, { PARALLEL_HOME: folder })]
      : [1, 2, 3].map((i) => varBounds(shardArguments(i), folder)),
  );
  for (const outcome of outcomes) expect(outcome).toMatchObject({ status: 0 });
  await expectShardsToMerge(folder);
});

test("a results file from other settings is refused, even with --force", async () => {
  const { folder, out } = studyFolder();
  const slice = ["study", "study-1", "--shard", "1/4400", "--out", "out.jsonl"];
  expect((await varBounds(slice, folder)).stdout).toContain("This is shard 1/4400");
  const before = readFileSync(out, "utf8");
  const refused = await varBounds([...slice, "--seed", "7", "--force"], folder);
  expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("other settings") });
  expect(readFileSync(out, "utf8")).toBe(before);
});

test.each([
  [["study-3"], "study-3 is not a file, nor one of study-1, study-2, ara."],
  [["ara", "--shard", "0/3"], 'shard must be "i/n"'],
  [["ara", "--workers", "two"], "whole number"],
  [["ara", "--csv", "out.jsonl", "--force"], "--csv needs a file of its own"],
  [
    ["merge", "mine.json"],
    "mine.json is not the results file of a study: its first line, read as UTF-8, is not their header.",
  ],
])("bad usage ends with status 2 and writes nothing: %j", async (args, message) => {
  const { folder, out } = studyFolder();
  const { status, stderr } = await varBounds(["study", ...args, "--out", "out.jsonl"], folder);
  expect([status, existsSync(out)]).toEqual([2, false]);
  expect(stderr).toContain(message);
});
