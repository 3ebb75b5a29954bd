import { readFileSync } from "node:fs";
import { requireLazily } from "../support/package-files";

/** The file name under which Plotly lies beside the handouts and in the kernel's folder. */
export const PLOTLY_FILE = "plotly.js";

/** The text of the Plotly bundle, which sets `window.Plotly` when it runs. */
export function plotlySource(): string {
  return readFileSync(requireLazily.resolve("plotly.js-dist"), "utf8");
}
