import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { windowsWord } from "../../lib/core/support/shell-words";
import { describeWith } from "../browser/programs";
import { run } from "../cli/command";
import { oddWords, PRINT_ARGUMENTS, USUAL_WORDS } from "../core/support/shell-words";
import { scratchFolders } from "../scratch";

const scratch = scratchFolders();

describeWith(["pwsh"], "in PowerShell", () => {
  test("a suggested word reaches the program, through a script like npm's", async () => {
    const folder = scratch();
    const words = [...USUAL_WORDS, ...oddWords(3000)];
    writeFileSync(join(folder, "print.cjs"), PRINT_ARGUMENTS);
    // PowerShell on Linux expands wildcards and ~ in $args, which on Windows it leaves.
    writeFileSync(join(folder, "shim.ps1"), '& node print.cjs $args.ForEach({ "word:$_" })');
    writeFileSync(join(folder, "paste.ps1"), `./shim.ps1 ${words.map(windowsWord).join(" ")}`);
    const env = { POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" };
    const { stdout, stderr } = await run("pwsh", ["-NoProfile", "paste.ps1"], folder, env);
    expect(stderr).toBe("");
    // cmd.exe needs the backslashes before a quote doubled, and PowerShell keeps both.
    const expected = words.map((word) => `word:${word.replace(/\\+(?="|$)/g, "$&$&")}`);
    expect(JSON.parse(stdout)).toEqual(expected);
  });
});
