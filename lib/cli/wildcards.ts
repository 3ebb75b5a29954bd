// Windows' shells leave wildcards to the program. They are expanded here on every system, so that
// a command means the same everywhere.
import type { Command } from "commander";
import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { InputError } from "../core/support/errors";
import { requireLazily } from "../platform/package-files";

const WILDCARD = /[*?]/;

/** The paths that a word matches, in order. Only `*` and `?` are wild, and a file's own name never is. */
export function expandWildcards(word: string): string[] {
  if (!WILDCARD.test(word) || existsSync(word)) return [word];
  // The pattern gets no drive or network share, which only Node's `path` reads rightly.
  let folder = word;
  while (WILDCARD.test(folder) && folder !== dirname(folder)) folder = dirname(folder);
  const pattern = relative(folder, word)
    .replaceAll(sep, "/")
    .replace(/[\\()[\]{}!+@|]/g, "\\$&");
  const { globSync } = requireLazily("tinyglobby") as typeof import("tinyglobby");
  const matches = globSync(pattern, {
    cwd: folder,
    // Excel keeps such a file beside each open workbook. It is hidden, as are those with a dot.
    ignore: ["**/~$*"],
    onlyFiles: false,
    expandDirectories: false,
    caseSensitiveMatch: process.platform !== "win32",
  });
  if (matches.length === 0) throw new InputError(`No file matches ${word}.`);
  return matches.sort((a, b) => a.localeCompare(b, "en")).map((match) => join(folder, match));
}

/** Gives a command's argument `files`, if it has one, the paths that its wildcards match. */
export function withWildcards(command: Command): Command {
  const at = command.registeredArguments.findIndex((argument) => argument.name() === "files");
  if (at < 0) return command;
  return command.hook("preAction", ({ processedArgs }) => {
    processedArgs[at] = processedArgs[at].flatMap(expandWildcards);
  });
}
