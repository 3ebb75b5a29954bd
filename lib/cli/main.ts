#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../core/support/errors";
import "../platform/node";
import { packagePath, requireLazily } from "../platform/package-files";
import { analyzeCommand } from "./analyze";
import { examples } from "./examples";
import { jupyterCommand } from "./jupyter";
import { kernelCommand } from "./kernel";
import { newCommand } from "./new";
import { notebooksCommand } from "./notebooks";
import { studyCommand } from "./study";
import { eraseBar, interruptStatus, joinTerminal } from "./terminal";
import { withWildcards } from "./wildcards";

const COMMANDS = [
  analyzeCommand,
  notebooksCommand,
  newCommand,
  jupyterCommand,
  kernelCommand,
  studyCommand,
];

const FAILED = 1;
const BAD_INPUT = 2;

function program(): Command {
  const { description, version } = requireLazily(packagePath("package.json"));
  const main = new Command("var-bounds")
    .description(description)
    .version(version)
    .exitOverride()
    .addHelpText(
      "after",
      examples(
        ["analyze prices.csv --level 0.99", "Best and worst VaR of your own portfolio"],
        ["new course", "A folder of notebooks to work in"],
        ["notebooks course --student", "Their handouts, without solutions"],
      ),
    );
  for (const makeCommand of COMMANDS) {
    const command = withWildcards(makeCommand());
    const hint = `See "var-bounds ${command.name()} --help".`;
    main.addCommand(command.exitOverride().showHelpAfterError(hint));
  }
  return main;
}

/** Says what went wrong, without a stack trace, and returns the exit status. */
function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_INPUT;
  eraseBar();
  const message = error instanceof Error ? error.message : String(error);
  console.error(`var-bounds: ${message.replace(/[^\P{Cc}\n]/gu, " ")}`);
  return interruptStatus() ?? (error instanceof InputError ? BAD_INPUT : FAILED);
}

// A reader such as `head` may leave before the output ends. Windows calls that EOF.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  process.exit(["EPIPE", "EOF"].includes(error.code!) ? undefined : report(error));
});
joinTerminal();
program()
  .parseAsync()
  .catch((error) => (process.exitCode = report(error)));
