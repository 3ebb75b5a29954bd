import { sha256 } from "../../platform/on-demand";
import { builtScript, exportsOf, packedScript } from "../page-scripts";
import type { SlidersBuild } from "./start";

/** The name under which `slidersScript` lies in the kernel's folder. */
export const SLIDERS_FILE = "sliders.js";

let thread: Omit<SlidersBuild, "version"> | undefined;
let version: string | undefined;

function libraryVersion(): string {
  return (version ??= sha256(builtScript("thread")).slice(0, 12));
}

/** The very build of the library that a page runs. */
export function pageBuild(): SlidersBuild {
  thread ??= new Function(`return ${exportsOf("thread")};`)();
  return { ...thread!, version: libraryVersion() };
}

/**
 * Makes a page's sliders move, and defines `varBoundsSliders()` to do so for later ones.
 * `more` is code that may use their `engine`.
 */
export function slidersScript(more = ""): string {
  return `(() => {
const { activateSliders, makeEngine } = ${exportsOf("sliders")};
const engine = makeEngine(${packedScript("thread")}, "${libraryVersion()}");
(window.varBoundsSliders = () => activateSliders(engine))();
${more}
})();`;
}
