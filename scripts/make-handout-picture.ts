// Makes docs/handout.png, the README's picture: notebook 0 with one cell edited and run.
// It needs Chromium and a build: npm run build && npx tsx scripts/make-handout-picture.ts
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { allCellsEnded, rewrite } from "../tests/browser/editing";
import { launchBrowser } from "../tests/browser/launch";

const NAME = "0-start-here";
const CODE = `const tails = [pareto({ shape: 1.5 }), pareto({ shape: 3 })];
const dimensions = [2, 4, 8, 16, 32, 64, 128, 256];
await show(plotVaRCurves(varAgainstDimension(0.99, tails, dimensions), { height: 300 }));`;

async function main(out: string): Promise<void> {
  const args = ["dist/cli.js", "notebooks", `notebooks/${NAME}.ipynb`, "--out", out];
  execFileSync(process.execPath, args);
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 820, height: 570 } });
    await page.goto(pathToFileURL(join(out, `${NAME}.html`)).href);
    const cell = page.getByRole("group").filter({ hasText: "const dimensions" });
    await rewrite(cell, CODE);
    await page.keyboard.press("Shift+Enter");
    await page.mouse.move(0, 0);
    await allCellsEnded(page);
    await cell.evaluate((box) => scrollBy(0, box.getBoundingClientRect().bottom - 520));
    await page.screenshot({ path: "docs/handout.png" });
  } finally {
    await browser.close();
  }
}

const out = mkdtempSync(join(tmpdir(), "var-bounds-picture-"));
void main(out).finally(() => rmSync(out, { recursive: true }));
