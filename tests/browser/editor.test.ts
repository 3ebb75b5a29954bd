import { copyFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect, test } from "vitest";
import { contentsEntry } from "../../lib/handouts/contents-page";
import { notebookPage } from "../../lib/handouts/notebook-page";
import { writeWholeFile } from "../../lib/files/write-file";
import { codeCell, markdownCell } from "../../lib/notebook/ipynb";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { varBounds, writeNotebook } from "../cli/command";
import { scratchFolders } from "../scratch";
import { allCellsEnded, cellOf, pressButton, rewrite, runCell } from "./editing";
import { figureTexts, narrowToPhone } from "./phone";
import { describeWith, DRAWN, drawnFigures, launchBrowser, watchForFaults } from "./programs";
import { nearly, outputOf, resultsOf, savedNotebook } from "./results";
import { press, shownParts } from "./sliders";

const scratch = scratchFolders();
const HOSTILE = "<img src=x onerror=alert(1)></script><!--<script><b>&amp;";

const LESSON = [
  markdownCell("# A lesson"),
  codeCell('import { pareto, show, sliders } from "var-bounds";\nconst shape: number = 2;'),
  codeCell("const risk = pareto({ shape });\nrisk.quantile(0.99)"),
  codeCell("await show({ data: [{ y: [1, shape] }], layout: { meta: { alt: 'A line' } } });"),
  codeCell('console.log("shape", shape);'),
  markdownCell("**1.** What is the median?"),
  { ...markdownCell("A secret in words."), metadata: { tags: ["solution"] } },
  codeCell("const secret = risk.quantile(0.5);", ["solution"]),
  codeCell("secret * 1000", ["solution"]),
];

/** Each of these must come out in the page as it does in tslab. */
const LANGUAGE = [
  'import * as vb from "var-bounds";\nimport { Margin, pareto as lomax, type Figure } from "var-bounds";',
  "const level = 0.9; let count = 0; var old;\nfunction own() { return [level, ++count]; }",
  "const late = () => level;\nconst { a, b: [c = 3] = [] } = { a: 1, b: [] };\n({ level, a, c })",
  "const level = 0.5;\n[own(), late(), count, old]",
  "count = 10;\nconsole.log(count, own(), count);",
  "enum Side { Best, Worst }\ninterface Row { side: Side }\nclass Book { constructor(readonly m: Margin) {} }",
  "const row = { side: Side.Worst } satisfies Row;\nnew Book(lomax({ shape: 2 })).m.quantile(0.99) + row.side // a comment",
  "const name = 'mine', performance = 3;\n`${name} ${performance}`;",
  "console.log('%d%%', 5, new Map([[1, { a: [null] }]]), new Float64Array(2), vb.worstVaR(0.9, vb.repeat(lomax({ shape: 2 }), 3)));\nconsole.error('to', 'stderr');",
  "new Promise((resolve) => setTimeout(resolve, 10, new Set([Math.PI])))",
  "null",
  'import { det } from "mathjs";\nawait vb.show(det([[1, 2], [3, 4]]));\n[{ data: [{ y: [1] }], layout: {} }, "after"]',
  "await vb.readPrices(vb.samplePricesPath())",
];

const WITH_FILES = [
  'import { readFileSync } from "fs";\nimport * as vb from "var-bounds";\nconst two = 2;\nlet size = 0;',
  'const text = readFileSync("files.ipynb", "utf8");\nsize = 1;\ntext[0]',
  "text[0] + two",
  "size",
  "(await vb.readPrices('prices.csv')).names",
  "two * 21",
];

