import { runInThisContext } from "node:vm";
import { setDefaultSignal } from "../core/support/interrupt";
import { onCellStart } from "./tslab/mends";

// While Node hands SIGINT to its watchdog and back, the signal ends the process. That takes
// microseconds, but in a loop of thousands of outputs they would add up.
const MOST_WATCHED_TURNS = 50;

let watchedTurns = 0;

/** Makes asynchronous work obey Jupyter's stop button, from the interrupt until the next cell. */
export function obeyInterrupts(): void {
  let interrupt = new AbortController();
  setDefaultSignal(() => interrupt.signal);
  onCellStart(() => {
    if (interrupt.signal.aborted) interrupt = new AbortController();
    watchedTurns = 0;
  });
  // A listener added during a cell's synchronous part would unhook the watchdog of that part.
  process.nextTick(() => process.on("SIGINT", () => interrupt.abort(new Error("Interrupted."))));
}

/**
 * Node takes all listeners off SIGINT while its watchdog covers some code, and fails to put them
 * back if that code is ended by force. The function returned here does it.
 */
export function rememberSigintListeners(): () => void {
  let taken: NodeJS.SignalsListener[] = [];
  const { removeAllListeners } = process;
  process.removeAllListeners = (...event) => {
    if (event[0] === "SIGINT") taken = process.listeners("SIGINT");
    return removeAllListeners.apply(process, event);
  };
  return () => {
    const present = process.listeners("SIGINT");
    for (const listener of taken) if (!present.includes(listener)) process.on("SIGINT", listener);
  };
}

function runMicrotasksWatched(): void {
  try {
    runInThisContext("process._tickCallback?.()", { breakOnSigint: true });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_INTERRUPTED") throw error;
    // The watchdog has swallowed the signal, and tslab still waits for the cell.
    process.emit("SIGINT");
  }
}

/**
 * Lets a pending interrupt arrive. tslab can stop a cell's synchronous code only up to its first
 * `await`; the code that awaits this promise resumes under the same watchdog, so it can be stopped too.
 */
export async function interruptibleTurn(): Promise<void> {
  // Signals are read between two immediates, but not always before the first.
  await new Promise(setImmediate);
  await new Promise(setImmediate);
  if (watchedTurns++ >= MOST_WATCHED_TURNS) return;
  // Not in an immediate: if one is ended by force, Node loses the next, and spins waiting for it.
  return new Promise((resume) =>
    setTimeout(() => {
      resume();
      runMicrotasksWatched();
    }),
  );
}
