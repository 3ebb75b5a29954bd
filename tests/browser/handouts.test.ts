import { existsSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { pageHtml } from "../../lib/handouts/page";
import { valueHtml } from "../../lib/handouts/value-html";
import { notebooksIn } from "../../lib/notebook/find-notebooks";
import { altText } from "../../lib/notebook/plain-figure";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { loadProgram, type Part } from "../../lib/notebook/sliders/program";
import { packagePath, requireLazily } from "../../lib/platform/package-files";
import { run, varBounds } from "../cli/command";
import { committedNotebook } from "../notebooks/committed";
import { scratchFolders } from "../scratch";
import { runCell } from "./editing";
import { figureTexts, narrowToPhone, PHONE } from "./phone";
import { nearly, resultsOf, savedNotebook } from "./results";
import { largestType, printSheets } from "./paper";
import { describeWith, DRAWN, drawnFigures, launchBrowser, watchForFaults } from "./programs";
import { notebooksWithSliders, press, programOf, shownParts } from "./sliders";

const scratch = scratchFolders();
const names = notebooksIn(packagePath("notebooks")).map((path) => basename(path, ".ipynb"));

/** The notebooks with a study or a bootstrap. */
const NEED_NODE = /^[345]/;

/** The room inside the page's margins, in CSS pixels: A4 is the narrower, and Letter the shorter. */
const PRINTABLE = { width: Math.floor((170 / 25.4) * 96), height: Math.floor((243 / 25.4) * 96) };

/** Parts as `shownParts` should read them from a page. */
function asShown(parts: Part[]) {
  return parts.map((part) => {
    if ("figure" in part) {
      return { alt: altText(part.figure), data: nearly(part.figure.data) };
    }
    const text = part["text/html"]
      ?.replace(/<[^>]*>/g, "")
      .replace(/&#(\d+);/g, (_, n) => String.fromCharCode(n));
    return (text ?? part["text/plain"]).replaceAll("\n", "");
  });
}

async function brokenLinks(page: Page) {
  const links = await page.$$eval("a", (all) =>
    all.filter((a) => !a.closest(".modebar")).map((a) => a.href),
  );
  return links.filter((url) => url.startsWith("file:") && !existsSync(fileURLToPath(url)));
}

describeWith(["chromium", "pdftotext", "pdftoppm"], "with the network off, the handout", () => {
  let browser: Browser;
  let out: string;

  beforeAll(async () => {
    out = resolve(process.env.HANDOUTS ?? scratch());
    if (!process.env.HANDOUTS) {
      expect(await varBounds(["notebooks", "--out", out], packagePath())).toMatchObject({
        status: 0,
      });
    }
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  async function open(name: string) {
    const page = await browser.newPage({ offline: true });
    const faults = await watchForFaults(page, pathToFileURL(out).href);
    await page.goto(pathToFileURL(join(out, `${name}.html`)).href);
    return { page, faults };
  }

  test("index links to every notebook's page, in order", async () => {
    const { page, faults } = await open("index");
    const links = await page.$$eval("a.title", (all) => all.map((a) => a.getAttribute("href")));
    expect(links).toEqual(names.map((name) => `${name}.html`));
    expect([...faults, ...(await brokenLinks(page))]).toEqual([]);
  });

  test.each(names)(
    "%s draws every figure and formula, and fits a phone and paper",
    async (name) => {
      const { page, faults } = await open(name);
      const { figures } = committedNotebook(name);
      expect(await drawnFigures(page)).toEqual(figures.map(() => DRAWN));
      expect(await page.locator(".katex-error").allTextContents()).toEqual([]);
      const prose = await page.locator("main :is(p, li, h1, h2, h3)").allInnerTexts();
      expect(prose.filter((text) => /\$.*\$/.test(text))).toEqual([]);
      expect(await brokenLinks(page)).toEqual([]);
      const k = names.indexOf(name);
      const targets = [names[k - 1], "index", names[k + 1]]
        .filter(Boolean)
        .map((to) => `${to}.html`);
      const links = await page.$$eval("nav a", (all) => all.map((a) => a.getAttribute("href")));
      expect(links).toEqual([...targets, ...targets]);

      await narrowToPhone(page);
      const texts = await figureTexts(page);
      expect(texts.length).toBeGreaterThan(5 * figures.length);
      expect(texts.filter(({ size, isCut }) => size < 10 || isCut)).toEqual([]);
      expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(PHONE.width);

      await page.emulateMedia({ media: "print" });
      await page.setViewportSize(PRINTABLE);
      const tooWide = await page.$$eval("main :is(table, pre, img, .katex-display)", (all) =>
        all
          .filter(
            (box) =>
              box.getBoundingClientRect().right > innerWidth + 1 ||
              box.scrollWidth > box.clientWidth + 2,
          )
          .map((box) => box.textContent!.slice(0, 80)),
      );
      expect(tooWide).toEqual([]);
      // Text would run down the strip beside a floating figure that is narrower than the sheet.
      const strips = await page.$$eval("main *", (all) =>
        all
          .filter((box) => getComputedStyle(box).float !== "none" && box.clientHeight > 100)
          .map((box) => {
            const { float, marginLeft } = getComputedStyle(box);
            const givenBack = float === "right" ? Math.min(0, parseFloat(marginLeft)) : 0;
            return box.closest("main")!.clientWidth - box.clientWidth - givenBack;
          }),
      );
      expect(strips.filter((width) => width > 1)).toEqual([]);
      const heights = await page.$$eval(".var-bounds-figure", (all) =>
        all.map((f) => f.clientHeight),
      );
      expect(heights.filter((height) => height < 100 || height > PRINTABLE.height)).toEqual([]);

      const headings = await page.locator("main :is(h1, h2, h3)").allInnerTexts();
      for (const format of ["A4", "Letter"]) {
        const folder = scratch();
        const sheets = (await printSheets(page, format, folder)).slice(0, -1);
        // Chromium shrinks every sheet if anything overflows one. The title is set in 18.9 points.
        expect(await largestType(folder)).toBeGreaterThanOrEqual(19);
        const flaws = sheets.flatMap(({ empty, lines }, k) => [
          ...(empty > 1 / 3
            ? [`${format} sheet ${k + 1} is ${Math.round(100 * empty)}% empty`]
            : []),
          ...(headings.includes(lines.at(-1)!)
            ? [`${format} sheet ${k + 1} ends in a heading`]
            : []),
        ]);
        expect(flaws).toEqual([]);
      }
      expect(faults).toEqual([]);
      await page.close();
    },
  );

  test.each(names.filter((name) => !NEED_NODE.test(name)))(
    "%s runs every cell, and gets the kernel's numbers",
    async (name) => {
      const { page, faults } = await open(name);
      await drawnFigures(page);
      await page.$$eval(".outputs > *", (all) => all.forEach((old) => old.classList.add("old")));
      for (const cell of await page.locator(".var-bounds-cell").all()) {
        expect(await runCell(cell), await cell.innerText()).toBe("done");
      }
      expect(await page.locator(".old").count()).toBe(0);
      const ours = resultsOf(await savedNotebook(page, join(scratch(), "saved.ipynb")));
      const kernels = resultsOf(readNotebook(join(out, `${name}.ipynb`)));
      ours.forEach((result, k) => expect.soft(result, `cell ${k + 1}`).toEqual(nearly(kernels[k])));
      expect(ours).toHaveLength(kernels.length);
      expect(faults).toEqual([]);
      await page.close();
    },
  );

  test.each(notebooksWithSliders())("%s has sliders that give Node's numbers", async (name) => {
    const { page, faults } = await open(name);
    const boxes = await page.locator(".var-bounds-sliders").all();
    expect(boxes.length).toBeGreaterThan(0);
    for (const box of boxes) {
      const program = await programOf(box);
      const partsAt = loadProgram(program, requireLazily("var-bounds"));
      const positions = program.tracks.map(({ start }) => start);
      for (const [k, { stops, texts }] of program.tracks.entries()) {
        const isAtEnd = positions[k] === stops.length - 1;
        positions[k] += isAtEnd ? -1 : 1;
        await press(box, k, isAtEnd ? "ArrowLeft" : "ArrowRight");
        expect(await box.locator("output").nth(k).innerText()).toBe(texts[positions[k]]);
        expect(await box.getByRole("alert").textContent()).toBe("");
        expect(await shownParts(box)).toMatchObject(asShown(partsAt(positions)));
      }
    }
    expect(faults).toEqual([]);
    await page.close();
  });

  test.each(["A4", "Letter"])("of many tall figures cuts none in two on %s", async (format) => {
    const folder = scratch();
    const corners = (k: number) =>
      [0, 1].map((y) => ({ text: `figure${k}`, y, yref: "paper", showarrow: false }));
    const figures = [300, 700, 500, 1400, 450, 620].map((height, k) => ({
      data: [{ y: [1, 2] }],
      layout: { height, margin: { t: 10, b: 20 }, annotations: corners(k) },
    }));
    const body = (await Promise.all(figures.map((figure) => valueHtml(figure)))).join(
      "<p>Words.</p>",
    );
    const page = await browser.newPage({ offline: true });
    await page.setContent(pageHtml({ title: "Figures", body }));
    await drawnFigures(page);
    await page.pdf({ path: join(folder, "a.pdf"), format });
    const sheets = (await run("pdftotext", ["a.pdf", "-"], folder)).stdout.split("\f");
    const labelsOn = (k: number) => sheets.map((text) => text.split(`figure${k}`).length - 1);
    expect(figures.map((_, k) => labelsOn(k).filter(Boolean))).toEqual(figures.map(() => [2]));
  });
});