describeWith(["chromium"], "in a handout opened from disk", () => {
  let folder: string, browser: Browser, page: Page, faults: string[];

  beforeAll(async () => {
    folder = scratch();
    writeNotebook(join(folder, "lesson.ipynb"), ...LESSON);
    writeNotebook(join(folder, "language.ipynb"), ...LANGUAGE.map((code) => codeCell(code)));
    writeNotebook(join(folder, "files.ipynb"), ...WITH_FILES.map((code) => codeCell(code)));
    writeWholeFile(join(folder, "prices.csv"), "Date,A\n2020-01-13,1\n2020-01-14,2\n");
    const { status, stderr } = await varBounds(["notebooks", "--student"], folder);
    expect(status, stderr).toBe(0);
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());
  afterEach(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });

  async function open(file = "out/lesson.html", ending = "") {
    page = await browser.newPage({ offline: true });
    faults = await watchForFaults(page, pathToFileURL(folder).href);
    await page.goto(pathToFileURL(join(folder, file)).href + ending);
    await drawnFigures(page);
  }
  const cell = (number: number) => cellOf(page, number);
  const staleCells = () => page.$$eval("[data-stale]", (all) => all.map((box) => box.ariaLabel));

  test("an edit changes a later cell, which is stale until it runs", async () => {
    await open();
    expect(await page.locator(".cm-editor, .var-bounds-bar").count()).toBe(0);
    await runCell(cell(1), 'import { pareto, show } from "var-bounds";\nconst shape = 1;');
    expect(await staleCells()).toEqual(["Cell 2", "Cell 3", "Cell 4"]);
    expect(await cell(2).innerText()).toMatch(/This output is stale.*\s+9\s*$/);
    expect(await runCell(cell(3))).toBe("done");
    expect([await outputOf(cell(2)), await staleCells()]).toEqual(["99", ["Cell 4"]]);
    expect(await drawnFigures(page)).toEqual([DRAWN]);
    expect(await page.$eval(".js-plotly-plot", (plot) => plot["data"][0].y)).toEqual([1, 1]);

    await page.emulateMedia({ media: "print" });
    expect(await cell(1).innerText()).toMatch(/^import .*\nconst shape = 1;\s*$/);
    expect(await cell(3).locator("img").isVisible()).toBe(true);
    await page.emulateMedia({ media: "screen" });
    await pressButton(cell(1), "Reset");
    await expect.poll(staleCells).toEqual(["Cell 2", "Cell 3"]);
    await runCell(cell(2));
    expect(await outputOf(cell(2))).toBe("9");
  });

  test("cells share their variables, and show their values, as in tslab", async () => {
    await open("out/language.html");
    for (const k of LANGUAGE.keys()) expect(await runCell(cell(k + 1))).toBe("done");
    const saved = await savedNotebook(page, join(scratch(), "a.ipynb"));
    const kernel = readNotebook(join(folder, "out/language.ipynb"));
    expect(resultsOf(saved)).toEqual(nearly(resultsOf(kernel)));
  });

  test("an error names the reader's line, and holds up only the cells that depend on it", async () => {
    await open();
    const errors = {
      "type T = {\n  a: 1 };\nconst x = (1 +;":
        /^Cell \[2\], line 3:\s+const x = \(1 \+;\nCompileError/,
      "let x;\nlet x;": /line 2:\s+let x;\nCompileError: Identifier 'x' has already been declared/,
      "\nexport const x = 1;": /line 2:.*needs no export/s,
      "\nshape = 3;": /line 2:\s+shape = 3;\nTypeError: shape is a constant/,
      "\ngpd({})": /line 2:.*gpd is not defined. Add: import \{ gpd \} from "var-bounds";$/s,
      'import {\n worstVar } from "var-bounds"': /no name worstVar. Did you mean worstVaR\?$/,
      "await sliders({ k: { values: [1, 2] } }, () => shape)": /uses shape from outside itself/,
      "const make = (): unknown =>\n  pareto({ shape: -1 });\nconst risk = make();":
        /^Cell \[2\], line 3:.*line 2:\s+pareto.*\nInputError: shape must be a positive/s,
    };
    for (const [code, message] of Object.entries(errors)) {
      expect(await runCell(cell(2), code)).toBe("failed");
      expect(await outputOf(cell(2))).toMatch(message);
    }
    expect(await runCell(cell(4))).toBe("done");
    expect(await cell(4).getByRole("status").innerText()).toContain("Cell [2] above");
    await runCell(cell(5), "risk");
    expect(await outputOf(cell(5))).toContain("risk has no value, as cell [2] failed.");
  });

  test("an answer that reuses a name, rightly or wrongly, breaks no cell", async () => {
    await open();
    expect(await runCell(cell(5), "const shape = shape + 1;")).toBe("failed");
    await runCell(cell(5), "const next = shape + 1;\nnext");
    expect(await outputOf(cell(5))).toBe("3");
    await runCell(cell(5), "const shape = 7;");
    await runCell(cell(4));
    expect(await outputOf(cell(4))).toBe("shape 2");
  });

  test.each([
    "const risk = 1; while (true);",
    "const risk = 1; for (let k = 0; ; k++) console.log(k);",
    "const risk = 1; for (;;) await show({ data: [{ y: [1] }], layout: {} });",
  ])("Stop ends %s, and the next run works", async (loop) => {
    await open();
    await rewrite(cell(2), loop);
    await pressButton(cell(2), "Run");
    await cell(2).getByText("Running…").waitFor();
    if (loop.includes("log")) await cell(2).getByText("output is left out").waitFor();
    if (loop.includes("show")) await cell(2).locator(".js-plotly-plot").first().waitFor();
    await pressButton(page, "Stop");
    await allCellsEnded(page);
    expect(await cell(2).getAttribute("data-state")).toBe("stopped");
    await runCell(cell(5), "console.log(shape);\nrisk");
    expect(await outputOf(cell(5))).toMatch(/^2\s.*risk has no value, as cell \[2\] was stopped/s);
    await runCell(cell(2), "shape + 1");
    expect(await outputOf(cell(2))).toBe("3");
    expect(await page.getByRole("button", { name: "Stop" }).count()).toBe(0);
  });

  test("slow work has a progress bar, and new sliders move, also on a phone", async () => {
    await open();
    await rewrite(
      cell(5),
      `import { varAgainstDimension } from "var-bounds";
       const worst = () => { for (const end = Date.now() + 800; Date.now() < end; ); return 1; };
       varAgainstDimension(0.9, risk, [2, 3, 4], { methods: { worst } });
       await sliders({ k: { values: [2, 3] } }, ({ k }, vb) => [vb.plotVaRCurves(vb.varAgainstDimension(0.99, vb.pareto({ shape: k }), [2, 200])), k]);`,
    );
    await pressButton(cell(5), "Run");
    await cell(5).getByRole("progressbar").waitFor();
    await allCellsEnded(page);
    expect(await page.getByRole("progressbar").count()).toBe(0);
    const sliders = cell(5).locator(".var-bounds-sliders");
    await press(sliders, 0, "End");
    expect(await shownParts(sliders)).toMatchObject([{}, "3"]);
    await narrowToPhone(page);
    const texts = await figureTexts(page);
    expect(texts.map(({ words }) => words)).toContain("Pareto(3)");
    expect(texts.filter(({ size, isCut }) => size < 10 || isCut)).toEqual([]);
  });

  test("hostile text stays text, and the address gives no code", async () => {
    await open("out/lesson.html", "?code=alert(1)#code=alert(1)&cell=1");
    expect(await page.locator(".var-bounds-bar").count()).toBe(0);
    const text = JSON.stringify(HOSTILE);
    await runCell(
      cell(5),
      `const text = ${text};
       console.log(text);
       await show(text);
       await show([{ [text]: text }], { title: text });
       await show({ data: [{ y: [1] }], layout: { meta: { alt: text } } });
       postMessage(["display_data", { data: { "text/html": text }, metadata: {} }]);
       throw new Error(text);`,
    );
    expect((await outputOf(cell(5))).split(HOSTILE).length - 1).toBe(6);
    expect(await cell(5).locator("img").getAttribute("alt")).toBe(HOSTILE);
    expect(await page.locator("img[onerror], b").count()).toBe(0);
    await page.reload();
    expect(await cell(5).getByRole("textbox").innerText()).toContain(text);
    expect(await page.locator("img[onerror], b").count()).toBe(0);
  });

  test("edits survive a reload until Reset, but not a change to the handout", async () => {
    copyFileSync(join(folder, "out/lesson.html"), join(folder, "out/copy.html"));
    await open("out/copy.html");
    await rewrite(cell(2), "shape * 100");
    await page.reload();
    expect(await page.getByRole("textbox").innerText()).toBe("shape * 100");
    expect([await outputOf(cell(2)), (await staleCells())[0]]).toEqual(["9", "Cell 2"]);
    await runCell(cell(2));
    expect(await outputOf(cell(2))).toBe("200");

    await pressButton(page, "Reset page");
    await expect.poll(() => page.getByRole("textbox").count()).toBe(0);
    expect([await outputOf(cell(2)), await staleCells()]).toEqual(["9", []]);
    expect(await page.evaluate("localStorage.length")).toBe(0);
    await pressButton(page, "Undo");
    expect(await page.getByRole("textbox").innerText()).toBe("shape * 100");

    const changed = readNotebook(join(folder, "out/lesson.ipynb"));
    changed.cells[1].source += " // changed";
    const places = { sourceFolder: folder, outFolder: folder, pages: new Set<string>() };
    const settings = { entry: contentsEntry("lesson", changed), places, code: true, editor: true };
    writeWholeFile(join(folder, "out/copy.html"), notebookPage(changed, settings), { force: true });
    await page.reload();
    await runCell(cell(2));
    expect([await page.getByRole("textbox").count(), await outputOf(cell(2))]).toEqual([0, "9"]);
  });

  test("a page that was sent alone runs, also where storage is refused", async () => {
    copyFileSync(join(folder, "out/lesson.html"), join(folder, "alone.html"));
    page = await browser.newPage({ offline: true });
    await page.addInitScript(
      'Object.defineProperty(window, "localStorage", { get() { throw new Error("Refused."); } })',
    );
    await page.goto(pathToFileURL(join(folder, "alone.html")).href);
    await runCell(cell(3), "await show([shape, { data: [], layout: {} }]);");
    expect(await outputOf(cell(3))).toMatch(/^2\s.*Keep plotly.js in the same folder/s);
    expect(await page.locator(".var-bounds-bar").innerText()).toContain("will not keep your edits");
  });

  test("a student answers by keyboard alone, and hands in a notebook that runs", async () => {
    expect(readFileSync(join(folder, "out/lesson.html"), "utf8")).not.toMatch(/secret|414\.2/);
    await open();
    const focused = () => page.evaluate("document.activeElement.textContent");
    await cell(4).getByRole("button", { name: "Reset" }).focus();
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await cell(5).getByRole("textbox").pressSequentially("exponenti");
    await page.getByRole("option", { name: "exponential" }).waitFor();
    await page.waitForTimeout(100);
    await page.keyboard.press("Enter");
    await page.keyboard.insertText("({ rate: shape }).quantile(0.5)");
    await page.keyboard.press("Shift+Enter");
    await allCellsEnded(page);
    expect(await outputOf(cell(5))).toBe((Math.LN2 / 2).toPrecision(5));
    await page.keyboard.press("Tab");
    expect(await focused()).not.toContain("exponential");
    await cell(5).getByRole("textbox").press("Escape");
    expect(await focused()).toBe("Edit");

    const handedIn = scratch();
    const saved = await savedNotebook(page, join(handedIn, "work.ipynb"));
    expect(saved.cells.map(({ cell_type }) => cell_type[0]).join("")).toBe("mccccmc");
    expect(saved.cells[3].outputs![0]["data"]["image/svg+xml"]).toMatch(/^<svg/);
    const { status, stderr } = await varBounds(["notebooks"], handedIn);
    expect(status, stderr).toBe(0);
    expect(resultsOf(saved)).toEqual(resultsOf(readNotebook(join(handedIn, "out/work.ipynb"))));

    await rewrite(cell(2), "const risk = 0;");
    const early = await savedNotebook(page, join(handedIn, "early.ipynb"));
    expect(early.cells[2].outputs![0]["text"]).toContain("This output is stale");
  });

  test("a page that had no figure draws one", async () => {
    await open("out/files.html");
    await runCell(
      cell(6),
      "vb.plotVaRCurves(vb.varAgainstDimension(0.9, vb.pareto({ shape: two }), [2, 3]))",
    );
    expect(await drawnFigures(page)).toEqual([DRAWN]);
  });

  test("a cell that needs files says so, keeps its output, and blocks only its dependents", async () => {
    await open("out/files.html");
    await runCell(cell(6), "two * 22");
    const states = await page.$$eval(".var-bounds-cell", (all) => all.map((c) => c.dataset.state));
    expect(states).toEqual(["done", ...Array(4).fill("unavailable"), "done"]);
    const outputs = await page.locator(".outputs").allInnerTexts();
    expect(outputs).toEqual(["", "{", "{2", "1", "[ 'A' ]", "44"]);
    expect(await cell(3).innerText()).toMatch(/needs files .* text from cell \[2\]/);
    expect(await cell(5).innerText()).toContain("the file prices.csv");
  });
});
