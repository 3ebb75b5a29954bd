import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Browser, Page } from "playwright-core";
import { codeCell } from "../../lib/notebook/ipynb";
import { findProgram, launchBrowser } from "../browser/launch";
import { CLI, run, writeNotebook } from "../cli/command";
import { clocked, type Contender, inTurns } from "./support/in-turns";
import { printTable } from "./support/report";

/** With sliders, and without: only the second kind held no library before it could be edited. */
const PAGES = ["0-start-here", "2.4-convergence"];
const ROUNDS = 9;

const CELL = `import { pareto, repeat, worstVaR } from "var-bounds";
worstVaR(0.99, repeat(pareto({ shape: 2 }), 8)).value`;
const EDITED = CELL.replace("8)", "9)");
const EXPECTED = (2 * Math.sqrt(7200) - 9).toPrecision(5);

const ALL_DRAWN = '!document.querySelector(".var-bounds-figure:not([data-state=interactive])")';

async function makeHandouts(cli: string, args: string[], folder: string) {
  const { status, stderr } = await run(process.execPath, [cli, "notebooks", ...args], folder);
  if (status !== 0) throw new Error(stderr);
}

/** Opens a file in a new browser profile, so that nothing is cached, and lets `measure` time it. */
function inFreshPage(browser: Browser, measure: (page: Page) => Promise<number>): Contender {
  return async () => {
    const page = await browser.newPage({ offline: true });
    const seconds = (await measure(page)) / 1000;
    await page.close();
    return { seconds, result: undefined };
  };
}

async function loadTime(page: Page, path: string) {
  await page.goto(pathToFileURL(path).href, { waitUntil: "commit" });
  const isReady = `document.readyState === "complete" && ${ALL_DRAWN} && performance.now()`;
  return Number(await (await page.waitForFunction(isReady, null, { polling: 5 })).jsonValue());
}

/** From the first click on Edit, which loads the editor, to the new number on the page. */
async function firstResultTime(page: Page, path: string) {
  await page.goto(pathToFileURL(path).href);
  const start = performance.now();
  await page.getByRole("button", { name: "Edit" }).click();
  await page.getByRole("textbox").press("ControlOrMeta+a");
  await page.keyboard.insertText(EDITED);
  await page.keyboard.press("Shift+Enter");
  const isShown = `document.querySelector(".outputs").textContent === "${EXPECTED}"`;
  await page.waitForFunction(isShown, null, { polling: 5 });
  return performance.now() - start;
}

async function firstResultRow(browser: Browser, folder: string) {
  writeNotebook(join(folder, "one.ipynb"), codeCell(CELL));
  const { peer, ours } = await inTurns(
    clocked(() => makeHandouts(CLI, ["one.ipynb"], folder)),
    [inFreshPage(browser, (page) => firstResultTime(page, join(folder, "out", "one.html")))],
  );
  const [{ seconds, ratio }] = ours;
  return ["First edited cell", "var-bounds notebooks on that cell", peer.seconds, seconds, ratio];
}

async function loadRows(browser: Browser, folder: string, release: string) {
  // Both builds get the release's notebooks, so that the pages differ only by what the builds add.
  const paths = PAGES.map((name) => resolve(release, "notebooks", `${name}.ipynb`));
  const clis = { then: resolve(release, "dist", "cli.js"), now: CLI };
  for (const [out, cli] of Object.entries(clis))
    await makeHandouts(cli, [...paths, "--out", out], folder);
  const rows = [];
  for (const name of PAGES) {
    const [then, now] = Object.keys(clis).map((out) =>
      inFreshPage(browser, (page) => loadTime(page, join(folder, out, `${name}.html`))),
    );
    const { peer, ours } = await inTurns(then, [now], ROUNDS);
    rows.push([`Loading ${name}`, "The release", peer.seconds, ours[0].seconds, ours[0].ratio]);
  }
  return rows;
}

/** How soon a handout answers an edit and, if RELEASE names a built checkout, how soon it loads. */
export async function benchHandouts(): Promise<void> {
  if (!findProgram("chromium")) return console.log("\nHandouts are skipped: chromium not found.");
  const release = process.env.RELEASE;
  const folder = mkdtempSync(join(tmpdir(), "var-bounds-bench-"));
  const browser = await launchBrowser();
  try {
    const rows = [
      await firstResultRow(browser, folder),
      ...(release ? await loadRows(browser, folder, release) : []),
    ];
    printTable("Handouts in Chromium", ["What", "Against", "That (s)", "Ours (s)", "Ratio"], rows);
    if (!release) console.log("\nLoading is not compared, as RELEASE names no checkout.");
  } finally {
    await browser.close();
    rmSync(folder, { recursive: true });
  }
}
