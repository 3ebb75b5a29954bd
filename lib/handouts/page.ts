import { readFileSync } from "node:fs";
import { dataUrl, inlineScript } from "../notebook/html";
import { htmlDocument } from "../notebook/html-document";
import { CHECKSUM_SLOT } from "../notebook/own-file";
import { pageScripts } from "../notebook/page-scripts";
import { slidersScript } from "../notebook/sliders/scripts";
import { requireLazily } from "../platform/package-files";
import { PAGE_CSS } from "./style";

export interface PageParts {
  /** Plain text. */
  title: string;
  /** HTML, such as `markdownHtml` and `valueHtml` make. */
  body: string;
  /** Whether the page holds Plotly (10 MB), or finds it where `writePlotly` puts it. */
  plotly?: "inline" | "beside";
  /** What `editorScript` gives, if the page's cells can be run. */
  editor?: string;
}

function katexFile(path: string): Buffer {
  return readFileSync(requireLazily.resolve(`katex/dist/${path}`));
}

/** KaTeX's style sheet with its fonts inside, so that a page can be sent on as one file. */
function formulaCss(): string {
  return String(katexFile("katex.min.css")).replace(
    /src:url\(([^)]+\.woff2)\)[^;}]*/g,
    (_, font) => `src:url(${dataUrl("font/woff2", katexFile(font))})`,
  );
}

/** A whole page in the handouts' style, which needs no network. `writeOwnFile` can stamp it. */
export function pageHtml({ title, body, plotly = "inline", editor }: PageParts): string {
  const css = (body.includes('class="katex') ? formulaCss() : "") + PAGE_CSS;
  const scripts = [
    body.includes('class="var-bounds-figure') ? pageScripts(plotly) : "",
    editor || body.includes('class="var-bounds-sliders') ? inlineScript(slidersScript(editor)) : "",
  ].join("");
  return htmlDocument({ title, css, body: `${body}\n${scripts}\n<!-- ${CHECKSUM_SLOT} -->` });
}
