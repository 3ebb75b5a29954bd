// Builds dist/: the bundles for Node and for browsers, the command, the workers and the types.
// It does nothing if dist/ is up to date. `--no-types` skips the slow last part.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { buildForPages, SAMPLES } from "./page/build.mjs";

const STAMP = "dist/.sources";

const ASSETS = { "kernel.wasm": "dist/kernel.wasm", "smi-tails.json": "data/smi-tails.json" };

const sources = ["lib", "scripts"]
  .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((f) => join(folder, f)))
  .filter((path) => fs.statSync(path).isFile())
  .sort();

function sourcesHash() {
  const hash = createHash("sha256");
  const data = [ASSETS["smi-tails.json"], ...SAMPLES];
  for (const path of [...sources, ...data, "package.json", "tsconfig.json"]) {
    hash.update(path).update(fs.readFileSync(path));
  }
  return hash.digest("hex");
}

async function buildForNode() {
  // Parsing is most of an import's time, and a tenth of it goes on white space. Names stay as they are.
  const compact = { minifyWhitespace: true, lineLimit: 160 };
  const common = {
    bundle: true,
    platform: "node",
    target: "node20",
    packages: "external",
    ...compact,
  };
  const workers = sources
    .filter((path) => path.endsWith(".worker.ts"))
    .map((path) => ({ in: path, out: `workers/${basename(path, ".worker.ts")}` }));
  await Promise.all([
    build({ ...common, entryPoints: ["lib/index.ts"], format: "esm", outfile: "dist/index.mjs" }),
    build({
      ...common,
      entryPoints: [
        { in: "lib/index.ts", out: "index" },
        { in: "lib/cli/main.ts", out: "cli" },
        ...workers,
      ],
      format: "cjs",
      outdir: "dist",
      define: { "import.meta.url": "__filename" },
    }),
  ]);
}

/**
 * dist/browser/ is for bundlers: ES modules, with mathjs left to a file of its own that has no side
 * effects. dist/var-bounds.min.js is the same as one script, which defines the global `varBounds`.
 */
async function buildForBrowsers() {
  const assets = Object.entries(ASSETS).map(([name, path]) => [
    name,
    fs.readFileSync(path, "base64"),
  ]);
  const define = { EMBEDDED_ASSETS: JSON.stringify(Object.fromEntries(assets)) };
  const common = { bundle: true, platform: "browser", target: "es2022", define };
  fs.rmSync("dist/browser", { recursive: true, force: true });
  await Promise.all([
    buildForPages(common),
    build({
      ...common,
      // Entry points decide how the code is split. The last two keep mathjs from sharing a file.
      entryPoints: {
        index: "lib/browser.ts",
        "with-mathjs": "lib/platform/with-mathjs.ts",
        core: "lib/core/index.ts",
        diagnostics: "lib/diagnostics/index.ts",
      },
      format: "esm",
      splitting: true,
      external: ["mathjs"],
      outdir: "dist/browser",
    }),
    build({
      ...common,
      entryPoints: ["lib/browser.ts"],
      globalName: "varBounds",
      minify: true,
      outfile: "dist/var-bounds.min.js",
    }),
  ]);
  const manifest = { type: "module", sideEffects: ["./index.js"] };
  fs.writeFileSync("dist/browser/package.json", `${JSON.stringify(manifest)}\n`);
}

function buildTypes() {
  fs.rmSync("dist/types", { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
  for (const entry of ["index", "browser"]) {
    fs.writeFileSync(`dist/types/${entry}.d.mts`, `export * from "./${entry}.js";\n`);
  }
}

/** Lets editors and a plain tslab kernel resolve "var-bounds" inside the checkout. */
function linkToSelf() {
  const link = "node_modules/var-bounds";
  if (!fs.existsSync("node_modules") || fs.lstatSync(link, { throwIfNoEntry: false })) return;
  try {
    fs.symlinkSync("..", link, "junction");
  } catch ({ message }) {
    // A checkout on exFAT or on a network share cannot hold a link.
    console.warn(`${link} was not made, so an editor will not find "var-bounds" here: ${message}`);
  }
}

/** tslab's older compiler also calls itself `tsc`, and npm may have given it that name. */
function linkCompiler() {
  const link = "node_modules/.bin/tsc";
  if (!fs.lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink()) return;
  if (!fs.readlinkSync(link).includes("tslab")) return;
  fs.rmSync(link);
  fs.symlinkSync("../typescript/bin/tsc", link);
}

const hash = sourcesHash();
if (!fs.existsSync(STAMP) || fs.readFileSync(STAMP, "utf8") !== hash) {
  fs.rmSync(STAMP, { force: true });
  await import("./build-wasm.mjs");
  await Promise.all([buildForNode(), buildForBrowsers()]);
  if (!process.argv.includes("--no-types")) {
    buildTypes();
    fs.writeFileSync(STAMP, hash);
  }
}
linkToSelf();
linkCompiler();
