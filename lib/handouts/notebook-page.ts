import { hasTag, type Notebook, type NotebookCell } from "../notebook/ipynb";
import { codeHtml } from "./code-html";
import type { Entry } from "./contents-page";
import { editorScript } from "./editor-html";
import { markdownHtml } from "./markdown-html";
import { outputHtml } from "./output-html";
import { pageHtml } from "./page";
import { pageAddress, type Places, references } from "./references";

export interface PageSettings {
  entry: Entry;
  previous?: Entry;
  next?: Entry;
  places: Places;
  /** Whether the code is shown, or only its results. */
  code: boolean;
  /** Whether the reader can edit and run it. */
  editor: boolean;
}

function cellHtml(cell: NotebookCell, { places, code, editor }: PageSettings): string {
  if (cell.cell_type === "markdown") return markdownHtml(cell.source, references(places, cell));
  if (cell.cell_type !== "code") return "";
  const outputs = (cell.outputs ?? []).map(outputHtml).join("\n");
  if (!editor && !(code && cell.source.trim())) return outputs;
  return `<div class="var-bounds-cell">${codeHtml(cell.source)}<div class="outputs">${outputs}</div></div>`;
}

/** The cells, with each run of solutions in one marked section. */
function cellsHtml(cells: NotebookCell[], settings: PageSettings): string {
  const isSolution = (k: number): boolean => k in cells && hasTag(cells[k], "solution");
  const parts = cells.map((cell, k) => {
    const opening = isSolution(k) && !isSolution(k - 1) ? '<section class="solution">\n' : "";
    const closing = isSolution(k) && !isSolution(k + 1) ? "\n</section>" : "";
    return opening + cellHtml(cell, settings) + closing;
  });
  return parts.join("\n");
}

function navigationHtml({ previous, next }: PageSettings): string {
  const links = [
    previous && `<a rel="prev" href="${pageAddress(previous.name)}">← ${previous.title.html}</a>`,
    '<a href="index.html">Contents</a>',
    next && `<a rel="next" href="${pageAddress(next.name)}">${next.title.html} →</a>`,
  ];
  return `<nav>${links.join("")}</nav>`;
}

/** The handout of an executed notebook. */
export function notebookPage(notebook: Notebook, settings: PageSettings): string {
  const { cells } = notebook;
  const { name, title } = settings.entry;
  const navigation = navigationHtml(settings);
  const body = `${navigation}\n<main>\n${cellsHtml(cells, settings)}\n</main>\n${navigation}`;
  const canRun = settings.editor && cells.some(({ cell_type }) => cell_type === "code");
  const editor = canRun ? editorScript(name, notebook) : undefined;
  return pageHtml({ title: title.text, body, plotly: "beside", editor });
}
