import { existsSync, readFileSync } from "node:fs";
import { extname, isAbsolute, relative, resolve, sep } from "node:path";
import { dataUrl } from "../notebook/html";
import type { NotebookCell } from "../notebook/ipynb";
import type { References } from "./markdown-html";

/** Where a notebook came from and where its page goes. */
export interface Places {
  sourceFolder: string;
  outFolder: string;
  /** The notebooks that have a page in `outFolder`, without their extension. */
  pages: ReadonlySet<string>;
}

const IMAGE_TYPES: Record<string, string> = {
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
};

export function pageAddress(name: string): string {
  return `${encodeURIComponent(name)}.html`;
}

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** A link to a notebook leads to its page, one to another file to that file, and none to nothing. */
function linkFromPage(
  href: string,
  { sourceFolder, outFolder, pages }: Places,
): string | undefined {
  if (/^([a-z][\w+.-]*:|[#/])/i.test(href)) return href;
  const [, address, fragment] = /^([^#]*)(.*)$/s.exec(href)!;
  const name = /([^/]+)\.ipynb$/.exec(decoded(address))?.[1];
  if (name !== undefined) return pages.has(name) ? pageAddress(name) + fragment : undefined;
  const file = resolve(sourceFolder, decoded(address));
  const path = relative(outFolder, file);
  if (!existsSync(file) || isAbsolute(path)) return undefined;
  return path.split(sep).map(encodeURIComponent).join("/") + fragment;
}

function heldImage(src: string, sourceFolder: string, cell?: NotebookCell): string | undefined {
  const attached = cell?.attachments?.[decoded(src).replace(/^attachment:/, "")];
  const [attachedType, base64] = Object.entries(attached ?? {})[0] ?? [];
  if (attachedType) return `data:${attachedType};base64,${base64}`;
  const file = resolve(sourceFolder, decoded(src));
  const type = IMAGE_TYPES[extname(file).toLowerCase()];
  return type && existsSync(file) ? dataUrl(type, readFileSync(file)) : undefined;
}

/** What the links and images in a notebook's prose become on its page. */
export function references(places: Places, cell?: NotebookCell): References {
  return {
    link: (href) => linkFromPage(href, places),
    image: (src) => heldImage(src, places.sourceFolder, cell),
  };
}
