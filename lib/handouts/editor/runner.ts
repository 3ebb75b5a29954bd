// Decides which cells run. A cell runs after all those above it. One of these is spared if it has run
// with its present code, and nothing above it has run since. One that fails holds up no other: its
// variables have no value, so exactly the cells that depend on it fail too, and say why.
import { page, type Box } from "../../notebook/browser/dom";
import type { Engine } from "../../notebook/browser/engine";
import type { Cell } from "./cell";
import { Kernel } from "./kernel";
import { runCell } from "./run-cell";

interface Job {
  /** The last cell to run. */
  target: Cell;
  /** The Stop button beside the one that was pressed. */
  stop: Box;
  isCancelled?: boolean;
}

export class Runner {
  readonly #cells: readonly Cell[];
  readonly #engine: Engine;
  #kernel: Kernel | undefined;
  /** The code with which the first cells have run in the kernel, each after the one before. */
  #ran: string[] = [];
  #jobs: Job[] = [];
  #working = Promise.resolve();

  constructor(cells: readonly Cell[], engine: Engine) {
    [this.#cells, this.#engine] = [cells, engine];
  }

  /** Starts the worker, so that it is ready by the time the reader has typed. */
  warmUp(): Kernel {
    if (this.#kernel?.hasEnded === false) return this.#kernel;
    this.#ran = [];
    return (this.#kernel = new Kernel(this.#engine));
  }

  run(target: Cell, stop: Box = target.button("Stop")): void {
    if (this.#jobs.slice(1).some((job) => job.target === target && !job.isCancelled)) return;
    if (target.state !== "running") target.report("waiting", "Waiting for other cells…");
    if (this.#jobs.push({ target, stop }) === 1) this.#working = this.#work();
  }

  /** Ends the running cell and those that wait. The variables go with the worker. */
  stop(): Promise<void> {
    for (const job of this.#jobs) job.isCancelled = true;
    this.#kernel?.stop();
    return this.#working;
  }

  async #work(): Promise<void> {
    for (; this.#jobs.length > 0; this.#jobs.shift()) {
      const [{ target, stop, isCancelled }] = this.#jobs;
      stop.hidden = false;
      if (!isCancelled) await this.#runThrough(target);
      if (target.state === "waiting") target.report(undefined, "Not run, as you pressed Stop.");
      if (page.document.activeElement === stop) (stop.nextElementSibling as Box).focus();
      stop.hidden = true;
    }
  }

  async #runThrough(target: Cell): Promise<void> {
    const kernel = this.warmUp();
    const above = this.#cells.slice(0, target.number - 1);
    const first = [...above, target].findIndex(
      (cell, k) => cell === target || cell.source !== this.#ran[k],
    );
    this.#ran.length = first;
    this.#cells.slice(first + 1).forEach((cell) => cell.setOvertaken(true));

    for (const cell of [...above.slice(first), target]) {
      const basis = (this.#ran = [...this.#ran, cell.source]);
      if (cell !== target && cell.stoppedAt === cell.source) {
        await kernel.execute({ code: cell.source, count: cell.number, isStopped: true }, () => {});
      } else {
        if (cell !== target) target.report("waiting", `Running cell [${cell.number}] first…`);
        const mayKeep = cell !== target && !cell.isOutdated;
        await runCell(cell, { kernel, basis: [...basis], mayKeep });
        // A cell that is as the handout has it does end, and was only caught on the way.
        const isSuspect = cell.state === "stopped" && cell.source !== cell.original;
        cell.stoppedAt = isSuspect ? basis.at(-1) : undefined;
      }
      if (kernel.signal.aborted) return;
    }
    const broken = above.find(({ state }) => state === "failed" || state === "stopped");
    if (broken && target.state === "done") {
      target.report("done", `Cell [${broken.number}] above has not run to its end.`);
    }
  }
}
