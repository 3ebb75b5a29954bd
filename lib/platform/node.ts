// Importing this file gives the core what it needs of Node.
import { existsSync, readFileSync } from "node:fs";
import { totalmem } from "node:os";
import { workerThreads } from "./on-demand";
import { setPlatform, type Thread } from "../core/support/platform";
import { packagePath, requireLazily } from "./package-files";

function startThread(onExit: () => void): Thread | null {
  const { MessageChannel, receiveMessageOnPort, Worker } = workerThreads();
  const { port1, port2 } = new MessageChannel();
  try {
    const options = { workerData: port2, transferList: [port2], execArgv: [] };
    new Worker(packagePath("dist", "workers", "rearrange.js"), options)
      .on("error", (error) => process.emitWarning(`var-bounds lost its second thread: ${error}`))
      .on("exit", onExit)
      .unref();
  } catch {
    // Node's permission model can forbid threads, and one thread gives the same results.
    return null;
  }
  return {
    send: (message) => port1.postMessage(message),
    receive: () => receiveMessageOnPort(port1)?.message,
  };
}

setPlatform({
  // Git Bash sets MSYSTEM.
  hasWindowsShell: process.platform === "win32" && !process.env.MSYSTEM,
  memory: () => Math.min(totalmem(), process.constrainedMemory() || Infinity),
  asset(name) {
    const path = packagePath(name === "kernel.wasm" ? "dist" : "data", name);
    if (!existsSync(path)) throw new Error(`${path} is missing. Run "npm run build".`);
    return readFileSync(path);
  },
  startThread,
  cpuSeconds() {
    // Windows counts processor time in ticks of 16 ms, which is more than a small run takes.
    if (process.platform === "win32") return performance.now() / 1000;
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  seedrandom: (seed) => requireLazily("seedrandom")(seed),
  specialFunction: (name) => requireLazily(`@stdlib/math-base-special-${name}`),
  // The single-file build loads ten times faster than "mathjs".
  mathjs: (settings) => requireLazily("mathjs/lib/browser/math.js").create(settings),
});
