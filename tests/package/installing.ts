import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { packagePath } from "../../lib/platform/package-files";
import { run } from "../cli/command";

/** Runs a program that must succeed, and returns what it prints. */
export async function output(folder: string, program: string, ...args: string[]) {
  const { status, stdout, stderr } = await run(program, args, folder, { SMI_PRICES: undefined });
  expect(status, stdout + stderr).toBe(0);
  return stdout.trim();
}

export async function tarball(folder: string) {
  return join(folder, await output(folder, "npm", "pack", "--silent", packagePath()));
}

/** Installs the package into an empty folder. */
export async function install(folder: string, source: string, ...flags: string[]) {
  writeFileSync(join(folder, "package.json"), "{}");
  await output(folder, "npm", "install", "--prefer-offline", "--no-audit", ...flags, source);
}
