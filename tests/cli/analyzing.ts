import { execFileSync } from "node:child_process";
import { vi } from "vitest";
import { analyzeCommand } from "../../lib/cli/analyze";

export const QUICK = ["--models", "none", "--tolerance", "1"];

async function run(args: string[]) {
  const spies = (["log", "error"] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  );
  try {
    await analyzeCommand()
      .exitOverride()
      .configureOutput({ writeErr() {} })
      .parseAsync(args, { from: "user" });
    const [stdout, stderr] = spies.map((spy) => spy.mock.calls.join("\n"));
    return { stdout, stderr };
  } finally {
    vi.restoreAllMocks();
  }
}

/** A command's arguments, as the system's shell splits them. */
function argumentsOf(words: string): string[] {
  const script = "console.log(JSON.stringify(process.argv.slice(1)))";
  const command = `"${process.execPath}" -e "${script}" -- ${words}`;
  return JSON.parse(execFileSync(command, { shell: true, encoding: "utf8" }));
}

function commandsIn(message: string): string[][] {
  return [...message.matchAll(/^ {2}var-bounds analyze (.*)$/gm)].map((match) =>
    argumentsOf(match[1]),
  );
}

const suggestions = new WeakMap<Error, { commands: string[][]; risks: string[][] }>();

/** Runs `analyze` in this process. If it fails, every command that it suggests is run, and must work. */
export async function analyze(...args: string[]) {
  try {
    return await run(args);
  } catch (error) {
    const commands = commandsIn((error as Error).message);
    const risks = [];
    for (const command of commands) {
      const { stdout } = await run([...command, ...QUICK, "--json"]).catch((failure) => {
        throw new Error("A suggested command failed.", { cause: failure });
      });
      risks.push(JSON.parse(stdout).names);
    }
    suggestions.set(error as Error, { commands, risks });
    throw error;
  }
}

export const json = async (...args: string[]) =>
  JSON.parse((await analyze(...args, "--json")).stdout);

/** The error of a command that must fail, and the arguments and the risks of each command that it suggests. */
export async function proposals(...args: string[]) {
  const error = await analyze(...args).then(
    () => new Error("The command did not fail."),
    (failure) => failure,
  );
  if (error.name !== "InputError") throw error;
  return { message: error.message as string, ...suggestions.get(error)! };
}
