import { execFileSync } from "node:child_process";
import { rVersion } from "./in-turns";
import { median } from "./report";

export interface RTiming {
  lower: number;
  upper: number;
  n: number;
  seconds: number;
}

const timings = new Map<string, RTiming>();

function runR(args: (string | number)[]): RTiming {
  const command = ["tests/bench/baseline.R", ...args.map(String)];
  return JSON.parse(execFileSync("Rscript", command, { encoding: "utf8" }));
}

/**
 * R's ARA and some of our times, in turns. A shared machine's speed drifts from minute to minute, so
 * each ratio is taken within a round. Gives the medians over the rounds; without R, the ratios are NaN.
 */
export function inTurnsWithR(name: string, d: number, ours: () => number[]) {
  const hasR = Boolean(rVersion());
  const rounds = Array.from({ length: d <= 20 ? 9 : 3 }, () => ({
    r: hasR ? runR(["ara", name, d]) : { n: NaN, seconds: NaN },
    times: ours(),
  }));
  return {
    rowsInR: rounds[0].r.n,
    rSeconds: median(rounds.map(({ r }) => r.seconds)),
    seconds: median(rounds.map(({ times }) => times[0])),
    ratios: rounds[0].times.map((_, k) =>
      median(rounds.map(({ r, times }) => r.seconds / times[k])),
    ),
  };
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
  const args = [method, name, d, ...(n ? [n] : [])];
  const key = args.join(" ");
  if (!timings.has(key) && rVersion()) {
    const first = runR(args);
    // A short run is noisy, and cheap to repeat.
    const runs = first.seconds < 2 ? [first, runR(args), runR(args)] : [first];
    timings.set(key, runs.sort((a, b) => a.seconds - b.seconds)[runs.length >> 1]);
  }
  return timings.get(key);
}
