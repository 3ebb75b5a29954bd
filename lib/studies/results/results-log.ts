import { appendFileSync, existsSync, statSync, truncateSync } from "node:fs";
import { readBytes } from "../../files/read-bytes";
import { requireThat } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { whenFree, writeFault } from "../../files/when-free";
import { writeWholeFile } from "../../files/write-file";
import { lockFile } from "./file-lock";
import {
  headerLine,
  parseResultsFile,
  recordLine,
  settingsDifference,
  wholeLines,
  type Header,
  type ResultsFile,
  type RunRecord,
} from "./results-file";

/** A results file that is open for more runs, with those that it held already. */
export interface ResultsLog extends ResultsFile {
  append(record: RunRecord): void;
  close(): void;
}

export function unsavedLog(header: Header): ResultsLog {
  return { header, records: [], append() {}, close() {} };
}

/** Starts a results file, or takes up one from the same settings. Any other file is left as it is. */
export async function openLog(path: string, header: Header): Promise<ResultsLog> {
  const isName = typeof path === "string" && /[^/\\]$/.test(path) && !/\.(csv|gz)$/i.test(path);
  requireThat(isName, "out", "name a JSON Lines file, such as results.jsonl", path);
  const close = lockFile(path);
  try {
    const earlier = existsSync(path) ? await takeUp(path, header) : undefined;
    let isStarted = earlier !== undefined;
    const start = () => writeWholeFile(path, headerLine(header), { force: true });
    function append(record: RunRecord): void {
      // Not before the first result, so that a study that cannot run leaves no file in the way.
      if (!isStarted) start();
      isStarted = true;
      change(path, () => appendFileSync(path, recordLine(record)));
    }
    return { header, records: [], ...earlier, append, close };
  } catch (error) {
    close();
    throw error;
  }
}

async function takeUp(path: string, wanted: Header): Promise<ResultsFile | undefined> {
  requireThat(statSync(path).isFile(), "out", "be a regular file", path);
  const bytes = await readBytes(path);
  const line = Buffer.from(headerLine(wanted));
  if (bytes.length < line.length && bytes.equals(line.subarray(0, bytes.length))) return undefined;
  const file = parseResultsFile(path, bytes);
  const { shard } = file.header;
  const difference =
    settingsDifference(file.header, wanted) ??
    (shard !== wanted.shard && `it holds shard ${shard}, not ${wanted.shard}`);
  if (difference) {
    throw new InputError(
      `${path} holds results from other settings: ${difference}. It was left as it is; choose another file.`,
    );
  }
  if (statSync(path).size !== bytes.length) {
    throw new InputError(`${path} is compressed, so no run can be added. Unpack it first.`);
  }
  change(path, () => truncateSync(path, wholeLines(bytes).length));
  return file;
}

function change(path: string, write: () => void): void {
  try {
    whenFree(write);
  } catch (cause) {
    throw new Error(writeFault(path, cause), { cause });
  }
}
