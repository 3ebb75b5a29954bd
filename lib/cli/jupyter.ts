import { Command } from "commander";
import { defaultFolder } from "../notebook/find-notebooks";
import { openJupyter } from "../notebook/open-jupyter";
import { examples } from "./examples";

export function jupyterCommand(): Command {
  return new Command("jupyter")
    .description("open notebooks/, or else this folder, in Jupyter; it needs no registered kernel")
    .argument("[arguments...]", "passed on to jupyter lab or jupyter notebook")
    .allowUnknownOption()
    .addHelpText(
      "after",
      examples(
        ["jupyter", "Open the notebooks in a browser"],
        ["jupyter --no-browser --port 8899", "Only serve them"],
      ),
    )
    .action(async (jupyterArguments: string[]) => {
      process.exitCode = await openJupyter(defaultFolder(), jupyterArguments);
    });
}
