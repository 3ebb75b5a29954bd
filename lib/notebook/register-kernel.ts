import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { packagePath } from "../platform/package-files";
import { KERNELSPEC } from "./ipynb";
import { CHECKSUM_SLOT, requireReplaceable, writeOwnFile } from "./own-file";
import { PLOTLY_FILE, writePlotly } from "./plotly-source";
import { SLIDERS_FILE, slidersScript } from "./sliders/scripts";

/** Where Jupyter keeps this user's kernels, by the rules of `jupyter --data-dir`. */
export function userDataFolder(
  env: NodeJS.ProcessEnv = process.env,
  platform: string = process.platform,
): string {
  const {
    JUPYTER_DATA_DIR,
    JUPYTER_PLATFORM_DIRS = "no",
    APPDATA,
    LOCALAPPDATA,
    XDG_DATA_HOME,
  } = env;
  if (JUPYTER_DATA_DIR) return JUPYTER_DATA_DIR;
  const usesPlatformDirs = !/^(no?|false|off|0|0\.0)$/i.test(JUPYTER_PLATFORM_DIRS);
  if (platform === "darwin") {
    if (!usesPlatformDirs) return join(homedir(), "Library", "Jupyter");
    return join(XDG_DATA_HOME || join(homedir(), "Library", "Application Support"), "Jupyter");
  }
  if (platform === "win32") {
    if (usesPlatformDirs)
      return join(LOCALAPPDATA || join(homedir(), "AppData", "Local"), "Jupyter");
    return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  }
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

/**
 * Writes the kernel's description, and scripts for Jupyter to serve, into one of Jupyter's data
 * folders. Its paths are absolute, so it needs neither Python nor a global tslab. Returns its folder.
 */
export function registerKernel(dataFolder: string, force = false): string {
  const { name, ...labels } = KERNELSPEC;
  const folder = resolve(dataFolder, "kernels", name);
  const spec = {
    argv: [process.execPath, packagePath("dist", "workers", "kernel.js"), "{connection_file}"],
    ...labels,
    // Windows has no signal that a kernel could survive.
    interrupt_mode: "message",
    metadata: { checksum: CHECKSUM_SLOT },
  };
  for (const file of ["kernel.json", PLOTLY_FILE, SLIDERS_FILE])
    requireReplaceable(join(folder, file), force);
  writePlotly(folder, force);
  writeOwnFile(join(folder, SLIDERS_FILE), `${slidersScript()}\n// ${CHECKSUM_SLOT}\n`, force);
  writeOwnFile(join(folder, "kernel.json"), `${JSON.stringify(spec, null, 2)}\n`, force);
  return folder;
}
