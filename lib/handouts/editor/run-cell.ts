import { pause } from "../../notebook/browser/dom";
import type { Output } from "../../notebook/ipynb";
import { OutputLog } from "../../notebook/output-log";
import { withoutSliders } from "../../notebook/sliders/output";
import type { Outcome } from "../../notebook/thread/serve-cells";
import type { OutputMessage } from "../../notebook/tslab/session";
import type { Cell } from "./cell";
import type { Kernel } from "./kernel";

export interface RunSettings {
  kernel: Kernel;
  /** The code of the cells above as they ran, and then this cell's. */
  basis: string[];
  /** Whether the outputs on show may stay if the new ones read the same. That spares redrawing. */
  mayKeep: boolean;
}

const REDRAW_MS = 50;

function wording(outputs: Output[]): string {
  const texts = outputs.flatMap(withoutSliders);
  return JSON.stringify(texts.map((one) => ("data" in one ? one.data["text/plain"] : one.text)));
}

function remarkOn(outcome: Outcome): string {
  if (outcome.state === "stopped") return "Stopped.";
  if (outcome.state !== "unavailable") return "";
  return `This cell needs files or a pool of workers, which a page does not have: it uses ${outcome.lack}. It keeps its stored output, and runs in Jupyter.`;
}

/** Runs one cell, and draws its outputs as they come. */
export async function runCell(cell: Cell, settings: RunSettings): Promise<void> {
  const { kernel, basis, mayKeep } = settings;
  const { signal } = kernel;
  const messages: OutputMessage[] = [];
  const outputs = (): Output[] => new OutputLog().record(messages);
  let mode: "holding" | "drawing" | "dropping" = mayKeep ? "holding" : "drawing";
  let [drawing, isDue, isCleared] = [Promise.resolve(), false, false];

  function draw(delay: number): Promise<void> {
    isDue = true;
    return (drawing = drawing.then(async () => {
      await pause(delay);
      isDue = false;
      if (mode !== "drawing" || signal.aborted) return;
      if (!isCleared) cell.area.clear();
      isCleared = true;
      cell.vouch(basis);
      await cell.area.extend(outputs(), signal);
    }));
  }

  cell.report("running", "Running…");
  const request = { code: basis.at(-1)!, count: cell.number, isStopped: false };
  const outcome = await kernel.execute(request, (message) => {
    if (message[0] === "update_display_data") return cell.showProgress(message[1].data);
    messages.push(message);
    if (!isDue) void draw(REDRAW_MS);
  });
  cell.showProgress({});

  if (outcome.state === "failed") {
    messages.push(["stream", { name: "stderr", text: `${outcome.traceback.join("\n")}\n` }]);
  }
  if (outcome.state === "unavailable") {
    mode = "dropping";
    cell.showStored();
  } else if (mode === "holding" && wording(outputs()) === wording(cell.area.outputs)) {
    cell.vouch(basis);
  } else {
    mode = "drawing";
    await draw(0);
  }
  const ending = signal.aborted ? ({ state: "stopped" } as const) : outcome;
  cell.report(ending.state, remarkOn(ending));
}
