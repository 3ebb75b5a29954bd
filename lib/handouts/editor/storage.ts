// A reader's edits, in the browser's local storage. Each cell has an entry of its own, so that two
// tabs do not undo each other's work. The key names the handout's edition: a changed handout finds
// no edits, and the old one still finds its own.
import { page } from "../../notebook/browser/dom";
import type { Handout } from "./handout";

export interface StoredEdits {
  read(index: number): string | undefined;
  /** `undefined` forgets the edit. It returns false if the browser will not store it. */
  write(index: number, source: string | undefined): boolean;
}

export function storedEdits({ edition }: Handout): StoredEdits {
  const key = (index: number): string => `var-bounds:edit:v1:${edition}:${index}`;
  return {
    read(index) {
      try {
        return page.localStorage.getItem(key(index)) ?? undefined;
      } catch {
        return undefined;
      }
    },
    write(index, source) {
      try {
        if (source === undefined) page.localStorage.removeItem(key(index));
        else page.localStorage.setItem(key(index), source);
        return true;
      } catch {
        return source === undefined;
      }
    },
  };
}
