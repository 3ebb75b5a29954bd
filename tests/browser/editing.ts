import type { Locator, Page } from "playwright-core";

/** The code cell with this number, from 1. */
export function cellOf(page: Page, number: number) {
  return page.getByRole("group", { name: `Cell ${number}`, exact: true });
}

export function pressButton(within: Locator | Page, name: string) {
  return within.getByRole("button", { name, exact: true }).click();
}

/** Waits until the editor has loaded, and no cell runs or waits. */
export async function allCellsEnded(page: Page) {
  const busy = ".var-bounds-cell:is([data-state=waiting], [data-state=running])";
  const hasEnded = `document.querySelector(".var-bounds-bar") && !document.querySelector("${busy}")`;
  await page.waitForFunction(hasEnded, null, { timeout: 200_000, polling: 10 });
}

export async function rewrite(cell: Locator, code: string) {
  await pressButton(cell, "Edit");
  await cell.getByRole("textbox").press("ControlOrMeta+a");
  await cell.page().keyboard.insertText(code);
}

/** Runs a cell, with other code if that is given, and tells how it ended. */
export async function runCell(cell: Locator, code?: string) {
  if (code === undefined) await pressButton(cell, "Run");
  else await rewrite(cell, code).then(() => cell.page().keyboard.press("Shift+Enter"));
  await allCellsEnded(cell.page());
  return cell.getAttribute("data-state");
}
