// The forms in which a value is shown, the same in the kernel and in a handout's own cells.
import { inspect } from "node:util";
import { requireOptions } from "../core/support/checks";
import { cellText } from "../core/support/summary";
import type { Figure } from "../figures/figure";
import { altText, plainFigure, PLOTLY_CONFIG, PLOTLY_TYPE } from "./plain-figure";
import {
  partsOf,
  requireShowOptions,
  SHOW_OPTIONS,
  type ShowOptions,
  textForms,
} from "./text-forms";
import type { MimeBundle } from "./tslab/display";

/** Checks the arguments of `show`, and gives what it is to show, one part after another. */
export async function partsToShow(value: unknown, options: ShowOptions): Promise<unknown[]> {
  requireOptions("show", options, SHOW_OPTIONS);
  requireShowOptions(options);
  return partsOf(await value);
}

/** The forms of a figure that need no drawing. */
export function undrawnBundle(figure: Figure): MimeBundle {
  return {
    [PLOTLY_TYPE]: { ...plainFigure(figure), config: PLOTLY_CONFIG },
    "text/plain": `Figure: ${altText(figure).replace(/\p{Cc}/gu, " ")}`,
  };
}

/** The forms of anything but a figure. */
export function valueBundle(value: unknown, options: ShowOptions): MimeBundle {
  // Node hands `stylize` the text of each number that it prints, at any depth.
  const stylize = (text: string, kind: string): string =>
    kind === "number" ? cellText(Number(text), options.digits) : text;
  return textForms(value, options, (other) => inspect(other, { stylize } as object));
}
