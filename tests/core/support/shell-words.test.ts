import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { posixWord, windowsWord } from "../../../lib/core/support/shell-words";
import { oddWords, USUAL_WORDS } from "./shell-words";

test.skipIf(process.platform === "win32")("sh passes on every word (skipped on Windows)", () => {
  const words = [...USUAL_WORDS, ...oddWords(2000)];
  const script = `printf '%s\\n' ${words.map(posixWord).join(" ")}`;
  expect(execFileSync("sh", { input: script, encoding: "utf8" })).toBe(`${words.join("\n")}\n`);
});

// tests/package/ pastes these and more into PowerShell, and into wine's cmd.exe.
test.each([
  ["prices.csv", "prices.csv"],
  ["-999.5", "-999.5"],
  ["data\\prices.csv", '"data\\prices.csv"'],
  ["my data\\", '"my data\\\\"'],
  ["A,B", '"A,B"'],
  ['Yes! "Close"', '"Yes! ""Close"""'],
  ["Price ($)", '"Price ($)"'],
  ["US$m", 'US$"m"'],
  ["%PATH%", '%"PATH"%'],
  ["($x)", '"(`$x)"'],
  ["a\nexit", '"a exit"'],
])("on Windows, %j is written %s", (text, word) => expect(windowsWord(text)).toBe(word));
