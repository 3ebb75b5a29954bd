import { type Box, element, page } from "../../browser/dom";
import { discardPlot, drawFitted } from "../../browser/figures";
import type { Part } from "../program";

function remove(slot: Box): void {
  if (slot.classList.contains("js-plotly-plot")) discardPlot(slot);
  slot.remove();
}

/** Fills `view` with the parts. A figure is redrawn in its old place, which is quicker than anew. */
export async function drawParts(view: Box, parts: Part[]): Promise<void> {
  const old = [...view.children] as Box[];
  old.slice(parts.length).forEach(remove);
  for (const [k, part] of parts.entries()) {
    const isKept = "figure" in part && old[k]?.getAttribute("role") === "figure";
    const slot = isKept ? old[k] : element("div");
    if (!isKept) {
      view.insertBefore(slot, old[k] ?? null);
      if (old[k]) remove(old[k]);
    }
    if ("figure" in part) {
      if (!page.Plotly) throw new Error("This figure needs plotly.js beside the page.");
      await drawFitted(slot, part.figure);
    } else if (part["text/html"] === undefined) {
      slot.append(element("pre", { class: "output" }, part["text/plain"]));
    } else {
      // This is `tableHtml`'s work, in which all text is escaped.
      slot.innerHTML = part["text/html"];
    }
  }
}
