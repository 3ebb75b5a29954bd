// These types describe a page without bringing the browser's globals into all our code.
import type { HTMLElement, Window } from "happy-dom";
import type { Figure } from "../../figures/figure";

export type Box = HTMLElement;

interface Plotly {
  react(box: Box, data: object[], layout: object, config: object): Promise<unknown>;
  purge(box: Box): void;
  toImage(figure: Figure, settings: object): Promise<string>;
}

export const page = globalThis as unknown as Window & { Plotly?: Plotly };

/** A new element. A string among its children is text, never HTML. */
export function element(
  tag: string,
  attributes: Record<string, string | number> = {},
  ...children: (Box | string)[]
): Box {
  const made = page.document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function within(box: Pick<Box, "querySelectorAll">, selector: string): Box[] {
  return [...box.querySelectorAll(selector)] as Box[];
}

/** The data that a box holds in a script element. */
export function heldJson<T>(box: Box): T {
  return JSON.parse(box.querySelector(":scope > script")!.textContent);
}

export function addStyleOnce(id: string, css: string): void {
  if (!page.document.getElementById(id)) page.document.head.append(element("style", { id }, css));
}

/** Lets the page paint, and answer its reader. */
export function pause(milliseconds = 0): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
