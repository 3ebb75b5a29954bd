import Module from "node:module";
import path from "node:path";
import { expandShorthand } from "./expand-shorthand";
import { COMPILER, replaceInCompiler, requireFromRunningTslab } from "./modules";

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
export function allowShorthand(requireFromTslab: NodeJS.Require): void {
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
export function allowFolderChanges(): void {
  replaceInCompiler((compiler) => ({
    createWatchCompilerHost(...settings: unknown[]) {
      const host = compiler.createWatchCompilerHost(...settings);
      const setTimeout = (work: () => void, delay: number): unknown =>
        work.name === "invalidateResolutionsOfFailedLookup" ? null : host.setTimeout(work, delay);
      return { ...host, setTimeout };
    },
  }));
}

/** Node's `path`, but that `relative` starts with ".." for all that lies outside, on any drive. */
export function pathAcrossDrives(paths: typeof path): typeof path {
  function relative(from: string, to: string): string {
    const way = paths.relative(from, to);
    return paths.isAbsolute(way) ? `..${paths.sep}${way}` : way;
  }
  return { ...paths, relative };
}

/**
 * tslab's converter takes a file to lie inside a folder unless the way there starts with "..". No
 * way leads to another of Windows' drives, so it looks for such a file, even the types of `Math`,
 * in its own folder. This loads the converter with a `path` that suits it.
 */
export function allowOtherDrives(requireFromTslab: NodeJS.Require): void {
  const converter = requireFromTslab.resolve("./converter");
  const { require } = Module.prototype;
  Module.prototype.require = function (this: Module, id: string) {
    const isMended = id === "path" && this.filename === converter;
    return isMended ? pathAcrossDrives(path) : require.call(this, id);
  };
  try {
    requireFromTslab(converter);
  } finally {
    Module.prototype.require = require;
  }
}

/** Mends the running kernel, also one that `var-bounds kernel` did not register. */
export function mendRunningKernel(): void {
  const requireFromTslab = requireFromRunningTslab();
  const usesSockets = requireFromTslab.resolve("zeromq") in requireFromTslab.cache;
  if (usesSockets) keepAllOutput(requireFromTslab);
  allowShorthand(requireFromTslab);
}
