import type { Notebook } from "../../notebook/ipynb";

/** What a page knows of the notebook from which it was made. */
export interface Handout {
  /** The file's name without its extension. */
  name: string;
  /** Changes with the name, and with the text of any cell. */
  edition: string;
  notebook: Notebook;
}

/** Marks a stored output as the next figure among its cell's elements. */
export const FIGURE_IN_PAGE = "in the page";

export const ACTIONS = ["Stop", "Edit", "Run", "Reset"] as const;

/** Does what the button of that name does, for the code cell with that index. */
export type Act = (action: (typeof ACTIONS)[number], index: number) => void;
