import { element } from "../../notebook/browser/dom";
import { type NotebookCell, notebookJson, type Output } from "../../notebook/ipynb";
import { withoutSliders } from "../../notebook/sliders/output";
import type { Cell } from "./cell";
import type { Handout } from "./handout";

/** Whoever reads the notebook must not take a stale output for the result of the code above it. */
const STALE: Output = {
  output_type: "stream",
  name: "stderr",
  text: "This output is stale: the code, here or above, has changed since.\n",
};

/** Hands the browser the notebook as it now stands, and returns what to tell the reader. */
export function saveNotebook({ name, notebook }: Handout, cells: readonly Cell[]): string {
  const waiting = [...cells];
  function present(stored: NotebookCell): NotebookCell {
    if (stored.cell_type !== "code") return stored;
    const { source, number, area, isOutdated } = waiting.shift()!;
    const outputs = area.outputs.flatMap(withoutSliders);
    if (isOutdated && outputs.length > 0) outputs.unshift(STALE);
    return { ...stored, source, outputs, execution_count: source.trim() ? number : null };
  }
  const text = notebookJson({ ...notebook, cells: notebook.cells.map(present) });
  const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  element("a", { href, download: `${name}.ipynb` }).click();
  const isBehind = cells.some(({ source, isOutdated }) => isOutdated && source.trim() !== "");
  const advice = isBehind ? " Some outputs are stale: run all, and save again." : "";
  return `Saved as ${name}.ipynb.${advice}`;
}
