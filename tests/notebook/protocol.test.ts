import { afterAll, beforeAll, expect, test } from "vitest";
import { packagePath } from "../../lib/platform/package-files";
import { scratchFolders } from "../scratch";
import { testWithSignals } from "../signals";
import { connectKernel } from "./kernel-client";

const scratch = scratchFolders();
let kernel: Awaited<ReturnType<typeof connectKernel>>;

const HELPERS = `import {
  pareto, ra, show, sliders,
} from "var-bounds";

interface Unused { a: 1 }
const level = 0.99;
function margin(shape: number) {

  return pareto({ shape });
}`;

beforeAll(async () => {
  kernel = await connectKernel([packagePath("dist", "workers", "kernel.js")], scratch(), scratch());
  expect((await kernel.execute(HELPERS)).reply).toMatchObject({ status: "ok", execution_count: 1 });
});
afterAll(() => kernel.close());

test("an error is one message with the user's lines, across cells, and no other frame", async () => {
  const { reply, outputs } = await kernel.execute(
    "type A = 1;\n\n// Two.\nconst a = 1, b = 2;\nmargin(a - b);",
  );
  const evalue = "shape must be a positive finite number, but is -1.";
  const traceback = [
    `Cell [${reply.execution_count}], line 5:\n    margin(a - b);`,
    "Cell [1], line 9:\n    return pareto({ shape });",
    `InputError: ${evalue}`,
  ];
  const error = { ename: "InputError", evalue, traceback };
  expect(outputs).toMatchObject([{ type: "error", content: error }]);
  expect(reply).toMatchObject({ status: "error", ...error });
});

test.each([
  ['\nconst x: number = "1";', /^Cell \[\d+], line 2:\n {4}const x.*\nCompileError: Type 'string'/],
  [
    "await null;\nawait show(1, { digits: 0 });\n1;",
    /^Cell \[\d+], line 2:\n.*\nInputError: digits/,
  ],
  [
    '\nra(level, [1, 2].map(() => () => {\n  throw new RangeError("deep");\n}));',
    /line 2:.*line 3:.*deep/s,
  ],
  ['throw "words";', /^Error: words$/],
  ['throw new Error("a", { cause: new TypeError("b") });', /Error: a\nCaused by TypeError: b$/],
  ['Promise.reject(new Error("late"))', /line 1:.*Error: late$/s],
  [
    "await sliders({ x: { values: [1, 2] } }, ({ x }) => x > 1 ? margin(level) : 0);",
    /line 1:.*uses margin, level from outside itself.*given/s,
  ],
  [
    'import { uniform } from "var-bounds"; const own = 1;\n' +
      "await sliders({ x: { values: [1, 2] } }, ({ x }) => uniform({ min: 0, max: x + own }));",
    /line 2:.*uses uniform, own from outside itself/s,
  ],
  [
    "await sliders({ x: { values: [1, 2] } }, ({ y }) => y);",
    /CompileError: Property 'y' does not/,
  ],
])("%j fails with its cause", async (code, pattern) => {
  const { status, outputs, text } = await kernel.execute(code);
  expect([status, outputs.map(({ type }) => type)]).toEqual(["error", ["error"]]);
  expect(text).toMatch(pattern);
  expect(text).not.toMatch(/tslab|node:|\.js\b/);
});

test.each([
  "({ data: [{ y: [1, 2] }], layout: {} })",
  "ra(level, [margin(2), margin(3)], { n: 8 })",
  "Math.PI",
])("the last value %s is a result in the forms that show gives", async (code) => {
  const [shown] = (await kernel.execute(`await show(${code})`)).outputs;
  const { outputs, reply } = await kernel.execute(code);
  expect(outputs).toMatchObject([
    { type: "execute_result", content: { execution_count: reply.execution_count } },
  ]);
  expect([shown.type, outputs[0].content.data]).toEqual(["display_data", shown.content.data]);
});

