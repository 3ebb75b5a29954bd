import type { Output } from "./ipynb";
import { PROGRESS_ID_PREFIX } from "./progress-bar";
import type { DisplayWriter, StreamWriter } from "./tslab/display";

/** Collects a cell's outputs as Jupyter stores them, but without progress bars. */
export class OutputLog {
  #outputs: Output[] = [];
  #displays = new Map<string | undefined, Output>();

  readonly write: StreamWriter = (name, text) => {
    const last = this.#outputs.at(-1);
    if (last?.output_type === "stream" && last.name === name) last.text += text;
    else this.#outputs.push({ output_type: "stream", name, text });
  };

  readonly show: DisplayWriter = ({ data, metadata, transient }, isUpdate) => {
    const id = transient?.display_id;
    if (id?.startsWith(PROGRESS_ID_PREFIX)) return;
    const output: Output = { output_type: "display_data", data, metadata };
    if (isUpdate) {
      Object.assign(this.#displays.get(id) ?? {}, output);
    } else {
      this.#outputs.push(output);
      this.#displays.set(id, output);
    }
  };

  /** The outputs since the last call. */
  take(): Output[] {
    this.#displays.clear();
    return this.#outputs.splice(0);
  }
}
