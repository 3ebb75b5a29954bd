// One code cell on the page: its code, its outputs and the note between them. Its box's data-state is
// "waiting" or "running", and then how the run ended. data-stale marks an output that is out of date.
import { type Box, element, within } from "../../notebook/browser/dom";
import type { NotebookCell } from "../../notebook/ipynb";
import type { Outcome } from "../../notebook/thread/serve-cells";
import type { MimeBundle } from "../../notebook/tslab/display";
import { type CodeBox, codeBox, colouredCode } from "./code-box";
import { OutputArea } from "./output-area";

export interface CellEvents {
  onChange(): void;
  onRun(): void;
}

export type CellState = "waiting" | "running" | Outcome["state"];

export class Cell {
  /** From 1, among the code cells. Errors name a cell by it. */
  readonly number: number;
  readonly original: string;
  readonly area: OutputArea;
  source: string;
  /** The code with which the cell was last stopped. Only its own button runs that again. */
  stoppedAt: string | undefined;

  readonly #box: Box;
  readonly #printed: Box;
  readonly #originalCode: Box;
  readonly #note = element("div", { class: "note", role: "status" });
  readonly #progress = element("div", { class: "progress" });
  readonly #events: CellEvents;
  readonly #above: readonly Cell[];
  #editor: CodeBox | undefined;
  /** The code of this cell and all above it, as it was for the outputs on show. */
  #basis: string[];
  /** Whether a cell above has run since. */
  #isOvertaken = false;
  #remark = "";

  constructor(box: Box, stored: NotebookCell, above: readonly Cell[], events: CellEvents) {
    this.number = above.length + 1;
    this.source = this.original = stored.source.replace(/\r\n?/g, "\n");
    this.area = new OutputArea(within(box, ".outputs")[0], stored.outputs ?? []);
    [this.#box, this.#above, this.#events] = [box, above, events];
    [this.#printed] = within(box, ":scope > pre");
    this.#originalCode = this.#printed.firstElementChild as Box;
    this.#basis = this.#lineage("original");
    this.#printed.after(this.#note, this.#progress);
    this.button("Stop").before(element("span", { "aria-hidden": "true" }, `[${this.number}]`));
  }

  button(name: string): Box {
    return within(this.#box, `:scope > .buttons > [name=${name}]`)[0];
  }

  get state(): CellState | undefined {
    return this.#box.dataset.state as CellState | undefined;
  }

  /** Whether the code, here or above, is no longer that which gave the outputs. */
  get isOutdated(): boolean {
    return this.#lineage("source").some((source, k) => source !== this.#basis[k]);
  }

  /** Opens the editor, with other code if that is given. */
  edit(source = this.source): CodeBox {
    if (source !== this.source) {
      this.#closeEditor();
      this.#change(source);
    }
    this.#editor ??= codeBox({
      source,
      label: `Code of cell ${this.number}`,
      earlier: () => this.#above.map((cell) => cell.source),
      onChange: (changed) => this.#change(changed),
      onRun: this.#events.onRun,
      onLeave: () => this.button("Edit").focus(),
    });
    if (!this.#editor.element.isConnected) this.#printed.after(this.#editor.element);
    return this.#editor;
  }

  /** Returns to the handout's own code and outputs. */
  reset(): void {
    this.#closeEditor();
    this.#change(this.original);
    this.#printed.replaceChildren(this.#originalCode);
    this.stoppedAt = undefined;
    this.showStored();
    this.report(undefined);
  }

  showStored(): void {
    this.area.restore();
    [this.#basis, this.#isOvertaken] = [this.#lineage("original"), false];
  }

  /** Records that the outputs on show are those of this code, here and above. */
  vouch(basis: string[]): void {
    [this.#basis, this.#isOvertaken] = [basis, false];
  }

  setOvertaken(isOvertaken: boolean): void {
    this.#isOvertaken = isOvertaken;
    this.#showNote();
  }

  report(state: CellState | undefined, remark = ""): void {
    if (state) this.#box.dataset.state = state;
    else delete this.#box.dataset.state;
    this.#remark = remark;
    this.#showNote();
  }

  /** Shows a bar that `notebookView` has made, in which all text is escaped. An empty one goes. */
  showProgress(bar: MimeBundle): void {
    this.#progress.innerHTML = String(bar["text/html"] ?? "");
  }

  #lineage(which: "source" | "original"): string[] {
    return [...this.#above, this].map((cell) => cell[which]);
  }

  #closeEditor(): void {
    this.#editor?.destroy();
    this.#editor = undefined;
  }

  #change(source: string): void {
    this.source = source;
    this.#printed.replaceChildren(colouredCode(source.trimEnd()));
    this.#printed.classList.add("long");
    this.#showNote();
    this.#events.onChange();
  }

  #showNote(): void {
    const isBusy = this.state === "waiting" || this.state === "running";
    const hasOutput = this.#box.querySelector(".outputs > *") !== null;
    const isStale = hasOutput && !isBusy && (this.#isOvertaken || this.isOutdated);
    const cause =
      this.source === this.#basis.at(-1)
        ? "a cell above has run or changed"
        : "the code has changed";
    const words = `${this.#remark} ${isStale ? `This output is stale: ${cause}.` : ""}`.trim();
    this.#box.toggleAttribute("data-stale", isStale);
    if (this.#note.textContent !== words) this.#note.textContent = words;
  }
}
