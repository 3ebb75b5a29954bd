import { spawn } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { mayEnd } from "../../lib/notebook/protocol/stop-cell";
import { drawHeadless } from "../../lib/notebook/svg/headless-plotly";
import { packagePath } from "../../lib/platform/package-files";
import { run } from "../cli/command";
import { scratchFolders } from "../scratch";
import { testWithSignals } from "../signals";
import { connectKernel, connectTo, type Kernel } from "./kernel-client";
import { expectToEndWithJupyter, JUPYTER_STAND_IN, testStopButton, whenBusy } from "./stop-button";

const scratch = scratchFolders();
const KERNEL = packagePath("dist", "workers", "kernel.js");

describe("the stop button", () => {
  let kernel: Kernel;
  beforeAll(async () => void (kernel = await connectKernel([KERNEL], scratch(), scratch())));
  afterAll(() => kernel.close());
  testStopButton(() => kernel);
});

const CELL = "    at notebook-cell-3:2:1";
const AWAITING_CELL = "    at async notebook-cell-3:2:1";

test.each([
  ["a cell's own code", [CELL], true, true],
  ["a function that a cell awaits", ["    at fit (index.js:1:1)", AWAITING_CELL], false, true],
  ["an import", ["    at Module._load (node:internal/modules/cjs/loader:1:1)", CELL], false, true],
  ["Plotly", [`    at async ${drawHeadless.name} (index.js:1:1)`, AWAITING_CELL], false, false],
  ["the compiler", ["    at convert (converter.js:1:1)"], false, false],
])("%s, with the stack %j, may be ended at once: %s, and later: %s", (_, frames, ...verdicts) => {
  expect([200, 10_000].map((ms) => mayEnd(["Error", ...frames].join("\n"), ms))).toEqual(verdicts);
});

testWithSignals(
  "a message stops a program that a cell waits for, and SIGINT still works after it",
  async () => {
    const options = { cwd: scratch(), detached: true, stdio: "ignore" } as const;
    const start = (file: string) => spawn(process.execPath, [KERNEL, file], options);
    const kernel = await connectTo(start, scratch());
    onTestFinished(kernel.close);
    const press = () => kernel.control("interrupt_request");
    const sleep =
      'import { execSync } from "child_process"; console.log(1); execSync("sleep 150");';
    for (const code of [sleep, "console.log(1); for (;;);"]) {
      expect((await whenBusy(kernel, code, press)).status).toBe("error");
    }
    const wait = "setTimeout(() => console.log(1), 100); await new Promise(() => {});";
    expect((await whenBusy(kernel, wait, async () => kernel.interrupt())).status).toBe("error");
    void kernel.request("execute_request", { code: "process.exit(3)" });
    expect(await kernel.exited).toEqual([3, null]);
  },
);

test("a busy kernel ends when its Jupyter dies", async () => {
  const folder = scratch();
  writeFileSync(join(folder, "jupyter.cjs"), JUPYTER_STAND_IN);
  const kernel = await connectKernel(["jupyter.cjs", KERNEL], folder, scratch());
  onTestFinished(kernel.close);
  await expectToEndWithJupyter(kernel, folder);
});

test("a kernel without its connection file says so and ends", async () => {
  const { status, stderr } = await run(process.execPath, [KERNEL, "none.json"], scratch());
  expect([status, stderr]).toEqual([1, expect.stringContaining("cannot serve none.json: ENOENT")]);
});
