import { join, resolve, win32 } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { pathAcrossDrives } from "../../lib/notebook/tslab/mends";
import { packagePath, requireLazily } from "../../lib/platform/package-files";
import { scratchFolders } from "../scratch";
import { testWithSignals } from "../signals";
import { connectKernel, type Message } from "./kernel-client";

const scratch = scratchFolders();
const plainTslab = [requireLazily.resolve("tslab/bin/tslab"), "kernel", "--config-path"];

describe.each([
  ["our kernel, in an empty folder", [packagePath("dist", "workers", "kernel.js")], scratch()],
  ["tslab's own kernel, in the checkout", plainTslab, packagePath("lib")],
])("%s", (_, args, folder) => {
  let kernel: Awaited<ReturnType<typeof connectKernel>>;
  beforeAll(async () => void (kernel = await connectKernel(args, folder, scratch())));
  afterAll(() => kernel.close());

  test("delivers 2,000 outputs, even from the cell that imports the library", async () => {
    const { status, text } = await kernel.execute(
      'import * as vb from "var-bounds";\nfor (let i = 0; i < 2000; i++) console.log(vb && i);',
    );
    expect(status).toBe("ok");
    expect(text.trim().split("\n").map(Number)).toEqual([...Array(2000).keys()]);
  });

  test.each([
    ['vb.pareto({ shape: "2" })', "not assignable to type 'number'"],
    ["vb.ra(0.99)", "Expected 2-3 arguments"],
    ["vb.rearrange([[1, 2]]).matrix.column(0).push(1)", "does not exist on type 'Float64Array'"],
    ["vb.rearrange([[1, 2]]).rowSums.push(1)", "does not exist on type 'Float64Array'"],
  ])("refuses the wrong call %s as a type error", async (code, complaint) => {
    const { status, text } = await kernel.execute(code);
    expect([status, text]).toEqual(["error", expect.stringContaining(complaint)]);
  });

  test("takes a shorthand property that names a variable of an earlier cell", async () => {
    await kernel.execute("const shape = 2;");
    const { text } = await kernel.execute("Math.round(vb.pareto({ shape }).quantile(0.99))");
    expect(text).toBe("9\n");
  });

  test("sends a figure as one output in four forms", async () => {
    const { outputs } = await kernel.execute(
      "await vb.show({ data: [{ y: [1, 2] }], layout: {} })",
    );
    expect(outputs.map(({ content }) => Object.keys(content.data).sort())).toEqual([
      ["application/vnd.plotly.v1+json", "image/svg+xml", "text/html", "text/plain"],
    ]);
  });

  const smallRun = "vb.ra(0.99, vb.repeat(vb.pareto({ shape: 2 }), 8), { n: 2 ** 15 }).lower";

  testWithSignals(
    "shows a bar for a long run, stops it on an interrupt, and stays usable",
    async () => {
      const before = await kernel.execute(smallRun);
      const endless = `for (;;) vb.ra(0.99, vb.repeat(vb.pareto({ shape: 2 }), 100), { n: 2 ** 17 });`;
      const { status, outputs } = await kernel.execute(endless, ({ type }: Message) => {
        if (type === "display_data") kernel.interrupt();
      });
      expect(status).toBe("error");
      expect(outputs[0].content.data["text/html"]).toContain("<progress");
      const after = await kernel.execute(smallRun);
      expect([after.status, after.text]).toEqual(["ok", before.text]);
    },
  );

  testWithSignals("ends a synchronous loop that follows a show", async () => {
    let isSent = false;
    const loop = 'await vb.show("first"); console.log("looping"); for (;;);';
    const { status } = await kernel.execute(loop, ({ type }) => {
      if (type === "stream" && !isSent) isSent = kernel.interrupt();
    });
    expect(status).toBe("error");
    expect(await kernel.execute("await vb.show(1); 6 * 7")).toMatchObject({
      status: "ok",
      text: "42\n",
    });
  });

  testWithSignals("ends an asynchronous loop on an interrupt", async () => {
    const loop = "for (let turns = 0; ; turns++) await vb.show(turns);";
    const { status } = await kernel.execute(loop, ({ content }) => {
      if (content.data?.["text/plain"] === "100") kernel.interrupt();
    });
    expect(status).toBe("error");
    const { outputs } = await kernel.execute("await new Promise((done) => setTimeout(done, 100))");
    expect(outputs).toEqual([]);
  });
});

test("tslab's older compiler understands all our types, so none turns into any", () => {
  const ts = requireLazily("@tslab/typescript-for-tslab");
  const types = packagePath("dist", "types");
  const options = { lib: ["lib.es2022.d.ts"], types: ["node"], moduleResolution: 2, target: 9 };
  const program = ts.createProgram([join(types, "index.d.ts")], options);
  const ours = program
    .getSourceFiles()
    .filter(({ fileName }) => resolve(fileName).startsWith(types));
  const faults = ours.flatMap((file) => [
    ...program.getSyntacticDiagnostics(file),
    ...program.getSemanticDiagnostics(file),
  ]);
  expect(ours.length).toBeGreaterThan(20);
  expect(faults.map(({ file, messageText }) => [file.fileName, messageText])).toEqual([]);
});

test.each([
  ["D:/class/a.ts", false],
  ["D:/other/a.ts", true],
  ["C:/class/a.ts", true],
  ["//server/class/a.ts", true],
])("tslab's converter is told whether %s lies outside D:/class: %s", (file, isOutside) => {
  expect(pathAcrossDrives(win32).relative("D:/class", file).startsWith("..")).toBe(isOutside);
});
