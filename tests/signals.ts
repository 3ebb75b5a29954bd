import { test } from "vitest";

/** A test that sends a signal, which on Windows would only kill the process. */
export function testWithSignals(title: string, body: () => Promise<void>) {
  if (process.platform === "win32") test.skip(`${title} (skipped: Windows has no signals)`, body);
  else test(title, body);
}
