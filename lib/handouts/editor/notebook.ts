// The editor of a handout, which loads when a reader first uses a cell. It joins the cells, their
// runner and the browser's storage, and adds a bar for what concerns the whole page.
import { addStyleOnce, type Box, element, page } from "../../notebook/browser/dom";
import type { Engine } from "../../notebook/browser/engine";
import { Cell } from "./cell";
import type { Act, Handout } from "./handout";
import { Runner } from "./runner";
import { saveNotebook } from "./save";
import { storedEdits } from "./storage";
import { EDITOR_CSS } from "./style";

const HINT = "Shift+Enter runs a cell.";
const NO_STORAGE = "This browser will not keep your edits. Save the notebook before you leave.";

function button(name: string, action: () => unknown, isShown = true): Box {
  const made = element("button", { type: "button" }, name);
  made.addEventListener("click", action);
  made.hidden = !isShown;
  return made;
}

export function openNotebook(handout: Handout, boxes: Box[], engine: Engine): Act {
  const edits = storedEdits(handout);
  const status = element("span", { role: "status" }, HINT);
  const say = (words: string): void => void (status.textContent = words);
  const cells: Cell[] = [];
  const runner = new Runner(cells, engine);
  /** The edits that the last reset took away. */
  let undone = new Map<Cell, string>();

  function store(cell: Cell): void {
    const edit = cell.source === cell.original ? undefined : cell.source;
    if (!edits.write(cell.number - 1, edit)) say(NO_STORAGE);
  }

  function markStale(): void {
    for (const cell of cells) cell.setOvertaken(false);
  }

  /** The worker goes too, so that no variable of the discarded code stays behind. */
  async function reset(chosen: Cell[]): Promise<void> {
    await runner.stop();
    const edited = chosen.filter((cell) => cell.source !== cell.original);
    if (edited.length > 0) {
      undone = new Map(edited.map((cell) => [cell, cell.source]));
      undo.hidden = false;
      say("The handout's own code is back.");
    }
    for (const cell of chosen) cell.reset();
    markStale();
  }

  function undoReset(): void {
    [...undone].map(([cell, source]) => cell.edit(source))[0].focus();
    undo.hidden = true;
    say(HINT);
    markStale();
  }

  async function runAll(): Promise<void> {
    await runner.stop();
    for (const cell of cells) cell.stoppedAt = undefined;
    runner.run(cells.at(-1)!, stop);
  }

  const undo = button("Undo", undoReset, false);
  const stop = button("Stop", () => runner.stop(), false);
  const bar = element(
    "div",
    { class: "var-bounds-bar", role: "group", "aria-label": "The whole page" },
    status,
    undo,
    stop,
    button("Run all", runAll),
    button("Reset page", () => reset(cells)),
    button("Save notebook", () => say(saveNotebook(handout, cells))),
  );
  addStyleOnce("var-bounds-editor-style", EDITOR_CSS);
  page.document.body.append(bar);

  const stored = handout.notebook.cells.filter(({ cell_type }) => cell_type === "code");
  stored.forEach((one, k) => {
    const events = { onChange: () => store(cells[k]), onRun: () => runner.run(cells[k]) };
    cells.push(new Cell(boxes[k], one, [...cells], events));
    const edit = edits.read(k);
    if (edit !== undefined) cells[k].edit(edit);
  });
  markStale();

  return (action, index) => {
    const cell = cells[index];
    if (action === "Run") runner.run(cell);
    else if (action === "Stop") void runner.stop();
    else if (action === "Reset") void reset([cell]);
    else {
      cell.edit().focus();
      runner.warmUp();
    }
  };
}
