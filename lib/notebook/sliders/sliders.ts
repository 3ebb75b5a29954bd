import type * as core from "../../core";
import { interruptSignal } from "../../core/support/interrupt";
import type * as diagnostics from "../../diagnostics";
import { notebookScript } from "../page-scripts";
import { bundleOf, display } from "../show";
import type { ShowOptions } from "../text-forms";
import type { Control, ControlValues } from "./controls";
import { slidersBundle, slidersHtml } from "./output";
import { pageBuild, SLIDERS_FILE } from "./scripts";
import { startSliders } from "./start";

/** The names of `var-bounds/browser`: all but files, studies and notebooks. */
export type BrowserLibrary = typeof core & typeof diagnostics;

export interface SlidersOptions<Given> extends ShowOptions {
  /** Data that the function gets beside the sliders' values: margins, numbers, text, arrays, records. */
  given?: Given;
}

/**
 * Shows a slider for each control, and below them what `compute` makes of their values: anything
 * that `show` takes. Moving a slider recomputes in the page, in Jupyter or in a handout, with no
 * kernel or network. Print, code hosts and untrusted notebooks show the starting values.
 *
 * `compute` runs in the browser, so it can use nothing from outside itself. It gets the library as
 * its second argument, and your own margins or data through the option `given`.
 *
 * @example
 * const margins = [pareto({ shape: 2 }), exponential({ rate: 0.1 })];
 * await sliders(
 *   { level: { values: [0.9, 0.99, 0.999], value: 0.99 }, copies: { from: 1, to: 10, step: 1 } },
 *   ({ level, copies, margins }, vb) => vb.worstVaR(level, margins.flatMap((m) => vb.repeat(m, copies))),
 *   { given: { margins } },
 * );
 */
export async function sliders<const Controls extends Record<string, Control>, Given = unknown>(
  controls: Controls,
  compute: (values: ControlValues<Controls> & Given, library: BrowserLibrary) => unknown,
  options: SlidersOptions<Given> = {},
): Promise<void> {
  const signal = interruptSignal();
  const { program, start } = startSliders(pageBuild(), controls, compute, options);
  const parts = [];
  for (const part of start) parts.push("figure" in part ? await bundleOf(part.figure) : part);
  const activate = `load("${SLIDERS_FILE}?v=${program.version}").then(() => window.varBoundsSliders?.());`;
  const html = slidersHtml(program, parts) + notebookScript(activate);
  await display({ ...slidersBundle(program, parts), "text/html": html }, signal);
}
