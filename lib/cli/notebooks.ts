import { Command } from "commander";
import { type HandoutOptions, writeHandouts } from "../handouts/write-handouts";
import { findNotebooks } from "../notebook/find-notebooks";
import { examples } from "./examples";
import { wholeNumber } from "./whole-number";

async function run(paths: string[], options: HandoutOptions): Promise<void> {
  const files = findNotebooks(paths);
  console.error(`Running ${files.length === 1 ? files[0] : `${files.length} notebooks`}…`);
  const { written, failures } = await writeHandouts(files, options);
  for (const path of written) console.log(path);
  if (failures.length === 0) return console.error(`Open ${written.at(-1)} in a browser.`);
  for (const { message } of failures) console.error(`\n${message}\n`);
  throw new Error(`${failures.length} of ${files.length} notebooks failed, and got no new page.`);
}

export function notebooksCommand(): Command {
  return new Command("notebooks")
    .description("run notebooks through tslab, and write executed copies and HTML handouts")
    .argument("[files...]", "notebooks or folders of them (default: notebooks/, or else here)")
    .option("--out <dir>", "where to write", "out")
    .option("--student", "leave out the cells tagged solution, and add cells to answer in")
    .option("--no-code", "leave the code out of the pages")
    .option("--no-editor", "leave out what lets readers edit and run the code in the pages")
    .option("--jobs <n>", "notebooks to run at once (default: one a core, at most 8)", wholeNumber)
    .option("--timeout <seconds>", "fail a cell that takes longer", wholeNumber)
    .option("--force", "overwrite files that you wrote or edited")
    .addHelpText(
      "after",
      examples(
        ["notebooks", "Every notebook, into out/"],
        ["notebooks notebooks/2.5-smi-application.ipynb", "One notebook"],
        ["notebooks --student --no-code --out class", "Handouts without solutions or code"],
      ),
    )
    .action(run);
}
