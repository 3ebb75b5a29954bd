import { isRunning } from "../../platform/is-running";

const POLL_MS = 1000;

/**
 * Calls `listener` once the Jupyter that started this kernel is gone. Jupyter asks for that by
 * setting JPY_PARENT_PID, which on Windows holds a handle and not a process id.
 */
export function onJupyterEnd(listener: () => void): void {
  const named = Number(process.env.JPY_PARENT_PID);
  if (!named) return;
  const parent = process.ppid;
  const jupyter = process.platform === "win32" ? parent : named;
  // From inside a container Jupyter cannot be seen. An orphan, by contrast, has process 1 as its parent.
  if (!isRunning(jupyter) && jupyter !== parent && parent !== 1) return;
  // A process that has died counts as running until its own parent notices, but loses its children.
  const isGone = (): boolean => !isRunning(jupyter) || (parent === named && process.ppid !== named);
  setInterval(() => isGone() && listener(), POLL_MS);
}
