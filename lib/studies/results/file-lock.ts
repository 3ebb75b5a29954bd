import {
  existsSync,
  mkdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  utimes,
  writeFileSync,
} from "node:fs";
import { hostname } from "node:os";
import { dirname } from "node:path";
import { InputError } from "../../core/support/errors";
import { whenFree } from "../../files/when-free";
import { isRunning } from "../../platform/is-running";

const TOUCH_EVERY_MS = 10_000;
/** Whether a process on another host lives can only be told from its touching the lock. */
const ABANDONED_AFTER_MS = 60_000;

/**
 * Claims a file for this process, through the file PATH.lock, and returns the function that frees it.
 * The lock of a process that was killed is taken over.
 */
export function lockFile(path: string): () => void {
  const lock = `${existsSync(path) ? realpathSync(path) : path}.lock`;
  const owner = `process ${process.pid} on ${hostname()}`;
  try {
    mkdirSync(dirname(lock), { recursive: true });
    if (isAbandoned(lock)) whenFree(() => rmSync(lock, { force: true }));
    writeFileSync(lock, owner, { flag: "wx" });
  } catch (cause) {
    const holder = holderOf(lock);
    const reason =
      holder === undefined
        ? `cannot be written: ${(cause as Error).message}`
        : `is being written by ${holder.slice(0, 100)}. Wait for it, or give each process its own shard and file. If it has ended, delete ${lock}.`;
    throw new InputError(`${path} ${reason}`, { cause });
  }
  const isOurs = () => holderOf(lock) === owner;
  // A touch that another program is in the way of is made up for by the next.
  const touch = () => isOurs() && utimes(lock, new Date(), new Date(), () => {});
  const timer = setInterval(touch, TOUCH_EVERY_MS).unref();
  return () => {
    clearInterval(timer);
    if (isOurs()) whenFree(() => rmSync(lock));
  };
}

function holderOf(lock: string): string | undefined {
  try {
    return readFileSync(lock, "utf8");
  } catch {
    return undefined;
  }
}

function isAbandoned(lock: string): boolean {
  const holder = holderOf(lock);
  const [, pid, host] = /^process (\d+) on (.*)$/.exec(holder ?? "") ?? [];
  // Any other text is not a lock of ours, and not ours to remove.
  if (!pid && holder !== "") return false;
  if (host === hostname() && !isRunning(Number(pid))) return true;
  const touched = statSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;
  return Date.now() - touched > ABANDONED_AFTER_MS;
}
