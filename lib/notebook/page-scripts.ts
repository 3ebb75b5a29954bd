// The scripts that run in a page. scripts/page/build.mjs bundles them into dist/page/, and each
// leaves its exports in a variable named `bundle`.
import { readFileSync } from "node:fs";
import { zlib } from "../platform/on-demand";
import { packagePath } from "../platform/package-files";
import { inlineScript } from "./html";
import { KERNELSPEC } from "./ipynb";
import { PLOTLY_FILE, plotlySource } from "./plotly-source";

type ScriptName = "figures" | "sliders" | "thread" | "buttons" | "editor";

const packed: Partial<Record<ScriptName, string>> = {};

export function builtScript(name: ScriptName): string {
  return readFileSync(packagePath("dist", "page", `${name}.js`), "utf8");
}

/** An expression for a script's exports. */
export function exportsOf(name: ScriptName): string {
  return `(() => {\n${builtScript(name)}\nreturn bundle;\n})()`;
}

/** A string literal for `unpackScript`. It costs a page next to nothing until it is used. */
export function packedScript(name: ScriptName): string {
  return (packed[name] ??= `"${zlib().gzipSync(builtScript(name)).toString("base64")}"`);
}

/** The scripts that end a page with figures. Plotly is in the page, or in a file beside it. */
export function pageScripts(plotly: "inline" | "beside"): string {
  const library =
    plotly === "inline" ? inlineScript(plotlySource()) : `<script src="${PLOTLY_FILE}"></script>`;
  return `${library}\n${inlineScript(`${exportsOf("figures")}.activateFigures();`)}`;
}

/**
 * The script that follows an output in a live notebook. Every Jupyter server serves the files of a
 * kernel's folder, and `var-bounds kernel` puts our scripts there: no network, and none of it stored.
 * `more` is code that runs once Plotly has arrived or failed to, and may `load` another such file.
 */
export function notebookScript(more = ""): string {
  return inlineScript(`(() => {
  const settings = document.getElementById("jupyter-config-data");
  const base = document.body.dataset.baseUrl ?? (settings && JSON.parse(settings.textContent).baseUrl);
  if (!base) return;
  const load = (file) => ((window.varBoundsFiles ??= {})[file] ??= new Promise((resolve) => {
    const script = document.createElement("script");
    script.src = base + "kernelspecs/${KERNELSPEC.name}/" + file;
    script.onload = script.onerror = resolve;
    document.head.append(script);
  }));
  load("${PLOTLY_FILE}").then(() => setTimeout(() => {
    ${exportsOf("figures")}.activateFigures();
    ${more}
  }));
})();`);
}
