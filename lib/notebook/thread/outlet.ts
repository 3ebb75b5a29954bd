// All that a cell in a page shows, as the messages that the kernel would send for it.
import { setDefaultProgress } from "../../core/support/progress";
import { partsToShow, undrawnBundle, valueBundle } from "../forms";
import { isFigure } from "../plain-figure";
import { notebookView, progressBar } from "../progress-bar";
import type { Control } from "../sliders/controls";
import { slidersBundle } from "../sliders/output";
import { selfContainedSource } from "../sliders/self-contained";
import { startSliders } from "../sliders/start";
import { partsOf, type ShowOptions } from "../text-forms";
import type { MimeBundle } from "../tslab/display";
import type { OutputMessage } from "../tslab/session";
import { redirectConsole } from "./console";
import { library } from "./modules";

// An endless loop that prints must leave the page free to answer its Stop button.
const MOST_MESSAGES = 5000;
const MOST_CHARACTERS = 1_000_000;
/** A figure's data burdens the page far less than as much text. */
const DATA_WEIGHT = 1 / 50;
const CUT = "The rest of this cell's output is left out, as it is too long.\n";

export interface Outlet {
  /** `show` and `sliders`. */
  names: Record<string, unknown>;
  /** Gives the next cell its full allowance of output. */
  startCell(): void;
  showLastValue(value: unknown, count: number): void;
}

function bundleOf(value: unknown, options: ShowOptions = {}): MimeBundle {
  return isFigure(value) ? undrawnBundle(value) : valueBundle(value, options);
}

/** Takes over the console and the progress bars of this worker. */
export function openOutlet(post: (message: OutputMessage) => void, version: string): Outlet {
  let room = { messages: 0, characters: 0 };

  function publish(...message: OutputMessage): void {
    if (room.messages <= 0) return;
    const [type, content] = message;
    const text = type === "stream" ? content.text : String(content.data["text/plain"]);
    post(
      type === "stream" ? [type, { ...content, text: text.slice(0, room.characters) }] : message,
    );
    room.characters -= Math.max(text.length, JSON.stringify(content).length * DATA_WEIGHT);
    room.messages = room.characters > 0 ? room.messages - 1 : 0;
    if (room.messages === 0) post(["stream", { name: "stderr", text: CUT }]);
  }
  const display = (data: MimeBundle): void => publish("display_data", { data, metadata: {} });

  async function show(value: unknown, options: ShowOptions = {}): Promise<void> {
    for (const part of await partsToShow(value, options)) display(bundleOf(part, options));
  }

  async function sliders(controls: Record<string, Control>, compute: unknown, options = {}) {
    const build = { library, version, selfContainedSource };
    const { program, start } = startSliders(build, controls, compute, options);
    const parts = start.map((part) => ("figure" in part ? undrawnBundle(part.figure) : part));
    display(slidersBundle(program, parts));
  }

  redirectConsole((name, text) => publish("stream", { name, text }));
  setDefaultProgress(() => progressBar(notebookView((bar) => post(["update_display_data", bar]))));
  return {
    names: { show, sliders },
    startCell: () => (room = { messages: MOST_MESSAGES, characters: MOST_CHARACTERS }),
    showLastValue(value, count) {
      const bundles = partsOf(value).map((part) => bundleOf(part));
      bundles.slice(0, -1).forEach(display);
      publish("execute_result", { data: bundles.at(-1)!, metadata: {}, execution_count: count });
    },
  };
}
