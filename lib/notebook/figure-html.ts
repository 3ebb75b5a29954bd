import type { Figure } from "../figures/figure";
import { dataUrl, escapeHtml, scriptJson } from "./html";
import { altText, plainFigure } from "./plain-figure";

/** In pixels. A taller figure takes well over a third of a printed sheet. */
const TALLEST_ORDINARY_FIGURE = 480;

/** A figure as its static image, with the data from which a script can make it interactive. */
export function figureMarkup(figure: Figure, svg: string): string {
  const plain = plainFigure(figure);
  const size = plain.layout.height > TALLEST_ORDINARY_FIGURE ? " tall" : "";
  return (
    `<div class="var-bounds-figure${size} tex2jax_ignore mathjax_ignore">` +
    `<img alt="${escapeHtml(altText(figure))}" width="${Number(plain.layout.width)}" ` +
    `style="max-width:100%;height:auto" src="${dataUrl("image/svg+xml", svg)}">` +
    `<script type="application/json">${scriptJson(plain)}</script></div>`
  );
}

/** Swaps the interactive figures for their images on paper, where they scale to the page. */
export const FIGURE_PRINT_CSS = `@media print {
  .var-bounds-figure > img { display: inline !important; }
  .var-bounds-figure > div { display: none !important; }
}`;
