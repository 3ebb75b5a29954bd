import { expect } from "vitest";
import type { Locator, Page } from "playwright-core";
import { hasTag, type Notebook, type Output } from "../../lib/notebook/ipynb";
import { PLOTLY_TYPE } from "../../lib/notebook/plain-figure";
import { withoutSliders } from "../../lib/notebook/sliders/output";
import { readNotebook } from "../../lib/notebook/read-notebook";

/** Matches the same data to nine digits: the last bits of a power differ between engines. */
export function nearly(value: unknown): unknown {
  if (typeof value === "number")
    return expect.closeTo(value, 9 - Math.log10(Math.abs(value) + 1e-4));
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map(nearly);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, nearly(item)]));
}

/** Presses a button of the page's bar, and returns the notebook that the browser then saves. */
export async function savedNotebook(page: Page, path: string) {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save notebook" }).click();
  await (await download).saveAs(path);
  return readNotebook(path);
}

function resultOf(output: Output) {
  if (output.output_type === "stream") return { [output.name]: output.text };
  const { "text/plain": text, "text/html": html, [PLOTLY_TYPE]: figure } = output.data;
  return figure ? { text, figure } : { type: output.output_type, text, html };
}

/** What each code cell shows, whoever drew it. Of a cell that tells the time, only how much. */
export function resultsOf({ cells }: Notebook) {
  return cells
    .filter(({ cell_type }) => cell_type === "code")
    .map((cell) => {
      const results = cell.outputs!.flatMap(withoutSliders).map(resultOf);
      return hasTag(cell, "timing") ? results.length : results;
    });
}

export function outputOf(cell: Locator) {
  return cell.locator(".outputs").innerText();
}
