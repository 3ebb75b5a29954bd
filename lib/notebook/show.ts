import type { Figure } from "../figures/figure";
import { interruptSignal } from "../core/support/interrupt";
import { figureMarkup } from "./figure-html";
import { figureSvg } from "./figure-svg";
import { partsToShow, undrawnBundle, valueBundle } from "./forms";
import { interruptibleTurn } from "./interrupts";
import { notebookScript } from "./page-scripts";
import { isFigure } from "./plain-figure";
import { type MimeBundle, sendDisplay } from "./tslab/display";
import { inKernel } from "./tslab/modules";
import type { ShowOptions } from "./text-forms";

/**
 * Displays a value in a notebook, or prints it as text anywhere else.
 *
 * A figure appears with no network, interactive where the viewer allows and as an image otherwise.
 * These appear as tables: a result of this library, several results in an array or a record, a
 * record of values or of equally long columns, an array of records, and a matrix. Numbers get five
 * significant digits, unless `digits` says otherwise. An array that holds a figure shows each item.
 *
 * @example
 * await show([2, 8].map((d) => ({ d, share: 1 / d })), { title: "Equal weights" });
 * await show(Math.PI, { digits: 12 });
 * await show({ data: [{ x: [1, 2, 3], y: [1, 4, 9] }], layout: {} });
 */
export async function show(value: unknown, options: ShowOptions = {}): Promise<void> {
  const signal = interruptSignal();
  for (const part of await partsToShow(value, options))
    await display(await bundleOf(part, options), signal);
}

/** Adds an output to the running cell, unless it was interrupted. Elsewhere, prints its text. */
export async function display(data: MimeBundle, signal?: AbortSignal): Promise<void> {
  if (!inKernel()) return console.log(data["text/plain"]);
  await interruptibleTurn();
  signal?.throwIfAborted();
  sendDisplay({ data, metadata: {} });
}

/** The forms in which one figure or other value is shown. */
export async function bundleOf(value: unknown, options: ShowOptions = {}): Promise<MimeBundle> {
  return isFigure(value) ? figureBundle(value) : valueBundle(value, options);
}

async function figureBundle(figure: Figure): Promise<MimeBundle> {
  const forms = undrawnBundle(figure);
  if (!inKernel()) {
    return { "text/plain": `${forms["text/plain"]}\n(saveFigure writes it to a file.)` };
  }
  const svg = await figureSvg(figure);
  const html = figureMarkup(figure, svg) + notebookScript();
  return { ...forms, "text/html": html, "image/svg+xml": svg };
}
