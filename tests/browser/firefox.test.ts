import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import puppeteer, { type Browser, type Page } from "puppeteer-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { packagePath } from "../../lib/platform/package-files";
import { varBounds } from "../cli/command";
import { scratchFolders } from "../scratch";
import { findProgram } from "./launch";
import { largestType } from "./paper";
import { describeWith } from "./programs";

const scratch = scratchFolders();
const [START, LOANS] = ["0-start-here", "6-loans-and-reinsurance"];

describeWith(["firefox-esr", "pdftohtml"], "in Firefox, a handout opened from disk", () => {
  let browser: Browser, out: string;

  beforeAll(async () => {
    out = resolve(process.env.HANDOUTS ?? scratch());
    if (!process.env.HANDOUTS) {
      const paths = [START, LOANS].map((name) => join("notebooks", `${name}.ipynb`));
      const { status, stderr } = await varBounds(
        ["notebooks", ...paths, "--out", out],
        packagePath(),
      );
      expect(status, stderr).toBe(0);
    }
    browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: findProgram("firefox-esr"),
      extraPrefsFirefox: { "network.dns.disabled": true },
    });
  });
  afterAll(() => browser?.close());

  async function open(name: string) {
    const page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    await page.goto(pathToFileURL(join(out, `${name}.html`)).href);
    await page.waitForSelector(".var-bounds-figure[data-state=interactive]");
    return page;
  }

  /** Replaces a cell's code and runs it, and returns how it ended and what it shows. */
  async function run(page: Page, number: number, code?: string) {
    const cell = `[aria-label="Cell ${number}"]`;
    await page.$eval(cell, (box) => box.removeAttribute("data-state"));
    await page.locator(`${cell} [name=${code ? "Edit" : "Run"}]`).click();
    if (code) {
      await page.waitForSelector(`${cell} .cm-focused`);
      await chord(page, process.platform === "darwin" ? "Meta" : "Control", "a");
      await page.keyboard.type(code);
      await chord(page, "Shift", "Enter");
    }
    await page.waitForSelector(`${cell}:is([data-state=done], [data-state=failed])`);
    return page.$eval(`${cell} .outputs`, (box) => (box as HTMLElement).innerText);
  }

  async function chord(page: Page, modifier: "Meta" | "Control" | "Shift", key: "a" | "Enter") {
    await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    await page.keyboard.up(modifier);
  }

  test("moves a slider, and prints at full size", async () => {
    const page = await open(LOANS);
    // At a default rate of 0.6%, 100 loans have 0.6 defaults a year: at worst 3, one year in five.
    await page.focus(".var-bounds-sliders input");
    await page.keyboard.press("ArrowRight");
    const plot = await page.waitForSelector("[data-state=ready] > .live .js-plotly-plot");
    const [{ x, y }] = await plot!.evaluate((box) => box["data"].map(({ x, y }) => ({ x, y })));
    const worst = x.map((tail) => Math.min(100, Math.ceil(0.6 / tail - 1e-9) - 1));
    expect(y.slice(0, -1)).toEqual(worst.slice(0, -1));

    for (const format of ["A4", "Letter"] as const) {
      const folder = scratch();
      await page.pdf({ path: join(folder, "page.pdf"), format });
      // Firefox shrinks every sheet if anything overflows one. The title is set in 18.9 points.
      expect(await largestType(folder)).toBeGreaterThanOrEqual(19);
    }
  });

  test("is edited and run, names the line of an error, and keeps the edits", async () => {
    const page = await open(START);
    const code = "const lines = [], margins = [2, 2, 2].map((shape) => pareto({ shape }));";
    await run(page, 2, code);
    expect(await run(page, 3)).toContain(`worst\t${(2 * Math.sqrt(600) - 3).toFixed(2)}\t`);
    expect(await run(page, 3, "1;\npareto({ shape: 0 });")).toMatch(/line 2:.*shape must be/s);
    await page.reload();
    const restored = await page.waitForSelector("[role=textbox]");
    expect(await restored!.evaluate((box) => box.textContent)).toBe(code);
  });
});
