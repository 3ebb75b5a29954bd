import { execFileSync, spawnSync } from "node:child_process";

export interface RTiming {
  lower: number;
  upper: number;
  n: number;
  seconds: number;
}

const timings = new Map<string, RTiming>();

/** Such as "R 4.2.2"; `undefined` where R is not installed. */
export function rVersion(): string | undefined {
  const { error, stdout, stderr } = spawnSync("Rscript", ["--version"], { encoding: "utf8" });
  return error ? undefined : `R ${/\d+\.\d+\.\d+/.exec(stdout + stderr)?.[0]}`;
}

/**
 * Times baseline.R, as in `timeR("ara", "LH", 100)` or `timeR("ra", "LH", 20, 4096)`: a first call
 * in a new process, after a tiny warm-up. Sections share one timing of each case. Without R, `undefined`.
 */
export function timeR(
  method: "ra" | "ara",
  name: string,
  d: number,
  n?: number,
): RTiming | undefined {
  const args = ["tests/bench/baseline.R", method, name, d, ...(n ? [n] : [])].map(String);
  const key = args.join(" ");
  if (!timings.has(key) && rVersion()) {
    const run = (): RTiming => JSON.parse(execFileSync("Rscript", args, { encoding: "utf8" }));
    const first = run();
    // A short run is noisy, and cheap to repeat.
    const runs = first.seconds < 2 ? [first, run(), run()] : [first];
    timings.set(key, runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1]);
  }
  return timings.get(key);
}
