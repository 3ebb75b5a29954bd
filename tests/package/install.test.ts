import { buildSync } from "esbuild";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { packagePath, requireLazily } from "../../lib/platform/package-files";
import { describeWith, launchBrowser, watchForFaults } from "../browser/programs";
import { scratchFolders } from "../scratch";
import { install, output, tarball } from "./installing";

const scratch = scratchFolders();

// Worst VaR of d Pareto(2) risks is 2√(d(d − 1)/(1 − α)) − d.
const WORST = 2 * Math.sqrt((8 * 7) / 0.01) - 8;
const PROGRAM = `
const value: number = vb.worstVaR(0.99, vb.repeat(vb.pareto({ shape: 2 }), 8)).value;
// @ts-expect-error a shape is a number
const wrong = () => vb.pareto({ shape: "2" });
const { lower, upper } = vb.ra(0.99, vb.repeat(vb.pareto({ shape: 2 }), 8), { n: 2 ** 15, threads: 2 });
console.log(JSON.stringify([value, lower, upper]));`;

const IN_A_PAGE = `
const risks = [vb.pareto({ shape: 2 }), vb.gamma({ shape: 2, rate: 1 }), vb.studentT({ df: 4 })];
const { lower, upper, n, lowerRun } = vb.ara(0.99, vb.paperPortfolio("LH", 8), { seed: 5 });
const fit = vb.fitGpd(vb.gpd({ shape: 0.3, scale: 2 }).sample(500));
const figure = vb.plotDualBound(vb.dualBoundCurves(risks[0], 8, { from: 50, to: 200 }));
const results = {
  worstVaR: [vb.worstVaR(0.99, risks).value, vb.worstVaR(0.99, vb.smiTails().map((t) => t.margin)).value],
  ara: [lower, upper, n, lowerRun.steps, lowerRun.optimalRowIndex],
  fitGpd: [fit.shape, fit.scale],
  formula: [vb.formula("(1 - p)^(-1/2) - 1").quantile(0.99)],
  plot: Array.from(figure.data[0].y as number[]),
};
Object.assign(globalThis, { results });
console.log(JSON.stringify(results));`;

/** Bundles a program with no settings at all. */
function bundled(folder: string, contents: string) {
  const options = { bundle: true, write: false, metafile: true, logLevel: "silent" } as const;
  const { outputFiles, metafile } = buildSync({
    stdin: { contents, resolveDir: folder },
    ...options,
  });
  const inputs = Object.entries(Object.values(metafile.outputs)[0].inputs);
  const hasMathjs = inputs.some(
    ([path, part]) => /node_modules.mathjs/.test(path) && part.bytesInOutput,
  );
  return { script: outputFiles[0].text, hasMathjs };
}

function testInstalled(source: () => Promise<string>) {
  let folder: string;
  const varBounds = (...args: string[]) =>
    output(folder, "npm", "exec", "--no", "--", "var-bounds", ...args);

  beforeAll(async () => {
    folder = scratch();
    await install(folder, await source());
  });

  test("require and import both work, with types", async () => {
    writeFileSync(join(folder, "a.cts"), `import vb = require("var-bounds");${PROGRAM}`);
    writeFileSync(join(folder, "a.mts"), `import * as vb from "var-bounds";${PROGRAM}`);
    const tsc = [requireLazily.resolve("typescript/bin/tsc"), "--strict", "--module", "node16"];
    await output(folder, process.execPath, ...tsc, "a.cts", "a.mts");
    for (const file of ["a.cjs", "a.mjs"]) {
      const [value, lower, upper] = JSON.parse(await output(folder, process.execPath, file));
      expect(value).toBeCloseTo(WORST, 7);
      expect([lower < WORST, WORST < upper]).toEqual([true, true]);
    }
  });

  test("a bundle of var-bounds/browser holds mathjs only if it uses a formula", () => {
    const using = (name: string) =>
      `import { ${name} } from "var-bounds/browser"; console.log(${name});`;
    expect(bundled(folder, using("worstVaR")).hasMathjs).toBe(false);
    expect(bundled(folder, using("formula")).hasMathjs).toBe(true);
  });

  describeWith(["chromium"], "in a browser", () => {
    test("the bundled entry point and the ready script give Node's results", async () => {
      writeFileSync(join(folder, "node.mts"), `import * as vb from "var-bounds";${IN_A_PAGE}`);
      writeFileSync(
        join(folder, "page.mts"),
        `import * as vb from "var-bounds/browser";${IN_A_PAGE}`,
      );
      const tsc = [requireLazily.resolve("typescript/bin/tsc"), "--strict", "--module", "node16"];
      await output(folder, process.execPath, ...tsc, "node.mts", "page.mts");
      const expected = JSON.parse(await output(folder, process.execPath, "node.mjs"));
      const program = readFileSync(join(folder, "page.mjs"), "utf8");
      const ready = readFileSync(
        join(folder, "node_modules/var-bounds/dist/var-bounds.min.js"),
        "utf8",
      );
      const browser = await launchBrowser();
      try {
        for (const content of [
          bundled(folder, program).script,
          `${ready}\n${program.replace(/^import.*/, "const vb = varBounds;")}`,
        ]) {
          const page = await browser.newPage();
          const faults = await watchForFaults(page, "about:");
          await page.addScriptTag({ content });
          const results = await page.evaluate("results");
          expect(faults).toEqual([]);
          for (const [name, values] of Object.entries(expected)) {
            // Engines differ in the last bit of exp and pow.
            const near = values.map((x) => expect.closeTo(x, 10 - Math.log10(Math.abs(x) || 1)));
            expect(results[name], name).toEqual(near);
          }
        }
      } finally {
        await browser.close();
      }
    });
  });

  test("var-bounds analyze runs", async () => {
    const margins = [{ family: "pareto", shape: 2, count: 8 }];
    writeFileSync(join(folder, "portfolio.json"), JSON.stringify({ margins }));
    const { worst } = JSON.parse(await varBounds("analyze", "portfolio.json", "--json"));
    expect(worst.value).toBeCloseTo(WORST, 7);
  });

  test("var-bounds new and var-bounds notebooks make the SMI handout", async () => {
    await varBounds("new", "course");
    await varBounds("notebooks", join("course", "2.5-smi-application.ipynb"));
    const page = readFileSync(join(folder, "out", "2.5-smi-application.html"), "utf8");
    // The exact worst VaR, in as many digits as the notebook asks for.
    const shown = [...page.matchAll(/>(1\.2337\d*)</g)].map(([, text]) => text);
    expect(shown.some((text) => text === (1.233711458).toPrecision(text.length - 1))).toBe(true);
    expect(page).toContain('class="var-bounds-figure');
  });
}

describe("installed in an empty folder from the tarball", () =>
  testInstalled(() => tarball(scratch())));

// npm clones the last commit and installs all the development tools to build it, which is slow.
describe.runIf(process.env.TEST_GIT_INSTALL)(
  "installed from a git URL (skipped unless TEST_GIT_INSTALL=1)",
  () => testInstalled(async () => `git+${pathToFileURL(packagePath())}`),
);
