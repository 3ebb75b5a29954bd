import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { join } from "node:path";
import type { Browser } from "playwright-core";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { codeCell } from "../../lib/notebook/ipynb";
import { CLI, varBounds, writeNotebook } from "../cli/command";
import { freePorts } from "../notebook/kernel-client";
import { committedNotebook } from "../notebooks/committed";
import { scratchFolders } from "../scratch";
import { describeWith, DRAWN, drawnFigures, launchBrowser, watchForFaults } from "./programs";

const scratch = scratchFolders();
const SMI = "2.5-smi-application";
const SLOW = { timeout: 120_000 };

describeWith(["chromium", "jupyter-notebook"], "in real Jupyter Notebook", () => {
  const token = randomUUID();
  let folder: string, home: string, server: ChildProcess, browser: Browser;

  beforeAll(async () => {
    folder = scratch();
    await varBounds(["new", "."], folder);
    const [port] = await freePorts(1);
    home = `http://127.0.0.1:${port}/`;
    const args = ["--no-browser", "--allow-root", "--ip=127.0.0.1", `--port=${port}`];
    const env = {
      JUPYTER_TOKEN: token,
      JUPYTER_DATA_DIR: scratch(),
      JUPYTER_CONFIG_DIR: scratch(),
    };
    server = spawn(process.execPath, [CLI, "jupyter", ...args], {
      cwd: folder,
      env: { ...process.env, ...env },
      stdio: "ignore",
    });
    await vi.waitFor(() => fetch(`${home}api`), { ...SLOW, interval: 300 });
    browser = await launchBrowser();
  });

  afterAll(async () => {
    await browser?.close();
    if (server?.kill()) await once(server, "close");
  });

  async function open(path: string) {
    const page = await browser.newPage();
    const faults = await watchForFaults(page, home);
    await page.goto(`${home}notebooks/${path}?token=${token}`);
    await page.waitForFunction(
      "window.Jupyter?.notebook?.kernel?.info_reply?.language_info",
      null,
      SLOW,
    );
    return { page, faults };
  }

  test("the SMI notebook runs outside the checkout, and its figures are interactive", async () => {
    const { page, faults } = await open(`${SMI}.ipynb`);
    await page.evaluate("Jupyter.notebook.execute_all_cells()");
    const { figures, cells } = committedNotebook(SMI);
    await page.locator(".input_prompt", { hasText: `[${cells.length}]` }).waitFor(SLOW);
    await vi.waitFor(
      async () => expect(await drawnFigures(page)).toEqual(figures.map(() => DRAWN)),
      SLOW,
    );
    expect(await page.locator(".output_stderr").allTextContents()).toEqual([]);
    expect(faults.filter((fault) => /outside request|dialog|plotly/i.test(fault))).toEqual([]);
  });

  test("an untrusted notebook shows a figure's image, without running a script", async () => {
    const figure = '{ data: [{ y: [1, 2] }], layout: { meta: { alt: "A line" } } }';
    writeNotebook(
      join(folder, "line.ipynb"),
      codeCell(`import { show } from "var-bounds"; await show(${figure});`),
    );
    await varBounds(["notebooks", "line.ipynb"], folder);
    const { page } = await open("out/line.ipynb");
    expect(await page.evaluate("Jupyter.notebook.trusted")).toBe(false);
    const image = page.locator(".output_area img");
    expect(await image.evaluate((img: HTMLImageElement) => img.naturalWidth)).toBe(700);
    expect(await page.locator(".js-plotly-plot").count()).toBe(0);
  });

  test("the stop button ends a long cell that shows a bar, and the next cell runs", async () => {
    writeNotebook(
      join(folder, "long.ipynb"),
      codeCell('import { pareto, ra, repeat } from "var-bounds";'),
      codeCell("for (;;) ra(0.99, repeat(pareto({ shape: 2 }), 100), { n: 2 ** 17 });"),
      codeCell("pareto({ shape: 1 }).quantile(0.5) + 41;"),
    );
    const { page } = await open("long.ipynb");
    await page.evaluate("Jupyter.notebook.execute_cells([0, 1])");
    await page.locator(".output_area progress").first().waitFor(SLOW);
    await page.click('button[data-jupyter-action="jupyter-notebook:interrupt-kernel"]');
    await page.locator(".output_stderr", { hasText: /interrupted/i }).waitFor(SLOW);
    await page.waitForTimeout(500);
    await page.evaluate("Jupyter.notebook.execute_cells([2])");
    expect(await page.locator(".output_stdout").innerText(SLOW)).toMatch(/^42\s*$/);
  });
});
