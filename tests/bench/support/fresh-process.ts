import { execFileSync } from "node:child_process";
import { median } from "./report";

export interface Call {
  method: "ra" | "ara" | "abra";
  name: string;
  d: number;
  options?: object;
  /** How often each process repeats the call after the first. */
  repeats?: number;
}

export interface Timing {
  /** The first call of a process. */
  seconds: number;
  /** A repeated call. */
  laterSeconds: number;
  n: number;
  /** Of the lower and the upper run together, at the last N. */
  steps: number;
  /** The peak of resident memory during the first call, less what was resident before it. */
  peakBytes: number;
}

/** Times a call on one of the paper's portfolios: the median over so many new processes. */
export function timeCall({ options = {}, repeats = 0, ...call }: Call, processes = 3): Timing {
  const args = ["tests/bench/support/one-call.mjs", JSON.stringify({ ...call, options, repeats })];
  const runs = Array.from({ length: processes }, () =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })),
  );
  return {
    ...runs[0],
    seconds: median(runs.map((run) => run.seconds)),
    laterSeconds: median(runs.flatMap((run) => run.later)),
  };
}
