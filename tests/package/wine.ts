import { spawn, spawnSync } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { join } from "node:path";
import { findProgram } from "../browser/launch";

/** A new wine in the empty folder `root`, with the drives C: and D: and the PATH's node.exe. */
export async function startWine(root: string) {
  const env = {
    ...process.env,
    WINEPREFIX: join(root, "wine"),
    WINEPATH: "C:\\node",
    WINEDEBUG: "-all",
    // Without this, wine offers to download .NET and a browser engine.
    WINEDLLOVERRIDES: "mscoree=;mshtml=",
    LC_ALL: "C.UTF-8",
    NODE_PATH: undefined,
    SMI_PRICES: undefined,
  };
  const drives = { c: join(root, "wine", "drive_c"), d: join(root, "d") };

  /** Node cannot write to a pipe of Linux, so the output goes to files. */
  function start(args: string[], cwd: string) {
    const logs = ["out", "err"].map((name) => join(root, `${randomUUID()}.${name}`));
    const files = logs.map((log) => fs.openSync(log, "w"));
    const child = spawn("wine", args, { cwd, env, stdio: ["ignore", ...files] });
    files.forEach((file) => fs.closeSync(file));
    return Object.assign(child, { logs });
  }

  async function run(args: string[], cwd: string) {
    const child = start(args, cwd);
    const [status] = await once(child, "exit");
    const [stdout, stderr] = child.logs.map((log) => fs.readFileSync(log, "utf8"));
    return { status, stdout, stderr };
  }

  await run(["wineboot", "--init"], root);
  await run(["winecfg", "-v", "win10"], root);
  fs.cpSync(join(findProgram("node.exe")!, ".."), join(drives.c, "node"), { recursive: true });
  const link = join(env.WINEPREFIX, "dosdevices", "d:");
  fs.mkdirSync(drives.d);
  fs.rmSync(link, { force: true });
  fs.symlinkSync(drives.d, link);

  /** Ends all that runs in this wine. */
  const close = () => void spawnSync("wineserver", ["--kill"], { env });
  return { drives, start, run, close };
}

export type Wine = Awaited<ReturnType<typeof startWine>>;
