import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import type { Kernel } from "./kernel-client";

const GO = 'console.log("go");';
const HEAVY = "vb.ra(0.99, vb.repeat(vb.pareto({ shape: 2 }), 100), { n: 2 ** 17, threads: 2 })";
const LIGHT =
  "vb.ra(0.99, vb.repeat(vb.pareto({ shape: 2 }), 8), { n: 2 ** 15, threads: 2 }).lower";

const ENDLESS_CELLS = {
  "a plain loop": `${GO} for (;;);`,
  "a rearrangement on two threads": `${GO} for (;;) ${HEAVY};`,
  "a loop after an await": `await new Promise((done) => setTimeout(done)); ${GO} for (;;);`,
  "a loop after a show": `await vb.show(1); ${GO} for (;;);`,
  "a loop of awaits": `${GO} for (;;) await null;`,
  "a loop in a timer": `await new Promise(() => setTimeout(() => { ${GO} for (;;); }));`,
  "a flood of output": `for (;;) ${GO}`,
  "a loop of shows": `${GO} for (;;) await vb.show(1);`,
  "a wait for a thread": `${GO} Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`,
  "a wait for a promise": `${GO} await new Promise(() => {});`,
};

/** Runs a cell, and calls `press` once, when it first prints. */
export async function whenBusy(kernel: Kernel, code: string, press: () => Promise<unknown>) {
  let pressed: Promise<unknown> | undefined;
  const answer = await kernel.execute(
    code,
    ({ type }) => type === "stream" && (pressed ??= press()),
  );
  return { ...answer, pressed: await pressed };
}

/** The tests of an interrupt by message, which are the same on every system. */
export function testStopButton(kernel: () => Kernel) {
  const stop = (code: string) =>
    whenBusy(kernel(), code, () => kernel().control("interrupt_request"));
  let light: string;

  test("a message stops the cell that first imports the library, and names its line", async () => {
    await kernel().execute("const kept = [6, 7];");
    const { reply, pressed } = await stop(
      `import { pareto } from "var-bounds";\n${GO}\nfor (;;) pareto({ shape: 2 });`,
    );
    expect(pressed).toMatchObject({ type: "interrupt_reply", content: { status: "ok" } });
    expect(reply.traceback).toEqual([
      `Cell [${reply.execution_count}], line 3:\n    for (;;) pareto({ shape: 2 });`,
      "Error: Interrupted.",
    ]);
    light = (await kernel().execute(`import * as vb from "var-bounds"; ${LIGHT}`)).text;
    expect(Number(light)).toBeCloseTo(2 * Math.sqrt((8 * 7) / 0.01) - 8, 1);
  });

  test.each(Object.entries(ENDLESS_CELLS))(
    "a message stops %s, and the variables stay",
    async (_, code) => {
      expect((await stop(code)).reply).toMatchObject({ status: "error", evalue: "Interrupted." });
      const after = await kernel().execute(`await vb.show(kept[0] * kept[1]); ${LIGHT}`);
      expect(after.outputs.map(({ content }) => content.data["text/plain"])).toEqual([
        "42",
        light.trim(),
      ]);
    },
  );

  test("a variable keeps its value if the cell that would replace it is stopped", async () => {
    await stop(`${GO} for (;;); const kept = [0];`);
    expect((await kernel().execute("kept.join()")).text).toContain("6,7");
  });

  test("a message stops a study in good order, which frees its file", async () => {
    const study = '{ ...vb.paperStudy("ara"), replications: 200 }, { out: "a.jsonl", workers: 1 }';
    const { reply } = await stop(`const running = vb.runStudy(${study}); ${GO} await running;`);
    expect(reply.evalue).toBe("Interrupted.");
    const isLocked = 'import { existsSync } from "fs"; existsSync("a.jsonl.lock")';
    const locked = async () => (await kernel().execute(isLocked)).text;
    await expect.poll(locked, { timeout: 30_000 }).toBe("false\n");
  });

  test("a message on the shell channel, where VS Code has sent it, stops a cell too", async () => {
    const press = () => kernel().request("interrupt_request", {});
    expect((await whenBusy(kernel(), `${GO} for (;;);`, press)).reply.evalue).toBe("Interrupted.");
  });

  test("a message to an idle kernel leaves the next cell alone", async () => {
    await kernel().control("interrupt_request");
    await kernel().execute("1");
    const slow = "for (const end = Date.now() + 500; Date.now() < end; ); await vb.show(1); 2";
    expect(await kernel().execute(slow)).toMatchObject({ status: "ok", text: "2\n" });
  });

  test("a busy kernel has a heartbeat, and shuts down on request", async () => {
    await kernel().request("execute_request", { code: "for (;;);" });
    expect(await kernel().ping("alive?")).toBe("alive?");
    const { content } = await kernel().control("shutdown_request", { restart: true });
    expect(content).toEqual({ status: "ok", restart: true });
    expect(await kernel().exited).toEqual([0, null]);
  });
}

/**
 * A program that starts a kernel as Jupyter does, and dies when a file "die" appears. `detached`
 * keeps Node on Windows from ending the kernel itself.
 */
export const JUPYTER_STAND_IN = `
const env = { ...process.env, JPY_PARENT_PID: process.platform === "win32" ? 420 : process.pid };
const options = { env, detached: true, stdio: "ignore" };
require("child_process").spawn(process.execPath, process.argv.slice(2), options);
setInterval(() => require("fs").existsSync("die") && process.exit(), 50);`;

/** Lets the stand-in die under a busy kernel, which runs in `folder` and must then end. */
export async function expectToEndWithJupyter(kernel: Kernel, folder: string) {
  const note = 'import * as fs from "fs"; process.on("exit", () => fs.writeFileSync("ended", ""));';
  // The kernel looks for Jupyter once a second, and must find it while it lives.
  const lives = await kernel.execute(
    `${note} await new Promise((done) => setTimeout(done, 1200));`,
  );
  expect(lives.status).toBe("ok");
  // The loop has an end only so that a failing test leaves nothing running.
  const code = `fs.writeFileSync("die", ""); for (const end = Date.now() + 40e3; Date.now() < end; ); process.abort();`;
  await kernel.request("execute_request", { code });
  await expect.poll(() => existsSync(join(folder, "ended")), { timeout: 30_000 }).toBe(true);
}
