import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test, vi } from "vitest";
import { codeCell, markdownCell } from "../../lib/notebook/ipynb";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { scratchFolders } from "../scratch";
import { testWithSignals } from "../signals";
import { CLI, varBounds, writeNotebook } from "./command";

const scratch = scratchFolders();

describe("in a folder where var-bounds is not installed", () => {
  const folder = scratch();
  const read = (name: string) => readFileSync(join(folder, "out", name), "utf8");
  let first: Awaited<ReturnType<typeof varBounds>>;

  beforeAll(async () => {
    writeNotebook(
      join(folder, "1-good.ipynb"),
      markdownCell("# A good one\n\nIs $x^2$ fine? See [the bad one](2-bad.ipynb)."),
      codeCell('import { linearSpace, show } from "var-bounds";\nawait show({ sum: 40 + 2 });'),
      codeCell("console.log(1000 + 234, linearSpace(0, 1, 3).length);", ["solution"]),
    );
    writeNotebook(
      join(folder, "2-bad.ipynb"),
      markdownCell("# A bad one"),
      codeCell('throw new Error("out of luck");'),
    );
    first = await varBounds(["notebooks"], folder);
  });

  test("a notebook gets an executed copy, a page and a line in the contents", () => {
    const paths = ["1-good.ipynb", "1-good.html", "index.html"].map((name) => join("out", name));
    expect(first.stdout.trim().split("\n")).toEqual(paths);
    const { cells } = readNotebook(join(folder, "out", "1-good.ipynb"));
    expect(cells[2]).toMatchObject({ execution_count: 2, outputs: [{ text: "1234 3\n" }] });
    expect(read("1-good.html")).toMatch(/class="katex".*hljs-keyword.*>42<.*1234 3/s);
    expect(read("index.html")).toContain('href="1-good.html">A good one</a>');
  });

  test("a failing cell fails the command and is named, without a stack trace", () => {
    expect(first.status).toBe(1);
    expect(first.stderr).toMatch(/2-bad\.ipynb, cell 2 .*Error: out of luck/s);
    expect(first.stderr).not.toMatch(/^\s+at /m);
    expect(existsSync(join(folder, "out", "2-bad.html"))).toBe(false);
    expect(read("1-good.html")).not.toMatch(/href="2-bad/);
  });

  test("a second run replaces our output; --student drops solutions and --no-code code", async () => {
    const args = ["notebooks", "1-good.ipynb", "--student", "--no-code"];
    expect((await varBounds(args, folder)).status).toBe(0);
    expect(read("1-good.html")).toContain(">42<");
    expect(read("1-good.html")).not.toMatch(/1234 3|linearSpace/);
    expect(read("1-good.ipynb")).not.toMatch(/1000 \+ 234|1234 3/);
  });

  test("output that the user has edited is replaced only with --force", async () => {
    appendFileSync(join(folder, "out", "1-good.html"), "my notes");
    const refused = await varBounds(["notebooks", "1-good.ipynb"], folder);
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("--force") });
    expect(read("1-good.html")).toContain("my notes");
    expect((await varBounds(["notebooks", "1-good.ipynb", "--force"], folder)).status).toBe(0);
    expect(read("1-good.html")).not.toContain("my notes");
  });

  test("a notebook is never replaced by its own copy", async () => {
    const { status, stderr } = await varBounds(["notebooks", "--out", ".", "--force"], folder);
    expect([status, stderr]).toEqual([2, expect.stringContaining("its own copy")]);
  });
});

test("a user's own index.html stops the command before any notebook runs", async () => {
  const [folder, out] = [scratch(), scratch()];
  writeNotebook(join(folder, "a.ipynb"), codeCell('require("fs").writeFileSync("ran", "");'));
  writeFileSync(join(out, "index.html"), "mine");
  expect((await varBounds(["notebooks", "--out", out], folder)).status).toBe(2);
  expect(readFileSync(join(out, "index.html"), "utf8")).toBe("mine");
  expect(existsSync(join(folder, "ran"))).toBe(false);
});

testWithSignals("an interrupt ends the command and its kernel, and writes nothing", async () => {
  const folder = scratch();
  const code = 'require("fs").writeFileSync("pid", String(process.pid)); for (;;);';
  writeNotebook(join(folder, "a.ipynb"), codeCell(code));
  const command = spawn(process.execPath, [CLI, "notebooks"], { cwd: folder, stdio: "ignore" });
  const readPid = () => Number(readFileSync(join(folder, "pid"), "utf8"));
  await vi.waitFor(() => expect(readPid()).toBeGreaterThan(0), { timeout: 100_000 });
  command.kill("SIGINT");
  expect(await once(command, "close")).toEqual([130, null]);
  expect(() => process.kill(readPid(), 0)).toThrow("ESRCH");
  expect(existsSync(join(folder, "out"))).toBe(false);
});

test("a relative SMI_PRICES is read from where the command ran, not the notebook's folder", async () => {
  const [folder, elsewhere] = [scratch(), scratch()];
  writeFileSync(join(folder, "prices.csv"), "found");
  const code = 'require("fs").readFileSync(process.env.SMI_PRICES, "utf8") + " them"';
  writeNotebook(join(elsewhere, "a.ipynb"), codeCell(code));
  await varBounds(["notebooks", elsewhere], folder, { SMI_PRICES: "prices.csv" });
  expect(readFileSync(join(folder, "out", "a.html"), "utf8")).toContain("found them");
});
