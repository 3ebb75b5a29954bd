// Makes a page's figures interactive, each at the width that it has room for. A figure's data-state
// is "drawing", "interactive" or "static". Its image stays wherever Plotly can't do better: without
// WebGL for a figure that needs it, after any failure, and in print.
import type { Figure } from "../../figures/figure";
import { narrowed } from "../../figures/narrow";
import { FONT_SIZE } from "../../figures/theme";
import { altText, PLOTLY_CONFIG } from "../plain-figure";
import { addStyleOnce, type Box, element, heldJson, page, pause, within } from "./dom";

/** Plotly sets indices and exponents at 70%, which is too small for a phone. */
const NARROW_CSS = `.var-bounds-narrow tspan[style*="font-size"] { font-size: max(70%, ${FONT_SIZE.least}px) !important; }`;
const LEAST_WIDTH = 200;

const redraws = new WeakMap<Box, () => Promise<void>>();

/** Draws a figure in `plot`, and again whenever the parent of that gets another width. */
export async function drawFitted(plot: Box, figure: Figure): Promise<void> {
  const parent = plot.parentElement as Box;
  let drawnWidth: number | undefined;
  async function redraw(): Promise<void> {
    const room = parent.clientWidth || (drawnWidth ?? Infinity);
    const width = Math.min(figure.layout.width, Math.max(room, LEAST_WIDTH));
    if (width === drawnWidth) return;
    drawnWidth = width;
    // Plotly writes into the layout that it gets.
    const { data, layout } = narrowed({ ...figure, layout: structuredClone(figure.layout) }, width);
    plot.style.width = `${width}px`;
    plot.classList.toggle("var-bounds-narrow", width < figure.layout.width);
    await page.Plotly!.react(plot, data, layout, PLOTLY_CONFIG);
  }
  addStyleOnce("var-bounds-narrow-style", NARROW_CSS);
  plot.setAttribute("role", "figure");
  plot.setAttribute("aria-label", altText(figure));
  // A redraw changes the parent's height, which an observer may not do while it reports.
  const onResize = (): void => void pause().then(() => redraws.get(plot)?.());
  if (!redraws.has(plot)) Reflect.construct(page.ResizeObserver, [onResize]).observe(parent);
  redraws.set(plot, redraw);
  await redraw();
}

/** Frees what Plotly holds for a figure that leaves the page for good. */
export function discardPlot(plot: Box): void {
  redraws.set(plot, async () => {});
  page.Plotly?.purge(plot);
}

async function activate(box: Box): Promise<void> {
  const plot = element("div", { style: "position:absolute;visibility:hidden" });
  box.dataset.state = "drawing";
  try {
    const figure = heldJson<Figure>(box);
    const needsWebGl = figure.data.some(({ type }) => /3d$|gl$|^surface$/.test(type));
    if (needsWebGl && !page.document.createElement("canvas").getContext("webgl")) {
      throw new Error("WebGL is missing.");
    }
    box.append(plot);
    await drawFitted(plot, figure);
    plot.style.position = plot.style.visibility = "";
    within(box, "img")[0].style.display = "none";
    box.dataset.state = "interactive";
  } catch (reason) {
    discardPlot(plot);
    plot.remove();
    box.dataset.state = "static";
    console.info("A figure stays static.", reason);
  }
}

export async function activateFigures(): Promise<void> {
  const next = (): Box => within(page.document, ".var-bounds-figure:not([data-state])")[0];
  while (page.Plotly && next()) {
    await activate(next());
    await pause();
  }
}
