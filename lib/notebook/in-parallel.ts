import { availableParallelism } from "node:os";

/** A kernel takes about half a gigabyte, so a large machine does not start one per core. */
export const DEFAULT_JOBS: number = Math.min(availableParallelism(), 8);

/** Calls `work` on each item in order, with at most `jobs` calls unfinished at a time. */
export async function inParallel<T>(
  items: readonly T[],
  jobs: number,
  work: (item: T) => Promise<void>,
): Promise<void> {
  const waiting = items.values();
  const workers = Array.from({ length: Math.min(jobs, items.length) }, async () => {
    for (const item of waiting) await work(item);
  });
  await Promise.all(workers);
}
