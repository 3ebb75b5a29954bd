import type { Figure } from "../../figures/figure";
import { staticForm } from "../../figures/static/static-form";
import { type Box, element, heldJson, page, pause, within } from "../../notebook/browser/dom";
import { activateFigures, discardPlot } from "../../notebook/browser/figures";
import { undrawnBundle } from "../../notebook/forms";
import type { Output } from "../../notebook/ipynb";
import { isFigure, plainFigure, PLOTLY_TYPE } from "../../notebook/plain-figure";
import { PLOTLY_FILE } from "../../notebook/plotly-source";
import { SLIDERS_TYPE, type SlidersOutput } from "../../notebook/sliders/output";
import type { MimeBundle } from "../../notebook/tslab/display";
import { outputHtml } from "../output-html";
import { FIGURE_IN_PAGE } from "./handout";

declare function varBoundsSliders(): void;

let loading: Promise<unknown> | undefined;

/** A page that had no figure has not loaded Plotly. */
function loadPlotly(): Promise<unknown> {
  return (loading ??= new Promise((resume) => {
    const script = element("script", { src: PLOTLY_FILE });
    for (const type of ["load", "error"]) script.addEventListener(type, resume);
    page.document.head.append(script);
  }));
}

/** Gives a figure the image that the kernel would have drawn, for print and for the saved notebook. */
async function addImages(data: MimeBundle): Promise<void> {
  for (const part of (data[SLIDERS_TYPE] as SlidersOutput)?.parts ?? []) await addImages(part);
  const figure = data[PLOTLY_TYPE];
  if (!isFigure(figure)) return;
  try {
    if (!page.Plotly) await loadPlotly();
    if (!page.Plotly) throw new Error(`Keep ${PLOTLY_FILE} in the same folder as this page.`);
    const flat = plainFigure(staticForm(structuredClone(figure)));
    const { width, height } = flat.layout;
    const settings = { format: "svg", imageDataOnly: true, width, height };
    data["image/svg+xml"] = await page.Plotly.toImage(flat, settings);
  } catch (error) {
    data["text/plain"] += `\nIt cannot be drawn. ${(error as Error).message}`;
  }
}

function decodedImage(figure: Box): string {
  const base64 = figure.querySelector("img")!.getAttribute("src")!.split(",")[1];
  return Buffer.from(base64, "base64").toString();
}

/** The place of a cell's outputs. It starts with the stored ones, and can return to them. */
export class OutputArea {
  readonly #box: Box;
  readonly #stored: { outputs: Output[]; elements: Box[] };
  /** What is drawn, if not the stored outputs. */
  #drawn: Output[] | undefined;
  /** Counts the fresh starts, so that drawing which one of them overtakes gives up. */
  #era = 0;

  constructor(box: Box, stored: Output[]) {
    this.#box = box;
    this.#stored = { outputs: stored, elements: [...box.children] as Box[] };
  }

  /** The outputs on show. The stored ones have each set of sliders as its starting view. */
  get outputs(): Output[] {
    if (this.#drawn) return this.#drawn;
    const figures = within(this.#box, ".var-bounds-figure");
    return this.#stored.outputs.map((output) => {
      if (!("data" in output && FIGURE_IN_PAGE in output.data)) return output;
      const figure = figures.shift()!;
      const forms = undrawnBundle(heldJson<Figure>(figure));
      return { ...output, data: { ...forms, "image/svg+xml": decodedImage(figure) } };
    });
  }

  clear(): void {
    if (this.#drawn) within(this.#box, ".js-plotly-plot").forEach(discardPlot);
    this.#box.replaceChildren();
    this.#drawn = [];
    this.#era++;
  }

  restore(): void {
    if (!this.#drawn) return;
    this.clear();
    this.#box.append(...this.#stored.elements);
    this.#drawn = undefined;
    void activateFigures();
  }

  /** Draws what is new in a cell's outputs since `clear`, until `signal` aborts. */
  async extend(outputs: Output[], signal: AbortSignal): Promise<void> {
    const [era, drawn] = [this.#era, this.#drawn!];
    // Text may have been added to the last output.
    if (drawn.at(-1)?.output_type === "stream") {
      drawn.pop();
      this.#box.lastElementChild!.remove();
    }
    for (const output of outputs.slice(drawn.length)) {
      if ("data" in output) await addImages(output.data);
      if (era !== this.#era) return;
      const holder = element("div");
      // Our own printers make this HTML, and they escape all text.
      holder.innerHTML = outputHtml(output);
      const hasFigure = holder.querySelector(".var-bounds-figure") !== null;
      this.#box.append(...holder.children);
      drawn.push(output);
      varBoundsSliders();
      if (!hasFigure) continue;
      await activateFigures();
      await pause();
      if (signal.aborted) return;
    }
  }
}
