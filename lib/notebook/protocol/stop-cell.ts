// How a message stops a busy cell. Node can break into running code on SIGINT, but on Windows that
// signal ends the process. What works on every system is V8's inspector: through it the sockets'
// thread can have the main thread call a function in the middle of any loop, and can end the code
// that runs there while the heap, and so the notebook's variables, stays.
//
// Ending code skips its `finally` blocks, so it is the last resort. The thread first asks, and a
// cell that is waiting for something stops in good order. If no answer comes, it has the main
// thread look at its own stack, again and again, until that finds itself in a cell and holds still.
import { Session } from "node:inspector";
import { setTimeout as sleep } from "node:timers/promises";

/** The states of an interrupt, in a number that both threads share. */
const [NONE, ASKED, HOLDING] = [0, 1, 2];

const LOOK = "var-bounds.look";
const POLL_MS = 5;
/** The time that the main thread has to answer by itself. */
const GRACE_MS = 200;
/** The time given to work that is better left to finish. */
const PATIENCE_MS = 3000;

/** Whether the code with this stack may be ended, so long after the interrupt. */
export function mayEnd(stack: string, waitedMs: number): boolean {
  // Plotly is set up once for all cells, and always finishes.
  if (/^\s+at (async )?drawHeadless\b/m.test(stack)) return false;
  const cellFrames = stack.match(/^\s+at .*\bnotebook-cell-\d+:\d+:\d+\)?$/gm) ?? [];
  if (waitedMs >= PATIENCE_MS) return cellFrames.length > 0;
  // A module would stay half loaded, and a function that the cell awaits may hold a file's lock.
  const isLoading = stack.includes("node:internal/modules");
  return !isLoading && cellFrames.some((frame) => !/^\s+at async /.test(frame));
}

function wholeStack(): string {
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = Infinity;
  const { stack } = new Error();
  Error.stackTraceLimit = stackTraceLimit;
  return String(stack);
}

/** Given to Node's handling of uncaught errors, whose listeners should ignore it. */
export const CELL_ENDED: Error = new Error("A cell was interrupted.");

/** For the main thread. Returns the function to call when the other thread asks. */
export function allowStops(state: Int32Array, onInterrupt: (stack?: string) => void): () => void {
  let stoppedAt: string | undefined;
  function look(waitedMs: number): void {
    const stack = wholeStack();
    if (Atomics.load(state, 0) !== ASKED || !mayEnd(stack, waitedMs)) return;
    stoppedAt = stack;
    // Node aborts when a timer's callback never returns, unless an uncaught error is the cause.
    (process as unknown as { _fatalException(error: Error): void })._fatalException(CELL_ENDED);
    Atomics.store(state, 0, HOLDING);
    // The cell may itself be in Atomics.wait, and Node 20 crashes on a second one inside it.
    while (Atomics.load(state, 0) === HOLDING);
  }
  Object.assign(globalThis, { [Symbol.for(LOOK)]: look });
  return () => {
    if (Atomics.exchange(state, 0, NONE) === NONE) return;
    const stack = stoppedAt;
    stoppedAt = undefined;
    onInterrupt(stack);
  };
}

/** A cell that waits for another program runs no JavaScript, so that program must stop first. */
function interruptChildren(): void {
  if (process.platform === "win32") return;
  try {
    process.kill(-process.pid, "SIGINT");
  } catch {
    // Jupyter gives a kernel a process group of its own, but other front ends may not.
  }
}

async function insist(state: Int32Array, ask: () => void): Promise<void> {
  const start = performance.now();
  const inspector = new Session();
  inspector.connectToMainThread();
  let lookingSince: number | undefined;
  for (; Atomics.load(state, 0) !== NONE; await sleep(POLL_MS)) {
    const waitedMs = performance.now() - start;
    if (Atomics.load(state, 0) === HOLDING) {
      inspector.post("Runtime.terminateExecution");
      Atomics.store(state, 0, ASKED);
      ask();
    } else if (lookingSince === undefined && waitedMs >= GRACE_MS) {
      lookingSince = waitedMs;
      const expression = `globalThis[Symbol.for("${LOOK}")](${waitedMs})`;
      inspector.post("Runtime.evaluate", { expression }, () => (lookingSince = undefined));
    } else if (lookingSince !== undefined && waitedMs - lookingSince >= PATIENCE_MS) {
      lookingSince = Infinity;
      interruptChildren();
    }
  }
  inspector.disconnect();
}

/** For the sockets' thread. Returns a function that settles once the main thread has stopped. */
export function cellStopper(state: Int32Array, ask: () => void): () => Promise<void> {
  let stopping: Promise<void> | undefined;
  return () => {
    Atomics.compareExchange(state, 0, NONE, ASKED);
    ask();
    return (stopping ??= insist(state, ask).finally(() => (stopping = undefined)));
  };
}
