// The kernel of a handout: it runs one cell at a time, in a worker. It talks to the page over a port
// that no cell can reach, so that all the HTML which the page gets is ours.
import type { MessagePort } from "node:worker_threads";
import { NeedsNode, needsNode } from "../../platform/stand-ins/needs-node";
import { type Cell, compileFailure, scriptName, thrownFailure } from "../tslab/failure";
import type { OutputMessage } from "../tslab/session";
import { compileCell, type Compiled, diagnosticOf } from "./compile";
import { fileNames, hintAtImport, requireWith } from "./modules";
import { openOutlet } from "./outlet";
import { Variables } from "./variables";

export interface CellRequest {
  code: string;
  /** The cell's number on the page. */
  count: number;
  /** The reader has stopped this cell, so it is not run, and its variables have no value. */
  isStopped: boolean;
}

export type Outcome =
  | { state: "done" | "stopped" }
  | { state: "failed"; traceback: string[] }
  /** `lack` is what the page does not have, such as "a file". */
  | { state: "unavailable"; lack: string };

export type CellMessage = OutputMessage | ["outcome", Outcome];

declare const self: {
  addEventListener(
    type: string,
    listener: (event: { error?: unknown; reason?: unknown; preventDefault(): void }) => void,
  ): void;
};

export function serveCells(port: MessagePort, version: string): void {
  const post: (message: CellMessage) => void = port.postMessage.bind(port);
  const outlet = openOutlet(post, version);
  const loading = fileNames().then((names) => requireWith({ ...names, ...outlet.names }));
  const variables = new Variables();
  const cells: Cell[] = [];
  // The default of 10 frames often ends inside the library, before it reaches the cell.
  Error.stackTraceLimit = 100;

  async function run({ script, declarations, assigned }: Compiled, count: number) {
    let lack = (name: string): Error =>
      new ReferenceError(`${name} has no value, as cell [${count}] failed.`);
    const share = (readers: (() => unknown)[]): void =>
      declarations.forEach((one, k) => variables.share(one, readers[k], () => lack(one.name)));
    try {
      const cell = (0, eval)(`${script}\n//# sourceURL=${scriptName(cells.length - 1)}`);
      const value = await cell(variables.values, await loading, share)();
      if (value !== undefined && value !== null) outlet.showLastValue(value, count);
    } catch (thrown) {
      if (!needsNode(thrown)) throw thrown;
      lack = (name) => new NeedsNode(`${name} from cell [${count}]`);
      // A constant is right if it has a value at all. Any other variable may be half done.
      const open = declarations.flatMap(({ name, isConstant }) => (isConstant ? [] : name));
      for (const name of [...open, ...assigned]) variables.withhold(name, () => lack(name));
      throw thrown;
    }
  }

  function skip({ declarations, assigned }: Compiled, count: number): Outcome {
    for (const name of [...declarations.map(({ name }) => name), ...assigned]) {
      const message = `${name} has no value, as cell [${count}] was stopped. Run that cell again.`;
      variables.withhold(name, () => new ReferenceError(message));
    }
    return { state: "stopped" };
  }

  async function execute({ code, count, isStopped }: CellRequest): Promise<Outcome> {
    const cell = { code, count, findLine: (line: number) => line };
    cells.push(cell);
    outlet.startCell();
    variables.enter(count);
    let compiled: Compiled;
    try {
      compiled = compileCell(code, (name) => variables.has(name));
    } catch (error) {
      return { state: "failed", traceback: compileFailure(cell, [diagnosticOf(error)]).traceback };
    }
    if (isStopped) return skip(compiled, count);
    try {
      await run(compiled, count);
      return { state: "done" };
    } catch (thrown) {
      const need = needsNode(thrown);
      if (need) return { state: "unavailable", lack: need.lack };
      hintAtImport(thrown);
      return { state: "failed", traceback: thrownFailure(thrown, cells).traceback };
    }
  }

  // An error that no cell waited for.
  for (const type of ["error", "unhandledrejection"]) {
    self.addEventListener(type, (event) => {
      event.preventDefault();
      console.error("%s", thrownFailure(event.error ?? event.reason, cells).traceback.join("\n"));
    });
  }
  Object.assign(port, {
    async onmessage({ data }: { data: CellRequest }) {
      const outcome = await execute(data);
      // What the cell did not await, such as a call of `show`, ends within this turn.
      setTimeout(() => post(["outcome", outcome]));
    },
  });
}
