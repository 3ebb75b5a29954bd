import { stripVTControlCharacters } from "node:util";
import type { Figure } from "../figures/figure";
import { figureMarkup } from "../notebook/figure-html";
import { dataUrl, escapeHtml } from "../notebook/html";
import type { Output } from "../notebook/ipynb";
import { isFigure, PLOTLY_TYPE } from "../notebook/plain-figure";
import { SLIDERS_TYPE, slidersMarkup, type SlidersOutput } from "../notebook/sliders/output";
import type { MimeBundle } from "../notebook/tslab/display";
import { markdownHtml } from "./markdown-html";

function textHtml(text: string, classes = "output"): string {
  return `<pre class="${classes}">${escapeHtml(stripVTControlCharacters(text).trimEnd())}</pre>`;
}

function imageHtml(url: string): string {
  return `<p><img alt="" src="${escapeHtml(url)}"></p>`;
}

/** How to show each form of an output, the richest first. */
const RENDERERS: Record<string, (form: string) => string> = {
  "text/html": (html) => html,
  "text/markdown": (text) => markdownHtml(text),
  "text/latex": (text) => markdownHtml(text),
  "image/svg+xml": (svg) => imageHtml(dataUrl("image/svg+xml", svg)),
  "image/png": (base64) => imageHtml(`data:image/png;base64,${base64}`),
  "image/jpeg": (base64) => imageHtml(`data:image/jpeg;base64,${base64}`),
  "image/gif": (base64) => imageHtml(`data:image/gif;base64,${base64}`),
  "text/plain": (text) => textHtml(text),
};

export function isDrawnFigure(data: MimeBundle): boolean {
  return isFigure(data[PLOTLY_TYPE]) && typeof data["image/svg+xml"] === "string";
}

export function bundleHtml(data: MimeBundle): string {
  if (SLIDERS_TYPE in data) {
    const { program, parts } = data[SLIDERS_TYPE] as SlidersOutput;
    return slidersMarkup(program, parts.map(bundleHtml));
  }
  if (isDrawnFigure(data))
    return figureMarkup(data[PLOTLY_TYPE] as Figure, data["image/svg+xml"] as string);
  const type = Object.keys(RENDERERS).find((candidate) => candidate in data);
  return type === undefined ? "" : RENDERERS[type](String(data[type]));
}

export function outputHtml(output: Output): string {
  if (output.output_type !== "stream") return bundleHtml(output.data);
  return textHtml(output.text, output.name === "stderr" ? "output stderr" : "output");
}
