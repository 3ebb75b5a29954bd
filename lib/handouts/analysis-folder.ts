import { existsSync } from "node:fs";
import { join } from "node:path";
import { toCsv } from "../files/csv";
import { isFolder } from "../notebook/find-notebooks";
import { notebookJson } from "../notebook/ipynb";
import { riskRecords } from "../core/portfolio/risk-tables";
import type { Findings } from "./analysis-estimation";
import { InputError } from "../core/support/errors";
import { isSameFile } from "../files/same-file";
import { requireFreePath, writeWholeFile } from "../files/write-file";
import { analysisNotebook } from "./analysis-notebook";
import { analysisReport } from "./analysis-report";

function pathsIn(folder: string): string[] {
  return ["report.html", "analysis.ipynb", "fits.csv"].map((name) => join(folder, name));
}

/** Refuses a folder in which anything would be lost. Not even `force` replaces one of the `inputs`. */
export function requireRoomForAnalysis(
  folder: string,
  inputs: readonly string[],
  force: boolean,
): void {
  if (existsSync(folder) && !isFolder(folder))
    throw new InputError(`${folder} is a file, not a folder.`);
  for (const path of pathsIn(folder).filter(existsSync)) {
    if (inputs.some((input) => isSameFile(input, path))) {
      throw new InputError(`${path} is an input, and would be replaced. Choose another --out.`);
    }
    requireFreePath(path, force);
  }
}

/** Writes the report, a notebook to carry on from and the fits as CSV, and returns their paths. */
export async function writeAnalysis(
  files: Findings,
  folder: string,
  force: boolean,
): Promise<string[]> {
  const page = await analysisReport(files);
  const records = riskRecords(files.analysis);
  requireRoomForAnalysis(folder, files.paths, force);
  const [report, notebook, fits] = pathsIn(folder);
  writeWholeFile(report, page, { force });
  writeWholeFile(notebook, notebookJson(analysisNotebook(files, folder)), { force });
  writeWholeFile(fits, toCsv(Object.keys(records[0]), records.map(Object.values)), { force });
  return [report, notebook, fits];
}
