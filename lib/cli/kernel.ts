import { Command } from "commander";
import { join } from "node:path";
import { registerKernel, userDataFolder } from "../notebook/register-kernel";
import { examples } from "./examples";

function run({ prefix, force }: { prefix?: string; force?: boolean }): void {
  const dataFolder = prefix === undefined ? userDataFolder() : join(prefix, "share", "jupyter");
  console.log(registerKernel(dataFolder, force));
  console.error('Jupyter and VS Code now offer the kernel "TypeScript", in any folder.');
}

export function kernelCommand(): Command {
  return new Command("kernel")
    .description("register the Jupyter kernel: tslab, with var-bounds importable in any folder")
    .option("--prefix <dir>", "register under dir/share/jupyter, not for this user")
    .option("--force", "replace a tslab kernel that something else registered")
    .addHelpText(
      "after",
      examples(
        ["kernel", "For this user"],
        ["kernel --prefix .venv", "For the virtual or conda environment in that folder"],
      ),
    )
    .action(run);
}