test("a show that is not awaited still appears, once", async () => {
  expect((await kernel.execute("show(1)")).outputs).toMatchObject([{ type: "display_data" }]);
});

testWithSignals("an interrupt ends the wait for a last value that never comes", async () => {
  const code = 'setTimeout(() => console.log("waiting"), 100); new Promise(() => {})';
  expect(
    (await kernel.execute(code, ({ type }) => type === "stream" && kernel.interrupt())).status,
  ).toBe("error");
});

test.each([
  [true, "aborted"],
  [false, "ok"],
])(
  "with stop_on_error %s, a cell that waits behind a failing one is %s",
  async (stop_on_error, status) => {
    const first = await kernel.request("execute_request", { code: "margin(0)", stop_on_error });
    const second = await kernel.request("execute_request", { code: "1" });
    expect([(await kernel.collect(first)).status, (await kernel.collect(second)).status]).toEqual([
      "error",
      status,
    ]);
    expect((await kernel.execute("2")).text).toBe("2\n");
  },
);

test("a silent request has no output and no count", async () => {
  const { execution_count } = (await kernel.execute("1")).reply;
  const id = await kernel.request("execute_request", { code: "2", silent: true });
  expect(await kernel.collect(id)).toMatchObject({ outputs: [], reply: { execution_count } });
});

test.each(["", "// 📈\n", '"📈𝛼📉"; '])(
  "completion after %j replaces just the word",
  async (start) => {
    const [before, after] = [`${start}Math.hyp`, "(3, 4); // 📈"];
    const cursor = { code: before + after, cursor_pos: [...before].length };
    const { reply } = await kernel.collect(await kernel.request("complete_request", cursor));
    const completed = [...cursor.code];
    completed.splice(reply.cursor_start, reply.cursor_end - reply.cursor_start, reply.matches[0]);
    expect(completed.join("")).toBe(`${start}Math.hypot${after}`);
  },
);

test("help after emojis is for the name at the cursor", async () => {
  const code = '"📈📈📈📈📈📈📈"; Math.abs';
  const cursor = { code, cursor_pos: [...code].length - 1 };
  const { reply } = await kernel.collect(await kernel.request("inspect_request", cursor));
  expect(reply.data["text/plain"]).toContain("Math.abs(x: number)");
});

test("user expressions are evaluated after the cell, each by itself and without output", async () => {
  const user_expressions = {
    bad: "margin(-1)",
    sum: "fresh + 1 // a remark",
    record: "{ fresh }",
    nothing: "null",
    later: "Promise.resolve(fresh)",
    unknown: "noSuchName",
  };
  const id = await kernel.request("execute_request", {
    code: "const fresh = 2;",
    user_expressions,
  });
  const { reply, outputs } = await kernel.collect(id);
  const shown = (text: unknown) => ({ status: "ok", data: { "text/plain": text }, metadata: {} });
  expect([reply.status, outputs]).toEqual(["ok", []]);
  expect(reply.user_expressions).toMatchObject({
    bad: { status: "error", ename: "InputError" },
    sum: shown("3"),
    record: shown(expect.stringMatching(/fresh\s+2/)),
    nothing: shown("null"),
    later: shown("2"),
    unknown: { status: "error", ename: "CompileError" },
  });
  expect((await kernel.execute("fresh")).reply.execution_count).toBe(reply.execution_count + 1);
});

test("a request with a wrong signature is not run", async () => {
  await kernel.execute("let signed = true;");
  await kernel.request("execute_request", { code: "signed = false" }, undefined, "another key");
  expect((await kernel.execute("signed")).text).toBe("true\n");
});

test.each(["kernel_info", "comm_info", "shutdown"])("a %s request gets its reply", async (name) => {
  const answer = await kernel.collect(await kernel.request(`${name}_request`, {}));
  expect(answer).toMatchObject({ type: `${name}_reply`, status: "ok" });
});
