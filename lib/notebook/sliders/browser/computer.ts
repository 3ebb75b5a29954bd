// A drag asks for values faster than they can be computed, so only the latest request waits. A quick
// computation may finish first, which keeps the figure moving. A slow one that nobody wants any
// more is ended with its worker, so that not even an endless one can hold the sliders up.
import { type Engine, NO_WORKER, type PageWorker } from "../../browser/engine";
import type { Program } from "../program";
import type { Reply } from "./thread";

const PATIENCE_MS = 1500;
/** A notebook replaces outputs without telling them, so a worker must end by itself. */
const IDLE_MS = 120_000;

/** Returns the function that asks for positions. `show` may ask `isLatest` once it has drawn. */
export function computer(
  engine: Engine,
  program: Program,
  show: (reply: Reply, isLatest: () => boolean) => Promise<void>,
): (positions: number[]) => void {
  let worker: PageWorker<Reply> | undefined;
  let waiting: number[] | undefined;
  let phase: "idle" | "starting" | "computing" | "overdue" | "drawing" = "idle";
  let timer: ReturnType<typeof setTimeout> | undefined;

  function stop(): void {
    worker?.terminate();
    worker = undefined;
    phase = "idle";
  }

  function fail({ message = NO_WORKER }: { message?: string }): void {
    stop();
    void finish({ error: message });
  }

  function adopt(started: PageWorker<Reply>): void {
    started.onmessage = ({ data }) => void (started === worker && finish(data));
    started.onerror = fail;
    started.postMessage(program);
    [worker, phase] = [started, "idle"];
    advance();
  }

  async function finish(reply: Reply): Promise<void> {
    clearTimeout(timer);
    phase = "drawing";
    await show(reply, () => waiting === undefined);
    phase = "idle";
    timer = setTimeout(stop, IDLE_MS);
    advance();
  }

  function advance(): void {
    if (waiting === undefined) return;
    if (phase === "overdue") stop();
    if (phase !== "idle") return;
    clearTimeout(timer);
    if (worker === undefined) {
      phase = "starting";
      return void engine.startWorker<Reply>().then(adopt, (error) => {
        waiting = undefined;
        fail(error);
      });
    }
    worker.postMessage(waiting);
    [waiting, phase] = [undefined, "computing"];
    timer = setTimeout(() => {
      phase = "overdue";
      advance();
    }, PATIENCE_MS);
  }

  return (positions) => {
    waiting = positions;
    advance();
  };
}
