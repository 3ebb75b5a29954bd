import { figureMarkup } from "../figure-html";
import { escapeHtml, scriptJson } from "../html";
import type { Output } from "../ipynb";
import { isFigure, PLOTLY_TYPE } from "../plain-figure";
import type { MimeBundle } from "../tslab/display";
import type { Program } from "./program";

/** The form from which a handout, or a notebook without scripts, is made. */
export const SLIDERS_TYPE = "application/vnd.var-bounds.sliders.v1+json";

export interface SlidersOutput {
  program: Program;
  /** What the starting values give. */
  parts: MimeBundle[];
}

/** Such as "Sliders at θ = 2, d = 8". */
export function startingText({ tracks }: Program): string {
  const settings = tracks.map(({ label, texts, start }) => `${label} = ${texts[start]}`);
  return `${tracks.length > 1 ? "Sliders" : "Slider"} at ${settings.join(", ")}`.replace(
    /\p{Cc}/gu,
    " ",
  );
}

/** The starting values and their results. Only a script adds controls, so none is ever dead. */
export function slidersMarkup(program: Program, partsHtml: string[]): string {
  return (
    `<div class="var-bounds-sliders tex2jax_ignore mathjax_ignore">` +
    `<p class="settings">${escapeHtml(startingText(program))}</p>` +
    `<div class="start">${partsHtml.join("\n")}</div>` +
    `<script type="application/json">${scriptJson(program)}</script></div>`
  );
}

function partHtml(part: MimeBundle): string {
  const figure = part[PLOTLY_TYPE];
  if (isFigure(figure)) return figureMarkup(figure, String(part["image/svg+xml"]));
  return String(part["text/html"] ?? `<pre>${escapeHtml(String(part["text/plain"]))}</pre>`);
}

export function slidersHtml(program: Program, parts: MimeBundle[]): string {
  return slidersMarkup(program, parts.map(partHtml));
}

/** All the forms of sliders but their HTML. */
export function slidersBundle(program: Program, parts: MimeBundle[]): MimeBundle {
  const image = parts.find((part) => "image/svg+xml" in part)?.["image/svg+xml"];
  return {
    [SLIDERS_TYPE]: { program, parts } satisfies SlidersOutput,
    ...(image !== undefined && { "image/svg+xml": image }),
    "text/plain": [startingText(program), ...parts.map((part) => part["text/plain"])].join("\n"),
  };
}

/** Sliders become their starting values, and what those give. Any other output stays. */
export function withoutSliders(output: Output): Output[] {
  if (!("data" in output && SLIDERS_TYPE in output.data)) return [output];
  const { program, parts } = output.data[SLIDERS_TYPE] as SlidersOutput;
  return [{ "text/plain": startingText(program) }, ...parts].map((data) => ({ ...output, data }));
}
