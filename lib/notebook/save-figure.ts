import { extname } from "node:path";
import type { Figure } from "../figures/figure";
import { requireBoolean, requireOptions, requireThat } from "../core/support/checks";
import { requireFreePath, writeWholeFile } from "../files/write-file";
import { FIGURE_PRINT_CSS, figureMarkup } from "./figure-html";
import { figureSvg } from "./figure-svg";
import { htmlDocument } from "./html-document";
import { pageScripts } from "./page-scripts";
import { altText, isFigure } from "./plain-figure";

/**
 * Writes a figure to a file. A path that ends in `.svg` gives a vector image for a paper, and one
 * that ends in `.html` an interactive page that needs no network and no other file. Neither needs
 * a browser to be made. An existing file is overwritten only with `force`.
 *
 * @example
 * const figure = { data: [{ x: [1, 2, 3], y: [1, 4, 9] }], layout: { width: 500, height: 300 } };
 * await saveFigure(figure, "squares.svg");
 */
export async function saveFigure(
  figure: Figure,
  path: string,
  options: { force?: boolean } = {},
): Promise<void> {
  requireOptions("saveFigure", options, ["force"]);
  const { force = false } = options;
  requireBoolean("force", force);
  requireThat(isFigure(figure), "figure", "be a Plotly figure, { data, layout }", figure);
  const format = typeof path === "string" ? extname(path).toLowerCase() : "";
  requireThat([".svg", ".html"].includes(format), "path", "end in .svg or .html", path);
  requireFreePath(path, force);

  const svg = await figureSvg(figure);
  writeWholeFile(path, format === ".svg" ? `${svg}\n` : figurePage(figure, svg), { force });
}

function figurePage(figure: Figure, svg: string): string {
  const body = figureMarkup(figure, svg) + pageScripts("inline");
  return htmlDocument({ title: altText(figure), css: FIGURE_PRINT_CSS, body });
}
