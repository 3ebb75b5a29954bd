import { format, inspect } from "node:util";
import { valueBundle } from "../forms";

/** Makes the console's usual methods write text as Node's do, to "stdout" or "stderr". */
export function redirectConsole(write: (stream: string, text: string) => void): void {
  const to =
    (stream: string) =>
    (...values: unknown[]): void =>
      write(stream, `${format(...values)}\n`);
  const [log, error] = [to("stdout"), to("stderr")];
  const timers = new Map<string, number>();
  const timeLog = (label = "default"): void =>
    log("%s: %sms", label, (performance.now() - timers.get(label)!).toFixed(1));
  Object.assign(console, {
    log,
    info: log,
    debug: log,
    error,
    warn: error,
    dir: (value: unknown, options?: object) => log("%s", inspect(value, options)),
    table: (rows: unknown) => log("%s", valueBundle(rows, { digits: 17 })["text/plain"]),
    assert: (holds: unknown, ...values: unknown[]) =>
      holds || error(["Assertion failed", format(...values)].filter(Boolean).join(": ")),
    time: (label = "default") => void timers.set(label, performance.now()),
    timeLog,
    timeEnd: timeLog,
  });
}
