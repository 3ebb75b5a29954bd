// Builds dist/page/: the scripts that run in a handout, and for sliders and figures in Jupyter.
// lib/notebook/page-scripts.ts puts them into pages.
import { build } from "esbuild";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { nameHelp } from "./name-help.mjs";

/** The files that a cell can read in a page. */
export const SAMPLES = fs
  .readdirSync("data")
  .filter((name) => name.endsWith(".csv"))
  .map((name) => `data/${name}`);

const STAND_INS = "lib/platform/stand-ins";

/** A module of Node becomes its stand-in, and each name that this lacks a function that refuses. */
function nodeModule(name) {
  const file = `${STAND_INS}/${name}.ts`;
  const own = fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
  const isOwn = (key) => new RegExp(`^export (function |const |\\{.* )${key}\\b`, "m").test(own);
  const keys = Object.keys(createRequire(import.meta.url)(`node:${name}`));
  const refused = keys.filter((key) => !isOwn(key)).map((key) => `refuse as ${key}`);
  return `${own && `export * from "./${name}";`} export { ${refused} } from "./needs-node";`;
}

const standIns = {
  name: "stand-ins",
  setup(bundler) {
    bundler.onResolve({ filter: /\/package-files$/ }, () => ({
      path: resolve(STAND_INS, "package-files.ts"),
    }));
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({
      path: path.slice("node:".length),
      namespace: "node",
      sideEffects: false,
    }));
    bundler.onLoad({ filter: /./, namespace: "node" }, ({ path }) => ({
      contents: nodeModule(path),
      resolveDir: resolve(STAND_INS),
    }));
  },
};

/** `common` has the settings of every build for browsers. */
export async function buildForPages(common) {
  const help = await nameHelp();
  const samples = SAMPLES.map((path) => [`var-bounds/${path}`, fs.readFileSync(path, "utf8")]);
  const settings = { ...common, minify: true, globalName: "bundle", outdir: "dist/page" };
  await Promise.all([
    build({
      ...settings,
      define: {},
      entryPoints: {
        figures: "lib/notebook/browser/figures.ts",
        sliders: "lib/notebook/sliders/browser/page.ts",
        buttons: "lib/handouts/editor/buttons.ts",
      },
    }),
    build({
      ...settings,
      entryPoints: {
        thread: "lib/notebook/thread/main.ts",
        editor: "lib/handouts/editor/notebook.ts",
      },
      plugins: [standIns],
      inject: [`${STAND_INS}/buffer.ts`],
      define: {
        ...common.define,
        "process.env": "{}",
        PUBLIC_NAMES: JSON.stringify(Object.keys(help)),
        NAME_HELP: JSON.stringify(help),
        SAMPLE_FILES: JSON.stringify(Object.fromEntries(samples)),
      },
    }),
  ]);
}
