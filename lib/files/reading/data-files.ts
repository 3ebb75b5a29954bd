import { requireThat } from "../../core/support/checks";
import type { Grid } from "../formats/grid";
import { readGrid } from "../formats/read-grid";
import { readBytes } from "../read-bytes";
import type { FileOptions } from "./options";

/** A data file, unpacked. */
export interface DataFile {
  readonly source: string;
  readonly bytes: Buffer;
}

export async function readFiles(paths: string | readonly string[]): Promise<DataFile[]> {
  const list = Array.isArray(paths) ? paths : [paths];
  requireThat(list.length > 0, "path", "be a path or a list of paths", paths);
  const files: DataFile[] = [];
  for (const source of list) files.push({ source, bytes: await readBytes(source) });
  return files;
}

const lastGrids = new WeakMap<DataFile, { format: string; grid: Grid }>();

/** The file's rows. They are kept, as each answer that is tried reads them again. */
export function gridOf(file: DataFile, options: FileOptions): Grid {
  const format = JSON.stringify([options.encoding, options.separator, options.sheet]);
  const last = lastGrids.get(file);
  if (last?.format === format) return last.grid;
  const grid = readGrid(file.source, file.bytes, options);
  lastGrids.set(file, { format, grid });
  return grid;
}
