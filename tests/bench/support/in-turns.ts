// A shared machine's speed drifts from minute to minute, so a ratio of two times means something only
// if both were taken together. Every comparison in the benchmark goes through `inTurns`.
import { execFileSync, spawnSync } from "node:child_process";
import { median } from "./report";

/** One timed run. */
export interface Run<T = unknown> {
  readonly seconds: number;
  readonly result: T;
}

/** Runs something once, and says how long it took. */
export type Contender<T = unknown> = () => Run<T> | Promise<Run<T>>;

export interface Compared<T> extends Run<T> {
  /** Our time over the peer's; NaN without a peer. */
  readonly ratio: number;
}

/**
 * In each round the peer runs once, and then each of ours. Times and ratios are medians over the
 * rounds, each ratio taken within its round, and results are the last round's.
 */
export async function inTurns<P, T>(
  peer: Contender<P> | undefined,
  ours: readonly Contender<T>[],
  rounds = 3,
): Promise<{ peer: Run<P | undefined>; ours: Compared<T>[] }> {
  const theirs: Run<P | undefined>[] = [];
  const mine: Run<T>[][] = ours.map(() => []);
  for (let round = 0; round < rounds; round++) {
    theirs.push(peer ? await peer() : { seconds: NaN, result: undefined });
    for (const [k, contender] of ours.entries()) mine[k].push(await contender());
  }
  const typical = <R>(runs: Run<R>[]): Run<R> => ({
    seconds: median(runs.map((run) => run.seconds)),
    result: runs[rounds - 1].result,
  });
  return {
    peer: typical(theirs),
    ours: mine.map((runs) => ({
      ...typical(runs),
      ratio: median(runs.map((run, round) => run.seconds / theirs[round].seconds)),
    })),
  };
}

/** A call in this process, by the clock. A promise is waited for. */
export function clocked<T>(call: () => T | Promise<T>): Contender<T> {
  return async () => {
    const start = performance.now();
    const result = await call();
    return { seconds: (performance.now() - start) / 1000, result };
  };
}

/** Such as "R 4.2.2"; `undefined` where R is not installed. */
export function rVersion(): string | undefined {
  const { error, stdout, stderr } = spawnSync("Rscript", ["--version"], { encoding: "utf8" });
  return error ? undefined : `R ${/\d+\.\d+\.\d+/.exec(stdout + stderr)?.[0]}`;
}

/** A script of tests/bench that prints one JSON object, with its own `seconds`. Without R, `undefined`. */
export function rScript<T = Record<string, number>>(
  file: string,
  ...args: (string | number)[]
): Contender<T> | undefined {
  if (!rVersion()) return undefined;
  const command = [`tests/bench/${file}`, ...args.map(String)];
  return () => {
    const result = JSON.parse(execFileSync("Rscript", command, { encoding: "utf8" }));
    return { seconds: result.seconds, result };
  };
}

/** R's ARA on one of the paper's portfolios. The default, its longest, is the yardstick for slow calls. */
export function rAra(name = "HH", d = 100): Contender<Record<string, number>> | undefined {
  return rScript("baseline.R", "ara", name, d);
}
