import { figureMarkup } from "../notebook/figure-html";
import { figureSvg } from "../notebook/figure-svg";
import { isFigure } from "../notebook/plain-figure";
import { valueBundle } from "../notebook/forms";
import { bundleHtml } from "./output-html";

/** What `show` would display, a figure, a result or a table, as HTML for `pageHtml`. */
export async function valueHtml(value: unknown, title?: string): Promise<string> {
  if (isFigure(value)) return figureMarkup(value, await figureSvg(value));
  return bundleHtml(valueBundle(value, { title, maxRows: Infinity }));
}
