import { escapeHtml } from "../notebook/html";
import type { Notebook } from "../notebook/ipynb";
import { firstBlock } from "./markdown-html";
import { pageHtml } from "./page";
import { pageAddress } from "./references";

/** A notebook's line in the table of contents. */
export interface Entry {
  /** The file's name without its extension. */
  name: string;
  /** The section number that starts the name, if any. */
  number: string;
  title: { text: string; html: string };
  openingHtml: string;
}

export function contentsEntry(name: string, { cells }: Notebook): Entry {
  const prose = cells.filter((cell) => cell.cell_type === "markdown").map((cell) => cell.source);
  const start = prose.slice(0, 2).join("\n\n");
  const unlinked = { link: () => undefined };
  const number = /^\d+(\.\d+)*(?=-)/.exec(name)?.[0] ?? "";
  const title = firstBlock(start, "heading", unlinked) ?? { text: name, html: escapeHtml(name) };
  const openingHtml = firstBlock(start, "paragraph", unlinked)?.html ?? "";
  return { name, number, title, openingHtml };
}

function entryHtml({ name, number, title, openingHtml }: Entry): string {
  const repeatsNumber = [" ", ". "].some((gap) => title.html.startsWith(number + gap));
  const words = repeatsNumber ? title.html.slice(title.html.indexOf(" ") + 1) : title.html;
  const link = `<a class="title" href="${pageAddress(name)}">${words}</a>`;
  return `<li><span class="number">${number}</span><div>${link}<p>${openingHtml}</p></div></li>`;
}

export function contentsPage(entries: readonly Entry[]): string {
  const title = "Bounds on Value-at-Risk";
  const list = `<ol class="contents">\n${entries.map(entryHtml).join("\n")}\n</ol>`;
  return pageHtml({ title, body: `<main>\n<h1>${title}</h1>\n${list}\n</main>` });
}
