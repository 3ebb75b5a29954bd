import { Command } from "commander";
import { existsSync } from "node:fs";
import { parseVersioned } from "../files/json-file";
import { decodeJson } from "../files/formats/decode-text";
import { readBytes } from "../files/read-bytes";
import { isSameFile } from "../files/same-file";
import { blaming } from "../core/margins/portfolio";
import { STUDY_VERSION, toStudy, type Study, type StudyPlan } from "../studies/define-study";
import { PAPER_STUDIES, paperStudy, type PaperStudyName } from "../studies/paper-study";
import { readStudy } from "../studies/results/read-study";
import { runStudy } from "../studies/run-study";
import { saveStudy, studyCsv } from "../studies/results/save-study";
import { InputError } from "../core/support/errors";
import { summaryOf, summaryText } from "../core/support/summary";
import { requireFreePath, writeWholeFile } from "../files/write-file";
import { examples } from "./examples";
import { wholeNumber } from "./whole-number";

interface Flags {
  out: string;
  csv?: string;
  shard?: string;
  workers?: number;
  replications?: number;
  seed?: string;
  force?: boolean;
}

async function namedStudy(name: string): Promise<Study> {
  if (PAPER_STUDIES.includes(name as PaperStudyName)) return paperStudy(name as PaperStudyName);
  if (!existsSync(name)) {
    throw new InputError(`${name} is not a file, nor one of ${PAPER_STUDIES.join(", ")}.`);
  }
  const text = decodeJson(name, await readBytes(name));
  return blaming(name, () => toStudy(parseVersioned(text, STUDY_VERSION) as unknown as StudyPlan));
}

async function runNamed(names: string[], { out, shard, workers, ...flags }: Flags) {
  if (names.length > 1) throw new InputError("Name one study, or join files with study merge.");
  const study = await namedStudy(names[0]);
  const { replications = study.replications, seed = study.seed } = flags;
  return runStudy({ ...study, replications, seed }, { out, shard, workers });
}

async function merge(paths: string[], { out, force, ...flags }: Flags) {
  const stray = ["shard", "workers", "replications", "seed"].find((name) => name in flags);
  if (stray) throw new InputError(`--${stray} does not go with merge, which runs nothing.`);
  if (paths.length === 0) throw new InputError("merge needs the results files to join.");
  const results = await readStudy(paths);
  await saveStudy(results, out, { force });
  return results;
}

async function run(name: string, files: string[], flags: Flags): Promise<void> {
  const { csv, out, force = false } = flags;
  if (csv !== undefined) {
    const isTaken = [out, name, ...files].some((path) => isSameFile(path, csv));
    if (isTaken) throw new InputError(`--csv needs a file of its own, but is ${csv}.`);
    requireFreePath(csv, force);
  }
  const results = await (name === "merge"
    ? merge(files, flags)
    : runNamed([name, ...files], flags));
  if (csv !== undefined) writeWholeFile(csv, studyCsv(results), { force });
  console.log(summaryText(summaryOf(results)!));
}

export function studyCommand(): Command {
  return new Command("study")
    .description("run or resume a simulation study, or merge its shards")
    .argument("<name>", `${PAPER_STUDIES.join(", ")}, a study of your own as a JSON file, or merge`)
    .argument("[files...]", "for merge: the results files")
    .requiredOption("--out <file>", "the results, as JSON Lines; for merge, also .csv or .jsonl.gz")
    .option("--shard <i/n>", "run only part i of n, counting from 1")
    .option("--workers <count>", "the number of processes (default: one a core)", wholeNumber)
    .option("--replications <count>", "runs of each scenario (default: the study's)", wholeNumber)
    .option("--seed <seed>", "the seed from which each run's is derived (default: the study's)")
    .option("--csv <file>", "also write the results as a table")
    .option("--force", "overwrite the CSV or the merged file; never a running study's results")
    .addHelpText(
      "after",
      examples(
        ["study study-1 --out study-1.jsonl", "The paper's Study 1; the same line resumes it"],
        ["study ara --shard 2/8 --out ara-2.jsonl", "The second eighth of the ARA study"],
        ["study merge ara-*.jsonl --out ara.csv", "The shards, as one table"],
      ),
    )
    .action(run);
}
