import { copyFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { windowsWord } from "../../lib/core/support/shell-words";
import { codeCell } from "../../lib/notebook/ipynb";
import { readNotebook } from "../../lib/notebook/read-notebook";
import { packagePath } from "../../lib/platform/package-files";
import { readStudy } from "../../lib/studies/results/read-study";
import { runStudy } from "../../lib/studies/run-study";
import { describeWith } from "../browser/programs";
import { varBounds as onThisSystem, writeNotebook } from "../cli/command";
import { PRINT_ARGUMENTS, USUAL_WORDS } from "../core/support/shell-words";
import { connectTo, type Kernel } from "../notebook/kernel-client";
import { expectToEndWithJupyter, JUPYTER_STAND_IN, testStopButton } from "../notebook/stop-button";
import { scratchFolders } from "../scratch";
import { smallStudy } from "../studies/small-study";
import { install, tarball } from "./installing";
import { startWine, type Wine } from "./wine";

const scratch = scratchFolders();

const HOME = "C:\\Jörg Müller";
const CLI = `${HOME}\\node_modules\\var-bounds\\dist\\cli.js`;

describeWith(["wine", "node.exe"], "installed for Windows' Node, under wine", () => {
  let wine: Wine, home: string;

  async function varBounds(args: string[], folder = home) {
    const { status, stdout, stderr } = await wine.run(["node", CLI, ...args], folder);
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  }

  /** Runs a line in cmd.exe. Linux cannot hand wine a line as it is typed, but Windows' Node can. */
  function paste(line: string) {
    const program = `require("child_process").execSync(${JSON.stringify(line)}, { stdio: "inherit" });`;
    writeFileSync(join(home, "paste.cjs"), program);
    return wine.run(["node", "paste.cjs"], home);
  }

  beforeAll(async () => {
    const [started, packed] = await Promise.all([startWine(scratch()), tarball(scratch())]);
    wine = started;
    home = join(wine.drives.c, HOME.slice(3));
    mkdirSync(home);
    // Windows' npm cannot reach a registry from under wine.
    await install(home, packed, "--os=win32", "--cpu=x64", "--ignore-scripts");
    copyFileSync(packagePath("data", "simulated-prices.csv"), join(home, "prices.csv"));
  });
  afterAll(() => wine?.close());

  test("analyze --bootstrap gives this system's numbers", async () => {
    const args = ["analyze", "pri*.CSV", "--bootstrap", "--replications", "40", "--json"];
    const { worst, estimationError } = JSON.parse(await varBounds(args));
    const here = JSON.parse((await onThisSystem(args.with(1, "prices.csv"), home)).stdout);
    expect(worst.value / here.worst.value).toBeCloseTo(1, 9);
    expect(estimationError.replications).toBe(40);
    expect(estimationError.upper / here.estimationError.upper).toBeCloseTo(1, 6);
  });

  test("a study's shards, merged by a wildcard from another drive, are the study", async () => {
    // As Windows PowerShell's > writes it.
    writeFileSync(join(home, "study.json"), `\uFEFF${JSON.stringify(smallStudy())}`, "utf16le");
    for (const i of [1, 2]) {
      await varBounds([
        "study",
        "study.json",
        "--shard",
        `${i}/2`,
        "--out",
        `D:\\parts\\a-${i}.jsonl`,
      ]);
    }
    await varBounds(["study", "merge", "D:\\parts\\a-*.jsonl", "--out", "all.jsonl"]);
    const { runs, complete } = await readStudy(join(home, "all.jsonl"));
    const near = (await runStudy(smallStudy())).runs.map(({ seed, lower, upper }) => ({
      seed,
      lower: expect.closeTo(lower, 8),
      upper: expect.closeTo(upper, 8),
    }));
    expect([complete, runs]).toMatchObject([true, near]);
    expect(Math.min(...runs.map(({ seconds }) => seconds))).toBeGreaterThan(0);
  });

  test.each([
    ["beside the package", HOME, () => home],
    ["on a second drive", "d:\\", () => wine.drives.d],
  ])("a notebook with a study and a module of its own runs %s", async (_, place, folder) => {
    writeFileSync(join(folder(), "mine.ts"), "export const sizes = [32, 64];\r\n");
    const cells = [
      'import * as vb from "var-bounds";\r\nimport { sizes } from "./mine";',
      `const study = vb.defineStudy({ n: sizes }, ({ n }) =>
        ({ margins: vb.paperPortfolio("LL", 4), options: { n } }), { replications: 2 });`,
      "Math.sqrt((await vb.runStudy(study, { workers: 1 })).runs.length)",
    ];
    writeNotebook(join(folder(), "Übung 1.ipynb"), ...cells.map((code) => codeCell(code)));
    const out = basename(folder()) + " out";
    await varBounds(["notebooks", `${place}\\*.ipynb`, "--out", out]);
    const { outputs } = readNotebook(join(home, out, "Übung 1.ipynb")).cells[2];
    expect(outputs!.at(-1)).toMatchObject({ data: { "text/plain": "2" } });
    expect(existsSync(join(home, out, "Übung 1.html"))).toBe(true);
  });

  test("cmd.exe passes on a suggested word", async () => {
    writeFileSync(join(home, "print.cjs"), PRINT_ARGUMENTS);
    const { stdout } = await paste(`node print.cjs ${USUAL_WORDS.map(windowsWord).join(" ")}`);
    expect(JSON.parse(stdout)).toEqual(USUAL_WORDS);
  });

  test("a suggested command can be pasted into cmd.exe", async () => {
    const rows = Array.from({ length: 200 }, (_, i) =>
      [1, 2].map((k) => 1 / Math.sqrt(((i * 37 * k) % 211) + 1)).join(";"),
    );
    mkdirSync(join(home, "my data"));
    writeFileSync(join(home, "my data", "S&P US$m.csv"), `A;B\r\n${rows.join("\r\n")}\r\n`);
    const refusal = await wine.run(
      ["node", CLI, "analyze", "my data\\S&P US$m.csv", "--json"],
      home,
    );
    const [, suggested] = /^ {2}var-bounds (analyze .*)$/m.exec(refusal.stderr)!;
    const { stdout, stderr } = await paste(
      `node node_modules\\var-bounds\\dist\\cli.js ${suggested}`,
    );
    expect(stdout, stderr).toContain('"worst"');
  });

  test("a file that is open is replaced once it is free, or else kept, with the reason", async () => {
    const program = `
      const [vb, fs, { Worker }] = ["var-bounds", "fs", "worker_threads"].map(require);
      const save = (results) => vb.saveStudy(results, "open.csv", { force: true });
      vb.paperResults("study-1").then(async (results) => {
        fs.writeFileSync("open.csv", "mine");
        const file = fs.openSync("open.csv", "r");
        await save(results).catch(({ message }) => console.log(message));
        console.log(fs.readFileSync("open.csv", "utf8"), fs.readdirSync(".").filter((name) => /tmp$/.test(name)));
        const closer = new Worker("setTimeout(() => require('fs').closeSync(" + file + "), 300)", { eval: true, trackUnmanagedFds: false });
        closer.on("online", () => save(results).then(() => console.log("replaced")));
      });`;
    writeFileSync(join(home, "open.cjs"), program);
    expect((await wine.run(["node", "open.cjs"], home)).stdout).toMatch(
      /^open.csv cannot be written: .* If another program has it open.*\nmine \[]\nreplaced\n$/,
    );
  });

  test("an output whose name differs from another's only in case is refused", async () => {
    const args = ["study", "study-1", "--out", "runs.jsonl", "--csv", "RUNS.jsonl", "--force"];
    const { status, stderr } = await wine.run(["node", CLI, ...args], home);
    expect([status, stderr]).toEqual([2, expect.stringContaining("--csv needs a file of its own")]);
  });

  describe("the registered kernel, on a second drive", () => {
    let argv: string[], kernel: Kernel;
    const started: ReturnType<Wine["start"]>[] = [];
    function connect(args: string[]) {
      const start = () => {
        started.push(wine.start(args.with(-1, "D:\\connection.json"), wine.drives.d));
        return started.at(-1)!;
      };
      return connectTo(start, wine.drives.d);
    }

    beforeAll(async () => {
      await varBounds(["kernel", "--prefix", "env"]);
      const spec = join(home, "env", "share", "jupyter", "kernels", "tslab", "kernel.json");
      ({ argv } = JSON.parse(readFileSync(spec, "utf8")));
      kernel = await connect(argv);
    });
    afterAll(() => kernel?.close());

    testStopButton(() => kernel);

    test("has not crashed on its way out", () => {
      expect(readFileSync(started[0].logs[1], "utf8")).not.toMatch(/page fault|var-bounds/);
    });

    test("ends when its Jupyter dies", async () => {
      writeFileSync(join(wine.drives.d, "jupyter.cjs"), JUPYTER_STAND_IN);
      const orphan = await connect(argv.toSpliced(1, 0, "jupyter.cjs"));
      onTestFinished(orphan.close);
      await expectToEndWithJupyter(orphan, wine.drives.d);
    });
  });
});
