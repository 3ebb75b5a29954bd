import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { isSameFile } from "../files/same-file";
import { isFolder, notebooksIn } from "../notebook/find-notebooks";
import { DEFAULT_JOBS, inParallel } from "../notebook/in-parallel";
import { type Notebook, notebookJson } from "../notebook/ipynb";
import { CHECKSUM_SLOT, isOwnFile, requireReplaceable, writeOwnFile } from "../notebook/own-file";
import { PLOTLY_FILE, writePlotly } from "../notebook/plotly-source";
import { readNotebook } from "../notebook/read-notebook";
import { CellError, runNotebook, type RunOptions } from "../notebook/run-notebook";
import { InputError } from "../core/support/errors";
import { type ProgressListener, progressListener } from "../core/support/progress";
import { contentsEntry, contentsPage, type Entry } from "./contents-page";
import { notebookPage } from "./notebook-page";
import { withoutSolutions, withSolutionsSkipped } from "./student-copy";

export interface HandoutOptions extends RunOptions {
  out: string;
  /** Leave out the cells tagged `solution`, and put an empty cell where one of them has code. */
  student?: boolean;
  /** Show the code on the pages. The default is true. */
  code?: boolean;
  /** Let readers edit and run the code that is shown. The default is true. */
  editor?: boolean;
  force?: boolean;
  /** How many notebooks run at once. */
  jobs?: number;
  onProgress?: ProgressListener;
}

export interface Handouts {
  /** The paths of the executed copies and pages, then that of the contents page. */
  written: string[];
  failures: CellError[];
}

interface Source {
  path: string;
  name: string;
  notebook: Notebook;
}

const CONTENTS_FILE = "index.html";

function nameOf(path: string): string {
  return basename(path, extname(path));
}

function requireRoom(sources: Source[], out: string, force: boolean): void {
  if (existsSync(out) && !isFolder(out)) throw new InputError(`${out} is a file, not a folder.`);
  const taken = new Map([[nameOf(CONTENTS_FILE), "the table of contents"]]);
  for (const { path, name } of sources) {
    const rival = taken.get(name.toLowerCase());
    if (rival) throw new InputError(`${path} and ${rival} would both become ${name}.html.`);
    taken.set(name.toLowerCase(), path);
    if (isSameFile(out, dirname(path))) {
      throw new InputError(`${path} would be replaced by its own copy. Choose another --out.`);
    }
  }
  const files = sources.flatMap(({ name }) => [`${name}.ipynb`, `${name}.html`]);
  for (const file of [...files, CONTENTS_FILE, PLOTLY_FILE]) {
    requireReplaceable(join(out, file), force);
  }
}

/** The contents of the folder: the notebooks just run, and those of earlier runs. */
function folderContents(out: string): Entry[] {
  return notebooksIn(out)
    .filter(isOwnFile)
    .map((path) => contentsEntry(nameOf(path), readNotebook(path)));
}

function writePages(executed: Source[], options: HandoutOptions) {
  const { out, code = true, force = false } = options;
  const editor = code && (options.editor ?? true);
  const copies = executed.map(({ name, notebook }) => {
    const metadata = { ...notebook.metadata, var_bounds_checksum: CHECKSUM_SLOT };
    writeOwnFile(join(out, `${name}.ipynb`), notebookJson({ ...notebook, metadata }), force);
    return join(out, `${name}.ipynb`);
  });
  const entries = folderContents(out);
  const pages = new Set(entries.map(({ name }) => name));
  const written = executed.flatMap(({ path, name, notebook }, i) => {
    const k = entries.findIndex((entry) => entry.name === name);
    const neighbours = k < 0 ? {} : { previous: entries[k - 1], next: entries[k + 1] };
    const places = { sourceFolder: dirname(path), outFolder: out, pages };
    const entry = contentsEntry(name, notebook);
    const page = notebookPage(notebook, { entry, ...neighbours, places, code, editor });
    writeOwnFile(join(out, `${name}.html`), page, force);
    return [copies[i], join(out, `${name}.html`)];
  });
  writePlotly(out, force);
  writeOwnFile(join(out, CONTENTS_FILE), contentsPage(entries), force);
  return [...written, join(out, CONTENTS_FILE)];
}

/** Solutions are skipped first and dropped afterwards, so that a failing cell keeps its number. */
async function run({ path, notebook }: Source, options: HandoutOptions): Promise<Notebook> {
  if (!options.student) return runNotebook(notebook, path, options);
  const executed = await runNotebook(withSolutionsSkipped(notebook), path, options);
  return withoutSolutions(executed, notebook);
}

/**
 * Runs notebooks side by side, and writes an executed copy and a page of each, and a table of
 * contents. One that fails is reported and stops no other.
 */
export async function writeHandouts(paths: string[], options: HandoutOptions): Promise<Handouts> {
  const { out, force = false, jobs = DEFAULT_JOBS } = options;
  const sources = paths.map((path) => ({ path, name: nameOf(path), notebook: readNotebook(path) }));
  requireRoom(sources, out, force);

  const report = progressListener(options.onProgress);
  const outcomes = new Map<Source, Notebook | CellError>();
  await inParallel(sources, jobs, async (source) => {
    const outcome = await run(source, options).catch((error) => {
      if (error instanceof CellError) return error;
      throw error;
    });
    outcomes.set(source, outcome);
    report({ label: "Notebooks", done: outcomes.size, total: sources.length });
  });

  const executed: Source[] = [];
  const failures: CellError[] = [];
  for (const source of sources) {
    const outcome = outcomes.get(source)!;
    if (outcome instanceof CellError) failures.push(outcome);
    else executed.push({ ...source, notebook: outcome });
  }
  return { written: executed.length > 0 ? writePages(executed, options) : [], failures };
}
