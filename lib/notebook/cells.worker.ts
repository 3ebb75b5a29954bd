// The process in which one notebook runs. It is sent one cell's code at a time.
import { OutputLog } from "./output-log";
import type { CellResult } from "./run-notebook";
import { startSession } from "./tslab/start";

const execute = startSession();
const log = new OutputLog();

function reply(succeeded: boolean): void {
  process.send!({ succeeded, outputs: log.take() } satisfies CellResult);
}

process.on("message", async (code: string) => reply(await execute(code, log.write, log.show)));
process.on("uncaughtException", (error) => {
  log.write("stderr", `${error?.stack ?? error}\n`);
  reply(false);
});
process.on("disconnect", () => process.exit());
