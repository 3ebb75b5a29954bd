import type { DisplayWriter, StreamWriter } from "./display";
import { lendPackages } from "./lend-packages";
import { allowFolderChanges, allowShorthand, keepAllOutput } from "./mends";
import { requireFromOurTslab } from "./modules";

function prepareTslab(): NodeJS.Require {
  lendPackages();
  allowFolderChanges();
  const requireFromTslab = requireFromOurTslab();
  allowShorthand(requireFromTslab);
  return requireFromTslab;
}

/** Serves Jupyter on the sockets that its connection file names. */
export function startKernel(connectionFile: string): void {
  const requireFromTslab = prepareTslab();
  keepAllOutput(requireFromTslab);
  requireFromTslab("./main").startKernel({ configPath: connectionFile, enableFindLocal: false });
}

/** Runs a cell, and tells whether it succeeded. */
export type Execute = (code: string, write: StreamWriter, show: DisplayWriter) => Promise<boolean>;

/** The same kernel without sockets. It takes over this process's standard output and error. */
export function startSession(): Execute {
  const requireFromTslab = prepareTslab();
  const node = requireFromTslab("./converter").createConverter({ isJS: false, isBrowser: false });
  const converters = { node, browser: node, close: node.close };
  const executor = requireFromTslab("./executor").createExecutor(
    process.cwd(),
    converters,
    console,
  );
  const handler = new (requireFromTslab("./jupyter").JupyterHandlerImpl)(executor, false);
  return async (code, write, show) =>
    (await handler.handleExecute({ code }, write, show)).status === "ok";
}
