import { cpSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packagePath } from "../../lib/platform/package-files";
import { runOnPool } from "../../lib/studies/pool";
import type { Measurements, Replication } from "../../lib/studies/replicate";
import { InputError } from "../../lib/core/support/errors";
import { run } from "../cli/command";
import { scratchFolders } from "../scratch";
import { smallStudy } from "./small-study";

const scratch = scratchFolders();
const [scenario] = smallStudy().scenarios;

function job(...sizes: number[]) {
  const tasks = sizes.map((n) => ({ scenario: { ...scenario, options: { n } }, seed: "1" }));
  return { worker: "study", label: "Test", tasks };
}

test("results come in the tasks' order, and the last report has no time left", async () => {
  const reports: unknown[] = [];
  const onProgress = (progress: unknown) => reports.push(progress);
  const results = await runOnPool<Replication, Measurements>(job(50_000, 8, 9), {
    workers: 2,
    onProgress,
  });
  expect(results.map(({ n }) => n)).toEqual([50_000, 8, 9]);
  expect(reports.at(-1)).toEqual({ label: "Test", done: 3, total: 3, secondsLeft: 0 });
});

test("a task's error ends the job, with its class and message", async () => {
  const failing = runOnPool(job(8, -1, 8), { workers: 1 });
  await expect(failing).rejects.toThrow(InputError);
  await expect(failing).rejects.toThrow("n must be a whole number");
});

test("a signal stops tasks that are under way, with its reason", async () => {
  const [stop, finished] = [new AbortController(), [] as unknown[]];
  const onResult = (result: unknown) => {
    finished.push(result);
    stop.abort(new Error("Enough."));
  };
  const stopped = runOnPool({ ...job(8, 2 ** 22), onResult }, { workers: 1, signal: stop.signal });
  await expect(stopped).rejects.toThrow("Enough.");
  expect(finished).toHaveLength(1);
});

test("no tasks need no workers, and a bad count of workers is refused", async () => {
  expect(await runOnPool(job())).toEqual([]);
  await expect(runOnPool(job(8), { workers: 0 })).rejects.toThrow("workers must");
});

test("workers run from a folder whose path is no valid URL, as none is on Windows", async () => {
  const copy = join(scratch(), "class #1");
  for (const part of ["package.json", "dist/cli.js", "dist/kernel.wasm", "dist/workers"]) {
    cpSync(packagePath(part), join(copy, part), { recursive: true });
  }
  symlinkSync(packagePath("node_modules"), join(copy, "node_modules"), "junction");
  writeFileSync(join(copy, "study.json"), JSON.stringify(smallStudy()));
  const args = ["dist/cli.js", "study", "study.json", "--out", "a.jsonl", "--workers", "1"];
  expect(await run(process.execPath, args, copy)).toMatchObject({ status: 0 });
});
