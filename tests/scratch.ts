import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

/** Call it at the top of a test file. It returns a maker of empty folders, which last for the file. */
export function scratchFolders() {
  let root: string | undefined;
  afterAll(() => root && rmSync(root, { recursive: true, force: true, maxRetries: 3 }));
  return () => {
    root ??= realpathSync(mkdtempSync(join(tmpdir(), "var-bounds-")));
    return mkdtempSync(join(root, "folder-"));
  };
}
