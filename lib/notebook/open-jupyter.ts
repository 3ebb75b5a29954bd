import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { packagePath } from "../platform/package-files";
import { kernelEnvironment } from "./kernel-environment";
import { registerKernel } from "./register-kernel";

const WHAT_TO_INSTALL = `Jupyter is not installed, or not on the PATH. Install it with one of
  pip install jupyterlab
  conda install jupyterlab
  sudo apt install jupyter-notebook
To run the notebooks and read them as web pages without Jupyter, use "var-bounds notebooks".`;

/** The commands that may start Jupyter, the best first. */
function jupyterCommands(): string[][] {
  // On Windows, pip often puts jupyter.exe in a folder that is not on the PATH.
  const pythons = process.platform === "win32" ? ["python", "py"] : [];
  return [
    ...["lab", "notebook"].map((name) => ["jupyter", name]),
    ...pythons.flatMap((python) => ["jupyterlab", "notebook"].map((name) => [python, "-m", name])),
  ];
}

function installedFrontEnd(): string[] {
  // Not in the user's folder, where Python would run a notebook.py of theirs.
  const options = { cwd: packagePath("dist"), stdio: "ignore" } as const;
  const found = jupyterCommands().find(
    ([program, ...args]) => spawnSync(program, [...args, "--version"], options).status === 0,
  );
  if (found === undefined) throw new Error(WHAT_TO_INSTALL);
  return found;
}

/** Runs Jupyter on a folder, with a kernel that lasts only as long, and returns its exit status. */
export async function openJupyter(folder: string, jupyterArguments: string[]): Promise<number> {
  const [program, ...frontEnd] = installedFrontEnd();
  const dataFolder = mkdtempSync(join(tmpdir(), "var-bounds-jupyter-"));
  try {
    registerKernel(dataFolder);
    const JUPYTER_PATH = [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const jupyter = spawn(program, [...frontEnd, ...jupyterArguments], {
      cwd: folder,
      env: { ...kernelEnvironment(), JUPYTER_PATH },
      stdio: "inherit",
    });
    // Ctrl-C reaches Jupyter from the terminal, and it asks before it stops.
    process.on("SIGINT", () => {}).on("SIGTERM", () => jupyter.kill());
    const [status] = await once(jupyter, "close");
    return status ?? 1;
  } finally {
    rmSync(dataFolder, { recursive: true, maxRetries: 5 });
  }
}
