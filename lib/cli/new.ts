import { Command } from "commander";
import { newFolder } from "../handouts/new-folder";
import { examples } from "./examples";

function run(folder: string, { force }: { force?: boolean }): void {
  for (const path of newFolder(folder, force)) console.log(path);
  console.error(
    `\nIn ${folder}, "var-bounds jupyter" opens the notebooks, and "var-bounds notebooks" makes handouts.`,
  );
}

export function newCommand(): Command {
  return new Command("new")
    .description("make a working folder with the notebooks, ready to open")
    .argument("[dir]", "the folder", "notebooks")
    .option("--force", "overwrite files that differ from ours")
    .addHelpText("after", examples(["new course", "Copy the notebooks into course/"]))
    .action(run);
}
