import { execFileSync } from "node:child_process";
import type { Contender } from "./in-turns";
import { median } from "./report";

export const PAPER_CASES = [20, 100].flatMap((d) =>
  ["HH", "LH", "LL", "LH1"].map((name) => ({ name, d })),
);

export interface Call {
  method: "ra" | "ara" | "abra" | "provenRa";
  /** One of the paper's portfolios, or a family. */
  name: string;
  d: number;
  options?: object;
  /** How often each process repeats the call after the first. */
  repeats?: number;
  /** The folder of the built package; this one by default. */
  checkout?: string;
}

export interface Timing {
  /** The first call of a process. */
  seconds: number;
  /** A repeated call. */
  laterSeconds: number;
  /** The median of a process's first so many calls, the very first among them. */
  medianOfFirst: (calls: number) => number;
  importSeconds: number;
  n: number;
  lower: number;
  upper: number;
  /** Of all the runs at the last N. */
  steps: number;
  /** The peak of resident memory during the first call, less what was resident before it. */
  peakBytes: number;
}

/** Times a call, with the making of its margins: the median over so many new processes. */
export function timeCall(
  { options = {}, repeats = 0, checkout = ".", ...call }: Call,
  processes = 3,
): Timing {
  const args = [
    "tests/bench/support/one-call.mjs",
    JSON.stringify({ ...call, options, repeats, checkout }),
  ];
  const runs = Array.from({ length: processes }, () =>
    JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })),
  );
  return {
    ...runs[0],
    seconds: median(runs.map((run) => run.seconds)),
    laterSeconds: median(runs.flatMap((run) => run.later)),
    medianOfFirst: (calls) =>
      median(runs.map((run) => median([run.seconds, ...run.later].slice(0, calls)))),
    importSeconds: median(runs.map((run) => run.importSeconds)),
  };
}

/** A contender for `inTurns`: a new process, timed by the median of its first so many calls. */
export function firstCalls(call: Call, calls = 1): Contender<Timing> {
  return () => {
    const result = timeCall({ repeats: calls - 1, ...call }, 1);
    return { seconds: result.medianOfFirst(calls), result };
  };
}

/** A contender, and others that read further figures off the same process. */
export function withReadings(
  contender: Contender<Timing>,
  ...readings: ((timing: Timing) => number)[]
): Contender<Timing>[] {
  let last;
  const others = readings.map((read) => () => ({
    seconds: read(last.result),
    result: last.result,
  }));
  return [async () => (last = await contender()), ...others];
}

export const FIRST_AND_LATER = [(timing) => timing.seconds, (timing) => timing.laterSeconds];
