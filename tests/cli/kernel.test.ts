import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { userDataFolder } from "../../lib/notebook/register-kernel";
import { scratchFolders } from "../scratch";
import { varBounds } from "./command";

const scratch = scratchFolders();

test("kernel registers absolute paths with nothing on the PATH, and may be repeated", async () => {
  const folder = scratch();
  const env = { JUPYTER_DATA_DIR: folder, PATH: "" };
  expect((await varBounds(["kernel"], folder, env)).status).toBe(0);
  const { argv, interrupt_mode } = JSON.parse(
    readFileSync(join(folder, "kernels/tslab/kernel.json"), "utf8"),
  );
  expect([argv[0], existsSync(argv[1]), argv[2]]).toEqual([
    process.execPath,
    true,
    "{connection_file}",
  ]);
  expect(interrupt_mode).toBe("message");
  expect((await varBounds(["kernel"], folder, env)).status).toBe(0);
});

test("kernel replaces another's tslab kernel only with --force", async () => {
  const prefix = scratch();
  const spec = join(prefix, "share/jupyter/kernels/tslab/kernel.json");
  mkdirSync(join(spec, ".."), { recursive: true });
  writeFileSync(spec, "{}");
  expect((await varBounds(["kernel", "--prefix", prefix], prefix)).status).toBe(2);
  expect(readFileSync(spec, "utf8")).toBe("{}");
  expect((await varBounds(["kernel", "--prefix", prefix, "--force"], prefix)).status).toBe(0);
  expect(readFileSync(spec, "utf8")).toContain("kernel.js");
});

test.each([
  ["darwin", {}, join(homedir(), "Library", "Jupyter")],
  ["darwin", { JUPYTER_PLATFORM_DIRS: "Off" }, join(homedir(), "Library", "Jupyter")],
  [
    "darwin",
    { JUPYTER_PLATFORM_DIRS: "1" },
    join(homedir(), "Library/Application Support/Jupyter"),
  ],
  ["win32", { APPDATA: "roaming", LOCALAPPDATA: "local" }, join("roaming", "jupyter")],
  [
    "win32",
    { APPDATA: "roaming", LOCALAPPDATA: "local", JUPYTER_PLATFORM_DIRS: "1" },
    join("local", "Jupyter"),
  ],
  ["linux", { XDG_DATA_HOME: "data", JUPYTER_PLATFORM_DIRS: "1" }, join("data", "jupyter")],
  ["darwin", { JUPYTER_DATA_DIR: "mine", JUPYTER_PLATFORM_DIRS: "1" }, "mine"],
])("on %s with %j the kernel goes where Jupyter looks", (platform, env, folder) => {
  expect(userDataFolder(env, platform)).toBe(folder);
});

test("jupyter says what to install where there is no Jupyter", async () => {
  const { status, stderr } = await varBounds(["jupyter"], scratch(), { PATH: scratch() });
  expect([status, stderr]).toEqual([1, expect.stringContaining("pip install jupyterlab")]);
});
