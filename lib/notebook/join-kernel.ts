import { setDefaultSignal } from "../support/interrupt";
import { setDefaultProgress } from "../support/progress";
import { notebookView, progressBar } from "./progress-bar";
import { inKernel, mendRunningKernel } from "./tslab";

/** In a notebook, gives long work a progress bar and makes it obey Jupyter's stop button. */
export function joinKernel(): void {
  if (!inKernel()) return;
  mendRunningKernel();
  setDefaultProgress(() => progressBar(notebookView()));

  let interrupt = new AbortController();
  setDefaultSignal(() => interrupt.signal);
  // Node restores its SIGINT listeners when a cell's synchronous part ends; adding one before then
  // would unhook the watchdog that interrupts that part.
  queueMicrotask(() =>
    process.on("SIGINT", () => {
      interrupt.abort(new Error("Interrupted."));
      interrupt = new AbortController();
    }),
  );
}
