// tslab compiles and runs a cell well, but reports on it only by printing: an error to one console
// method, the last value to another. A session gives tslab a console that keeps them instead, and
// publishes them as Jupyter's protocol wants. The kernel and the notebook runner both use it.
import { rememberSigintListeners } from "../interrupts";
import { bundleOf } from "../show";
import { partsOf } from "../text-forms";
import { mapCellLines } from "./cell-lines";
import type { DisplayMessage } from "./display";
import {
  type Cell,
  compileFailure,
  type Diagnostic,
  type Failure,
  scriptName,
  thrownFailure,
} from "./failure";
import { lendPackages } from "./lend-packages";
import { allowFolderChanges, allowOtherDrives, allowShorthand } from "./mends";
import { requireFromOurTslab } from "./modules";

/** A message about a cell's output, with its type and content as in the protocol. */
export type OutputMessage =
  | ["stream", { name: string; text: string }]
  | ["display_data" | "update_display_data", DisplayMessage]
  | ["execute_result", DisplayMessage & { execution_count: number }];

export type Publish = (...message: OutputMessage) => void;

/** A place in a cell's code, in UTF-16 units. */
export interface Cursor {
  code: string;
  cursor_pos: number;
}

export interface Session {
  /** tslab's own handler, which answers requests for completions and the like. */
  handler: {
    handleKernel(): { language_info: object };
    handleComplete(cursor: Cursor): { cursor_start: number; cursor_end: number };
    handleInspect(cursor: Cursor): object;
    handleIsComplete(cursor: Cursor): object;
  };
  /** Runs a cell whose execution count is `count`, and returns its error if it has one. */
  execute(code: string, count: number, publish: Publish): Promise<Failure | undefined>;
  /** An expression's value or its error, as an entry of the protocol's `user_expressions`. */
  evaluate(expression: string, count: number, publish: Publish): Promise<object>;
  /** Does what SIGINT does to a cell that waits. `stack` tells where one was ended by force. */
  interrupt(stack?: string): void;
  /** An error that no cell waited for. */
  describe(thrown: unknown): Failure;
}

/** Starts tslab in this process, whose standard output and error it takes over. */
export function startSession(): Session {
  lendPackages();
  allowFolderChanges();
  const latestLines = mapCellLines();
  const requireFromTslab = requireFromOurTslab();
  allowOtherDrives(requireFromTslab);
  allowShorthand(requireFromTslab);
  // The default of 10 frames often ends inside the library, before it reaches the cell.
  Error.stackTraceLimit = 100;

  const cells: Cell[] = [];
  let outcome: { diagnostics?: Diagnostic[]; complaints: unknown[][]; value?: unknown };
  let stopWaiting: ((reason: Error) => void) | undefined;

  const { createConverter } = requireFromTslab("./converter");
  const converter = createConverter({ isJS: false, isBrowser: false });
  let browser: { close(): void } | undefined;
  const converters = {
    node: {
      ...converter,
      convert(declarations: string, code: string) {
        const converted = converter.convert(declarations, code);
        outcome.diagnostics = converted.diagnostics;
        if (!converted.output) return converted;
        cells.at(-1)!.findLine = latestLines();
        const output = `${converted.output}\n//# sourceURL=${scriptName(cells.length - 1)}`;
        return { ...converted, output };
      },
    },
    get browser() {
      return (browser ??= createConverter({ isJS: false, isBrowser: true }));
    },
    close: () => [converter, browser].forEach((made) => made?.close()),
  };
  const executor = requireFromTslab("./executor").createExecutor(process.cwd(), converters, {
    log: (value: unknown) => (outcome.value = value),
    error: (...complaint: unknown[]) => outcome.complaints.push(complaint),
  });
  const handler = new (requireFromTslab("./jupyter").JupyterHandlerImpl)(executor, false);
  process.on("SIGINT", () => {
    stopWaiting?.(new Error("Interrupted."));
    executor.interrupt();
  });
  const restoreListeners = rememberSigintListeners();

  /** Runs code, and hands its last value, if it has one, to `use`. */
  async function run(
    cell: Cell,
    publish: Publish,
    use: (value: unknown) => Promise<void>,
  ): Promise<Failure | undefined> {
    cells.push(cell);
    outcome = { complaints: [] };
    const variables = Object.entries(executor.locals);
    const stopped = new Promise((_, reject) => (stopWaiting = reject));
    const start = (): Promise<unknown> =>
      handler.handleExecuteImpl(
        { code: cell.code },
        (name: string, text: string) => publish("stream", { name, text }),
        (message: DisplayMessage, isUpdate: boolean) =>
          publish(isUpdate ? "update_display_data" : "display_data", message),
      );
    try {
      // A cell that is ended by force takes its callers and all pending microtasks with it, so it
      // starts when ours are done, and may never return.
      await Promise.race([new Promise(process.nextTick).then(start), stopped]);
    } catch (fault) {
      // A cell starts by clearing all that it declares, and this one did not get to set it again.
      for (const [name, value] of variables) {
        if (executor.locals[name] === undefined) executor.locals[name] = value;
      }
      const { diagnostics, complaints } = outcome;
      if (diagnostics?.length) return compileFailure(cell, diagnostics);
      const isOurs = fault instanceof Error || complaints.length === 0;
      return thrownFailure(isOurs ? fault : complaints[0][0], cells);
    }
    // A cell that declares a module succeeds even where tslab complains of it.
    for (const complaint of outcome.complaints) console.error(...complaint);
    try {
      const value = await Promise.race([outcome.value, stopped]);
      if (value !== undefined) await Promise.race([use(value), stopped]);
    } catch (thrown) {
      return thrownFailure(thrown, cells);
    }
  }

  return {
    handler,
    execute: (code, count, publish) =>
      run({ count, code }, publish, async (value) => {
        const parts = partsOf(value);
        for (const [k, part] of parts.entries()) {
          const content = { data: await bundleOf(part), metadata: {} };
          if (k < parts.length - 1) publish("display_data", content);
          else publish("execute_result", { ...content, execution_count: count });
        }
      }),
    async evaluate(expression, count, publish) {
      let data: unknown;
      // tslab drops a last value that is null, but not an array that holds it.
      const failure = await run({ count, code: `[(\n${expression}\n)]` }, publish, async (held) => {
        data = await bundleOf(await (held as unknown[])[0]);
      });
      return failure ? { status: "error", ...failure } : { status: "ok", data, metadata: {} };
    },
    interrupt(stack) {
      if (stack !== undefined) {
        restoreListeners();
        stopWaiting?.(Object.assign(new Error("Interrupted."), { stack }));
      }
      process.emit("SIGINT");
    },
    describe: (thrown) => thrownFailure(thrown, cells),
  };
}
