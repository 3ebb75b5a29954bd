import { availableParallelism } from "node:os";
import type { Tinypool } from "tinypool";
import { requireInteger, requireThat } from "../core/support/checks";
import { AssumptionError, ConvergenceError, InputError } from "../core/support/errors";
import { interruptSignal } from "../core/support/interrupt";
import { packagePath } from "../platform/package-files";
import { progressListener, type ProgressListener } from "../core/support/progress";

/** The options of everything that runs on the pool. */
export interface PoolOptions {
  /** The number of worker processes; one a core by default. Results are the same. */
  readonly workers?: number;
  readonly onProgress?: ProgressListener;
  /** Stops the work, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

export const POOL_OPTIONS = ["workers", "onProgress", "signal"] as const;

export interface PoolJob<Task, Result> {
  /** NAME, for the file NAME.worker.ts, whose export `work` turns one task into its result. */
  readonly worker: string;
  /** What the progress bar calls the work. */
  readonly label: string;
  /** Started in this order. Tasks and results must survive `structuredClone`. */
  readonly tasks: readonly Task[];
  /** A task's rough cost in any unit, for the time left; all the same by default. */
  readonly cost?: (task: Task) => number;
  /** Called with each result as it arrives. */
  readonly onResult?: (result: Result, task: Task) => void;
}

const MOST_WORKERS = 1024;

export function requirePoolOptions({ workers, signal }: PoolOptions): void {
  if (workers !== undefined) requireInteger("workers", workers, 1, MOST_WORKERS);
  const isSignal = signal === undefined || signal instanceof AbortSignal;
  requireThat(isSignal, "signal", "be an AbortSignal", signal);
}

/**
 * Runs the tasks on worker processes, and returns their results in the tasks' order. The first
 * failure ends the job, and no worker outlives it. Processes, unlike threads, can each tell their
 * own CPU time.
 */
export async function runOnPool<Task, Result>(
  job: PoolJob<Task, Result>,
  options: PoolOptions = {},
): Promise<Result[]> {
  requirePoolOptions(options);
  const countDone = progressCounter(job, progressListener(options.onProgress));
  const signal = interruptSignal(options.signal);
  const size = Math.min(options.workers ?? availableParallelism(), job.tasks.length);
  const results: Result[] = [];
  signal?.throwIfAborted();
  if (size === 0) return results;

  const pool = await startPool(job.worker, size);
  const queue = job.tasks.entries();
  let isOver = false;
  async function drainQueue(): Promise<void> {
    for (const [index, task] of queue) {
      const result: Result = await pool.run(task);
      if (isOver) return;
      results[index] = result;
      job.onResult?.(result, task);
      countDone(task);
    }
  }

  let stop!: (reason: unknown) => void;
  try {
    await new Promise((resolve, reject) => {
      stop = reject;
      pool.on("error", stop);
      signal?.addEventListener("abort", stop);
      signal?.throwIfAborted();
      Promise.all(Array.from({ length: size }, drainQueue)).then(resolve, reject);
    }).finally(() => {
      isOver = true;
      signal?.removeEventListener("abort", stop);
      // Ctrl-C reaches the workers too, so some may be gone already.
      return pool.destroy().catch(() => {});
    });
  } catch (error) {
    throw signal?.aborted ? signal.reason : revived(error);
  }
  return results;
}

async function startPool(worker: string, size: number): Promise<Tinypool> {
  const { Tinypool } = await import("tinypool");
  return new Tinypool({
    filename: packagePath("dist", "workers", `${worker}.js`),
    // Where a path is no valid URL, as on Windows, tinypool misses a CommonJS default export.
    name: "work",
    runtime: "child_process",
    serialization: "advanced",
    env: process.env as Record<string, string>,
    // Flags such as --input-type or --inspect are meant for this process alone.
    execArgv: [],
    minThreads: size,
    maxThreads: size,
  });
}

function progressCounter<Task>(
  { label, tasks, cost = () => 1 }: Pick<PoolJob<Task, unknown>, "label" | "tasks" | "cost">,
  report: ProgressListener,
): (task: Task) => void {
  const start = performance.now();
  const wholeCost = tasks.reduce((sum, task) => sum + cost(task), 0);
  let done = 0;
  let spent = 0;
  return (task) => {
    spent += cost(task);
    const seconds = (performance.now() - start) / 1000;
    const secondsLeft = Math.max(0, seconds * (wholeCost / spent - 1));
    report({ label, done: ++done, total: tasks.length, secondsLeft });
  };
}

const ERRORS = new Map(Object.entries({ InputError, AssumptionError, ConvergenceError }));

/** An error crosses between processes as plain data; this gives it back its class. */
function revived(error: unknown): Error {
  if (error instanceof Error) return error;
  const { name = "", message = String(error) } = Object(error) as Partial<Error>;
  return new (ERRORS.get(name) ?? Error)(message, { cause: error });
}
