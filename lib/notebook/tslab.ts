// Every use of tslab's internals is in this file, which is why package.json pins its version.
import { existsSync } from "node:fs";
import Module, { createRequire } from "node:module";
import { join, parse } from "node:path";
import { packagePath, requireLazily } from "../support/package-files";
import { expandShorthand } from "./expand-shorthand";

/** The forms of one output, by MIME type. A viewer shows the richest that it can. */
export type MimeBundle = Record<string, unknown>;

export interface DisplayMessage {
  data: MimeBundle;
  metadata: object;
  transient?: { display_id?: string };
}

/** Receives what a cell shows. An update replaces the earlier output with the same display id. */
export type DisplayWriter = (message: DisplayMessage, isUpdate: boolean) => void;
export type StreamWriter = (name: "stdout" | "stderr", text: string) => void;

const COMPILER = "@tslab/typescript-for-tslab";

const kernelGlobals = globalThis as { __tslab__?: { require(id: string): unknown } };

/** Whether this code runs in a notebook's cell. */
export function inKernel(): boolean {
  return kernelGlobals.__tslab__ !== undefined;
}

function requireFromOurTslab(): NodeJS.Require {
  return createRequire(requireLazily.resolve("tslab"));
}

let requireFromKernel: NodeJS.Require | undefined;

/** The running kernel may be another copy of tslab than ours, such as a global one. */
function requireFromRunningTslab(): NodeJS.Require {
  if (requireFromKernel) return requireFromKernel;
  const running = kernelGlobals.__tslab__!.require("tslab");
  const module = Object.values(requireLazily.cache).find((loaded) => loaded?.exports === running);
  return (requireFromKernel = createRequire(module!.filename));
}

/** Sends an output of several MIME types, which tslab's public `display` can't. */
export function sendDisplay(message: DisplayMessage, isUpdate = false): void {
  requireFromRunningTslab()("./jupyter").lastWriteDisplayData(message, isUpdate);
}

/**
 * After 512 sends in a row zeromq defers one, and refuses the next while that is pending; tslab
 * waits for neither, and loses output. A socket with no timeout never defers, and one with no
 * high-water mark drops nothing for a slow reader.
 */
function keepAllOutput(requireFromTslab: NodeJS.Require): void {
  const { prototype } = requireFromTslab("zeromq").Publisher;
  const { send } = prototype;
  Object.defineProperty(prototype, "send", {
    configurable: true,
    value(this: { sendTimeout: number }, message: unknown) {
      if (this.sendTimeout !== 0) Object.assign(this, { sendTimeout: 0, sendHighWaterMark: 0 });
      return send.call(this, message);
    },
  });
}

/**
 * Calls `listener` as each later cell starts. Each also gets a turn of the event loop to itself, so
 * that `interruptibleTurn` never covers the compiler's work on the next one.
 */
export function onCellStart(listener: () => void): void {
  const { prototype } = requireFromRunningTslab()("./jupyter").JupyterHandlerImpl;
  const { handleExecuteImpl } = prototype;
  prototype.handleExecuteImpl = async function (...request: unknown[]) {
    await new Promise(setImmediate);
    listener();
    return handleExecuteImpl.apply(this, request);
  };
}

const mendedHandlers = new WeakSet<object>();

/** tslab compiles `{ name }` wrongly where an earlier cell declared `name`, and `{ name: name }` rightly. */
function allowShorthand(requireFromTslab: NodeJS.Require): void {
  const { prototype } = requireFromTslab("./jupyter").JupyterHandlerImpl;
  if (mendedHandlers.has(prototype)) return;
  mendedHandlers.add(prototype);
  const compiler = requireFromTslab(COMPILER);
  const { handleExecuteImpl } = prototype;
  prototype.handleExecuteImpl = function (request: { code: string }, ...writers: unknown[]) {
    const code = expandShorthand(request.code, compiler);
    return handleExecuteImpl.call(this, { ...request, code }, ...writers);
  };
}

/**
 * tslab allows its compiler one timer, and a change in the notebook's folder starts a second, which
 * fails the next cell. That timer's work is also done before each compilation, so it can go.
 * Call this before tslab is loaded.
 */
function allowFolderChanges(): void {
  const requireFromTslab = requireFromOurTslab();
  const compiler = requireFromTslab(COMPILER);
  requireFromTslab.cache[requireFromTslab.resolve(COMPILER)]!.exports = {
    ...compiler,
    createWatchCompilerHost(...settings: unknown[]) {
      const host = compiler.createWatchCompilerHost(...settings);
      const setTimeout = (work: () => void, delay: number): unknown =>
        work.name === "invalidateResolutionsOfFailedLookup" ? null : host.setTimeout(work, delay);
      return { ...host, setTimeout };
    },
  };
}

/** Mends the running kernel, also one that `var-bounds kernel` did not register. */
export function mendRunningKernel(): void {
  const requireFromTslab = requireFromRunningTslab();
  const usesSockets = requireFromTslab.resolve("zeromq") in requireFromTslab.cache;
  if (usesSockets) keepAllOutput(requireFromTslab);
  allowShorthand(requireFromTslab);
}

/** The packages that a cell can import in any folder, with those that their types need. */
function lentPackages(): Record<string, string> {
  const searched = requireFromOurTslab().resolve.paths("any")!;
  const dependencies = ["mathjs", "decimal.js", "fraction.js", "@types/node", "undici-types"];
  const found = dependencies.flatMap((name) => {
    const folders = [packagePath("node_modules"), ...searched].map((root) => join(root, name));
    return folders
      .filter(existsSync)
      .slice(0, 1)
      .map((folder) => [name, folder]);
  });
  return { "var-bounds": packagePath(), ...Object.fromEntries(found) };
}

/** Shows the compiler the lent packages in the last node_modules that it searches, the root's. */
function lendTypes(packages: Record<string, string>): void {
  const { sys } = requireFromOurTslab()(COMPILER);
  const modules = join(parse(process.cwd()).root, "node_modules").replaceAll("\\", "/");
  const realPath = (path: string): string => {
    const name = Object.keys(packages).find((name) => `${path}/`.startsWith(`${modules}/${name}/`));
    if (name === undefined) return path;
    return join(packages[name], path.slice(`${modules}/${name}`.length));
  };
  for (const method of ["readFile", "fileExists", "directoryExists"]) {
    const original = sys[method];
    sys[method] = (path: string, ...rest: unknown[]) => original(realPath(path), ...rest);
  }
  const { directoryExists, getDirectories } = sys;
  const types = `${modules}/@types`;
  sys.directoryExists = (path: string) => [modules, types].includes(path) || directoryExists(path);
  sys.getDirectories = (path: string) => (path === types ? ["node"] : getDirectories(path));
}

function lendCode(packages: Record<string, string>): void {
  type Resolve = (request: string, ...rest: unknown[]) => string;
  const loader = Module as unknown as { _resolveFilename: Resolve };
  const resolve = loader._resolveFilename;
  loader._resolveFilename = (request, ...rest) => {
    try {
      return resolve.call(loader, request, ...rest);
    } catch (error) {
      if (!Object.hasOwn(packages, request)) throw error;
      return createRequire(join(packages[request], "package.json")).resolve(request);
    }
  };
}

/** Loads tslab, mended. Cells can import var-bounds where it is not installed; an installed copy wins. */
function prepareTslab(): NodeJS.Require {
  const packages = lentPackages();
  lendTypes(packages);
  lendCode(packages);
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
