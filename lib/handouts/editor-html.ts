// What a handout holds so that its cells can be edited and run. editor/ has the page's own side.
import { scriptJson } from "../notebook/html";
import type { Notebook, Output } from "../notebook/ipynb";
import { exportsOf, packedScript } from "../notebook/page-scripts";
import { isDrawnFigure } from "./output-html";
import { withoutSliders } from "../notebook/sliders/output";
import { sha256 } from "../platform/on-demand";
import { FIGURE_IN_PAGE, type Handout } from "./editor/handout";

/** The page has each figure already, and a second copy would double its size. */
function slim(output: Output): Output {
  if (!("data" in output && isDrawnFigure(output.data))) return output;
  return { ...output, data: { "text/plain": output.data["text/plain"], [FIGURE_IN_PAGE]: true } };
}

/** Code for `slidersScript` that gives the page's cells their buttons. */
export function editorScript(name: string, notebook: Notebook): string {
  const cells = notebook.cells.map((cell) =>
    cell.outputs ? { ...cell, outputs: cell.outputs.flatMap(withoutSliders).map(slim) } : cell,
  );
  const handout: Handout = {
    name,
    edition: sha256(JSON.stringify([name, cells.map(({ source }) => source)])).slice(0, 16),
    notebook: { ...notebook, cells },
  };
  return `${exportsOf("buttons")}.addButtons(${scriptJson(handout)}, ${packedScript("editor")}, engine);`;
}
