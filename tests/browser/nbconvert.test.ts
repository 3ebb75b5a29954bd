import { writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { notebooksIn } from "../../lib/notebook/find-notebooks";
import type { Notebook } from "../../lib/notebook/ipynb";
import { OutputLog } from "../../lib/notebook/output-log";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { packagePath } from "../../lib/support/package-files";
import { committedForm, staleCells } from "../../scripts/committed-form";
import { run, varBounds } from "../cli/command";
import { scratchFolders } from "../scratch";
import { describeWith } from "./programs";

const scratch = scratchFolders();
const committed = notebooksIn(packagePath("notebooks"));

/** nbconvert keeps each write to a stream apart, and an empty output where a progress bar was. */
function tidied(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell) => {
    const log = new OutputLog();
    for (const output of cell.outputs ?? []) {
      if (output.output_type === "stream") log.write(output.name as "stdout", output.text);
      else if (Object.keys(output.data).length > 0) log.show(output, false);
    }
    return cell.outputs ? { ...cell, outputs: log.take() } : cell;
  });
  return { ...notebook, cells };
}

describeWith(["jupyter-nbconvert"], "with the registered kernel, outside the checkout", () => {
  let folder: string, env: object;

  beforeAll(async () => {
    folder = scratch();
    env = { JUPYTER_DATA_DIR: scratch(), JUPYTER_CONFIG_DIR: scratch(), SMI_PRICES: undefined };
    await varBounds(["new", "."], folder);
    await varBounds(["kernel"], folder, env);
  });

  test.concurrent.each(committed.map((path) => [basename(path), path]))(
    "nbconvert finds %s valid, runs it, and gets the committed results",
    async (name, path) => {
      const args = ["--to", "notebook", "--execute", name, "--output-dir", "executed"];
      const { status, stderr } = await run("jupyter-nbconvert", args, folder, env);
      expect(status, stderr).toBe(0);
      // It validates what it reads and what it writes, but only logs a fault.
      expect(stderr).not.toMatch(/invalid|ValidationError|MissingIDField|DuplicateCellId/i);
      const executed = committedForm(tidied(readNotebook(join(folder, "executed", name))));
      expect(staleCells(readNotebook(path), executed)).toEqual([]);
    },
  );

  test("nbconvert does report a notebook that is not valid nbformat 4", async () => {
    const invalid = {
      ...readNotebook(committed[0]),
      cells: [{ id: "a", cell_type: "code", source: "", metadata: {}, outputs: [] }],
    };
    writeFileSync(join(folder, "invalid.ipynb"), JSON.stringify(invalid));
    const { stderr } = await run(
      "jupyter-nbconvert",
      ["--to", "notebook", "--stdout", "invalid.ipynb"],
      folder,
      env,
    );
    expect(stderr).toMatch(/is invalid|ValidationError/);
  });
});
