// The kernel that Jupyter talks to. tslab compiles, runs and completes the code; the replies are
// written here, by version 5.3 of the protocol, and ../protocol/ carries them.
import { setTimeout as sleep } from "node:timers/promises";
import { openSockets } from "../protocol/sockets";
import { CELL_ENDED } from "../protocol/stop-cell";
import type { Request } from "../protocol/wire";
import { COMPILER, requireFromOurTslab } from "./modules";
import { type Cursor, type Publish, startSession } from "./session";

type Content = Request["content"];

/** Time to read the requests that were sent while a failing cell kept the thread. */
const DRAIN_MS = 50;

/** The protocol counts a position in code points and tslab in UTF-16 units, of which an emoji has two. */
function inUnits({ code, cursor_pos }: Content): Cursor {
  const before = [...String(code)].slice(0, Number(cursor_pos ?? Infinity));
  return { code: String(code), cursor_pos: before.join("").length };
}

function inCodePoints(code: string, units: number): number {
  return [...code.slice(0, units)].length;
}

/** Serves Jupyter on the sockets that its connection file names. */
export function startKernel(connectionFile: string): void {
  const send = openSockets(connectionFile, {
    onRequest,
    onInterrupt: (stack) => session.interrupt(stack),
  });
  const session = startSession();
  const { handler } = session;
  let count = 0;
  let failures = 0;
  let queue: Promise<unknown> = Promise.resolve();

  async function execute({ origin, content }: Request): Promise<object> {
    const { code, silent, store_history, stop_on_error, user_expressions } = content;
    const publish = (type: string, content: object): void => {
      if (!silent) send(origin, type, content);
    };
    if (!silent && store_history !== false) count++;
    publish("execute_input", { code, execution_count: count });
    const failure = await session.execute(String(code), count, publish);
    if (!failure) {
      const values = await evaluateAll(user_expressions ?? {}, publish);
      return { status: "ok", execution_count: count, payload: [], user_expressions: values };
    }
    if (!silent && stop_on_error !== false) {
      await sleep(DRAIN_MS);
      failures++;
    }
    publish("error", failure);
    return { status: "error", execution_count: count, ...failure };
  }

  async function evaluateAll(expressions: object, publish: Publish): Promise<object> {
    const values: [string, object][] = [];
    for (const [name, expression] of Object.entries(expressions)) {
      values.push([name, await session.evaluate(String(expression), count, publish)]);
    }
    return Object.fromEntries(values);
  }

  function kernelInfo(): object {
    const info = handler.handleKernel();
    const { version } = requireFromOurTslab()(COMPILER);
    return { ...info, language_info: { ...info.language_info, version }, help_links: [] };
  }

  function complete({ content }: Request): object {
    const cursor = inUnits(content);
    const found = handler.handleComplete(cursor);
    const cursor_start = inCodePoints(cursor.code, found.cursor_start);
    return { ...found, cursor_start, cursor_end: inCodePoints(cursor.code, found.cursor_end) };
  }

  const repliers = new Map<string, (request: Request) => object>([
    ["execute_request", execute],
    ["kernel_info_request", kernelInfo],
    ["complete_request", complete],
    ["inspect_request", ({ content }) => handler.handleInspect(inUnits(content))],
    ["is_complete_request", ({ content }) => handler.handleIsComplete(inUnits(content))],
    ["comm_info_request", () => ({ comms: {} })],
  ]);

  /** `isLate` tells that the request was already waiting when a cell failed. */
  async function answer(request: Request, isLate: boolean): Promise<void> {
    const { origin } = request;
    const replier = repliers.get(origin.header.msg_type);
    const reply = (content: object): void =>
      send(origin, origin.header.msg_type.replace(/request$/, "reply"), content);
    send(origin, "status", { execution_state: "busy" });
    try {
      if (isLate && replier === execute) reply({ status: "aborted" });
      else if (replier) reply({ status: "ok", ...(await replier(request)) });
    } catch (thrown) {
      reply({ status: "error", ...session.describe(thrown) });
    }
    send(origin, "status", { execution_state: "idle" });
  }

  /** The shell's requests take turns, so that "busy" and "idle" enclose each one's work. */
  function onRequest(request: Request): void {
    if (request.origin.channel !== "shell") return void answer(request, false);
    const failuresBefore = failures;
    queue = queue.then(() => answer(request, failuresBefore < failures));
  }

  function report(thrown: unknown): void {
    if (thrown !== CELL_ENDED) console.error(session.describe(thrown).traceback.join("\n"));
  }
  process.on("uncaughtException", report).on("unhandledRejection", report);
}
