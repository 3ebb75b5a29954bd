import { NeedsNode } from "./needs-node";

/** The build puts the CSV files of data/ here, by their `packagePath`. */
declare const SAMPLE_FILES: Record<string, string>;

async function readFile(path: string): Promise<Buffer> {
  if (!Object.hasOwn(SAMPLE_FILES, path)) throw new NeedsNode(`the file ${path}`);
  return Buffer.from(SAMPLE_FILES[path]);
}

async function stat(path: string): Promise<{ size: number; isFile(): boolean }> {
  return { size: (await readFile(path)).length, isFile: () => true };
}

export const promises = { readFile, stat };
