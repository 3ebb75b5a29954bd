import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { codeCell, escapeMarkdown, markdownCell } from "../../lib/notebook/ipynb";
import { varBounds, writeNotebook } from "../cli/command";
import { scratchFolders } from "../scratch";
import { describeWith, drawnFigures, launchBrowser, watchForFaults } from "./programs";

const scratch = scratchFolders();
const NAMES = ["<img src=x onerror=alert(1)>", "</script>", "<!--<script>", '<b>"A" &amp; $B$</b>'];

const CODE = `import * as vb from "var-bounds";
const names = ${JSON.stringify(NAMES)};
const columns = names.map((_, seed) => Float64Array.from(vb.pareto({ shape: 3 }).sample(300, { seed })));
const tails = vb.fitTails({ names, columns });
const margins = tails.map((tail) => tail.margin);
await vb.show(tails);
await vb.show([Object.fromEntries(names.map((name) => [name, 1]))]);
await vb.show(vb.plotQqPanels(vb.qqPanels(tails)));
const figure = vb.plotContributions(vb.worstVaR(0.99, margins), { names });
await vb.show(figure);
await vb.saveFigure(figure, "figure.html");
await vb.saveFigure(figure, "figure.svg");
console.log(names.join(" "));`;

describeWith(["chromium"], "a stock whose name is HTML shows as that text", () => {
  let folder: string, browser: Browser;

  beforeAll(async () => {
    folder = scratch();
    const heading = markdownCell(`# ${escapeMarkdown(NAMES.join(" "))}`);
    writeNotebook(join(folder, "a.ipynb"), heading, codeCell(CODE));
    expect(await varBounds(["notebooks"], folder)).toMatchObject({ status: 0 });
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  test.each([
    [
      "a handout's heading, tables, figures and printed text",
      "out/a.html",
      "title, h1, table, .js-plotly-plot, .output",
      7,
    ],
    ["the table of contents", "out/index.html", "a.title", 1],
    ["a figure's own page", "figure.html", ".js-plotly-plot", 1],
    ["a figure's image", "figure.svg", "svg > g:has(text)", 1],
  ])("in %s", async (_, file, selector, count) => {
    const page = await browser.newPage({ offline: true });
    const faults = await watchForFaults(page, pathToFileURL(folder).href);
    await page.goto(pathToFileURL(join(folder, file)).href);
    const figures = await drawnFigures(page);
    expect(figures.filter(({ state, hasImage }) => state !== "interactive" || !hasImage)).toEqual(
      [],
    );
    const texts = await page.$$eval(selector, (all) => all.map((part) => part.textContent!));
    expect(texts.filter((text) => NAMES.every((name) => text.includes(name)))).toHaveLength(count);
    expect(await page.locator("img[onerror], b").count()).toBe(0);
    expect(faults).toEqual([]);
  });
});
