import { existsSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "../core/support/errors";
import { whenFree, writeFault } from "./when-free";

/** Refuses a path that is taken. Call it before long work, so that the refusal comes early. */
export function requireFreePath(path: string, force: boolean): void {
  if (force || !existsSync(path)) return;
  throw new InputError(
    `${path} already exists. Choose another name, or overwrite it with --force ({ force: true } in code).`,
  );
}

/**
 * Writes a file whole or not at all, making its folder. It is synchronous so that no signal handler
 * can run between the draft and its renaming.
 */
export function writeWholeFile(
  path: string,
  content: string | Uint8Array,
  { force = false } = {},
): void {
  requireFreePath(path, force);
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${crypto.randomUUID()}.tmp`);
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(draft, content, { flag: "wx", flush: true });
    whenFree(() => renameSync(draft, path));
  } catch (cause) {
    if (existsSync(draft)) whenFree(() => rmSync(draft));
    throw new InputError(writeFault(path, cause), { cause });
  }
}
