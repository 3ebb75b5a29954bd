import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { isSameFile } from "../../lib/files/same-file";
import { whenFree, writeFault } from "../../lib/files/when-free";
import { scratchFolders } from "../scratch";

const scratch = scratchFolders();
const held = Object.assign(new Error("EPERM"), { code: "EPERM" });

function heldFor(tries: number) {
  return vi.fn(() => {
    if (tries-- > 0) throw held;
  });
}

test("on Windows a change waits for a file that is held, but not for ever", () => {
  const change = heldFor(2);
  whenFree(change, "win32");
  expect(change).toHaveBeenCalledTimes(3);
  expect(() => whenFree(heldFor(Infinity), "win32")).toThrow(held);
  expect(writeFault("fits.csv", held, "win32")).toContain("If another program has it open");
});

test("elsewhere a refusal is final", () => {
  expect(() => whenFree(heldFor(1), "linux")).toThrow(held);
  expect(writeFault("fits.csv", held, "linux")).toBe("fits.csv cannot be written: EPERM");
});

test.each([
  ["win32", true],
  ["darwin", true],
  ["linux", false],
])("on %s, new files whose names differ in case are one: %s", (system, isSame) => {
  const folder = scratch();
  expect(isSameFile(join(folder, "a.csv"), join(folder, "A.CSV"), system)).toBe(isSame);
  expect(isSameFile(join(folder, "a.csv"), join(folder, "b.csv"), system)).toBe(false);
});

test("a link is the folder that it leads to, and no other", () => {
  const [real, link, other] = ["real", "link", "other"].map((name) => join(scratch(), name));
  for (const folder of [real, other]) mkdirSync(folder);
  symlinkSync(real, link, "junction");
  expect([isSameFile(link, real), isSameFile(link, other)]).toEqual([true, false]);
});
