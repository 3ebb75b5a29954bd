import type { MessagePort } from "node:worker_threads";
import { type Engine, NO_WORKER, type PageWorker } from "../../notebook/browser/engine";
import type { CellMessage, CellRequest, Outcome } from "../../notebook/thread/serve-cells";
import type { OutputMessage } from "../../notebook/tslab/session";

/** The page's end of a worker that runs cells. Its variables last until it is stopped. */
export class Kernel {
  readonly #port: MessagePort;
  readonly #worker: Promise<PageWorker | void>;
  readonly #stopping = new AbortController();
  #onOutput: (message: OutputMessage) => void = () => {};
  #onOutcome: (outcome: Outcome) => void = () => {};
  /** What every cell comes to, once the worker is gone. */
  #ending: Outcome | undefined;

  constructor(engine: Engine) {
    const { port1, port2 } = new MessageChannel();
    const onmessage = ({ data }: { data: CellMessage }): void =>
      data[0] === "outcome" ? this.#onOutcome(data[1]) : this.#onOutput(data);
    const fail = ({ message = NO_WORKER }): void =>
      this.#end({ state: "failed", traceback: [message] });
    this.#port = Object.assign(port1, { onmessage });
    this.#worker = engine
      .startWorker<never>()
      .then((worker) => {
        worker.onerror = fail;
        worker.postMessage(engine.version, [port2]);
        return worker;
      })
      .catch(fail);
  }

  /** Aborts when the kernel is stopped. */
  get signal(): AbortSignal {
    return this.#stopping.signal;
  }

  get hasEnded(): boolean {
    return this.#ending !== undefined;
  }

  /** `onOutput` also gets what the cell prints later, until the next one runs. */
  execute(request: CellRequest, onOutput: (message: OutputMessage) => void): Promise<Outcome> {
    if (this.#ending) return Promise.resolve(this.#ending);
    this.#onOutput = onOutput;
    this.#port.postMessage(request);
    return new Promise((resolve) => (this.#onOutcome = resolve));
  }

  /** Ends the worker, even in an endless loop. */
  stop(): void {
    this.#stopping.abort();
    this.#end({ state: "stopped" });
  }

  #end(outcome: Outcome): void {
    this.#ending ??= outcome;
    this.#onOutput = () => {};
    this.#port.close();
    void this.#worker.then((worker) => worker?.terminate());
    this.#onOutcome(this.#ending);
  }
}
