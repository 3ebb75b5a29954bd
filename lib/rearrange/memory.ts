import { totalmem } from "node:os";
import { InputError } from "../support/errors";

/** The kernel's scratch space has to fit WebAssembly's 32-bit addresses. */
const MOST_ROWS = 2 ** 25;
/** The length of the longest typed array. */
const MOST_CELLS = 2 ** 32 - 1;
const SCRATCH_BYTES_PER_ROW = 64;

/** The size of a computation that rearranges `runs` matrices over one set of values. */
export interface Workload {
  readonly rows: number;
  readonly columns: number;
  readonly runs: number;
  readonly restarts: number;
}

let halfOfMemory: number | undefined;

function defaultMaxMemory(): number {
  return (halfOfMemory ??= Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2);
}

function estimatedBytes({ rows, columns, runs, restarts }: Workload): number {
  const placements = restarts > 1 ? 2 : 1;
  return rows * (8 * columns + runs * (4 * columns * placements + SCRATCH_BYTES_PER_ROW));
}

function formatBytes(bytes: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(bytes) / 3)));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}

/** Why this work is past a limit, as a sentence; `undefined` if it fits. */
export function whyTooLarge(work: Workload, maxMemory = defaultMaxMemory()): string | undefined {
  const bytes = estimatedBytes(work);
  const addressable = work.rows <= MOST_ROWS && (work.rows + 1) * work.columns <= MOST_CELLS;
  if (bytes <= maxMemory && addressable) return undefined;
  const size = `${work.rows.toLocaleString("en")} rows by ${work.columns.toLocaleString("en")} columns`;
  return bytes > maxMemory
    ? `${size} need about ${formatBytes(bytes)} of memory, more than maxMemory (${formatBytes(maxMemory)}).`
    : `${size} are past the limit of 2^25 rows and 2^32 cells, whatever the memory.`;
}

export function requireRoom(work: Workload, maxMemory?: number): void {
  const reason = whyTooLarge(work, maxMemory);
  if (reason) throw new InputError(reason);
}
