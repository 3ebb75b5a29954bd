import { Command, InvalidArgumentError, Option } from "commander";
import { DATE_ORDERS } from "../files/cells/dates";
import type { Positions } from "../core/portfolio/positions";
import { KINDS, type TableOptions } from "../files/analyze-tables";
import { PERIODS } from "../files/lists/periods";
import { requireRoomForAnalysis, writeAnalysis } from "../handouts/analysis-folder";
import { MODEL_EFFORTS } from "../core/portfolio/models";
import { withCommand } from "./analyze-again";
import { analysisWarnings, summarizeES, summarizeVaR } from "../core/portfolio/analysis-tables";
import { riskRecords, summarizeRisks } from "../core/portfolio/risk-tables";
import { analyzeFiles } from "../files/analyze-files";
import type { AnalysisOptions } from "../core/portfolio/analyze-portfolio";
import { requireLevel } from "../core/support/checks";
import { summaryText } from "../core/support/summary";
import { FIT_METHODS } from "../core/tails/fit-gpd";
import {
  type Findings,
  summarizeEstimation,
  withEstimationError,
} from "../handouts/analysis-estimation";
import { wholeNumber } from "./whole-number";
import { examples } from "./examples";

const MOST_PRINTED_RISKS = 1000;

interface Flags extends TableOptions, AnalysisOptions {
  level?: number;
  json?: boolean;
  bootstrap?: boolean;
  replications?: number;
  out?: string;
  force?: boolean;
}

async function run(paths: string[], flags: Flags): Promise<void> {
  const {
    level,
    json,
    replications,
    bootstrap = replications !== undefined,
    out,
    force = false,
    quantile,
    method,
    tolerance,
    maxCells,
    seed,
    models = out === undefined ? undefined : "full",
    ...reading
  } = flags;
  if (level !== undefined) requireLevel(level);
  if (out !== undefined) requireRoomForAnalysis(out, paths, force);
  const options = { quantile, method, tolerance, maxCells, seed, models };
  const analyzed = await analyzeFiles({ paths, level, reading, options }).catch((error) => {
    throw withCommand(error, paths, flags);
  });
  const files: Findings = bootstrap ? await withEstimationError(analyzed, replications) : analyzed;
  const { decisions, warnings } = files.analysis;
  const messages = summaryText({
    rows: decisions.map((decision) => [decision]),
    warnings: json ? warnings : [],
  });
  if (messages) console.error(json ? messages : `${messages}\n`);
  console.log(json ? asJson(files) : asText(files));
  if (out === undefined) return;
  for (const path of await writeAnalysis(files, out, force)) console.error(`Wrote ${path}`);
}

function asText({ analysis, estimation }: Findings): string {
  const remarks = {
    rows: [`All figures are in ${analysis.units}.`, ...analysis.notes].map((note) => [note]),
    warnings: analysisWarnings(analysis),
  };
  return [
    summarizeRisks(analysis),
    summarizeVaR(analysis),
    summarizeES(analysis),
    ...(estimation ? [summarizeEstimation(estimation.result)] : []),
    remarks,
  ]
    .map((summary) => summaryText(summary, MOST_PRINTED_RISKS))
    .join("\n\n");
}

const JSON_KEYS = [
  ...["level", "names", "worst", "best", "bestReason", "comonotonic", "historical"],
  ...["worstES", "bestES", "historicalES", "models", "expectedLoss", "estimationError", "units"],
  ...["fits", "decisions", "notes", "warnings"],
];

function asJson({ analysis, estimation }: Findings): string {
  const { estimates, ...interval } = estimation?.result ?? {};
  const estimationError = estimates ? { ...interval, replications: estimates.length } : null;
  const all: Record<string, unknown> = {
    ...analysis,
    estimationError,
    expectedLoss: analysis.book?.expectedLoss ?? null,
    fits: analysis.tails || analysis.events?.fits ? riskRecords(analysis) : null,
  };
  return JSON.stringify(Object.fromEntries(JSON_KEYS.map((key) => [key, all[key]])), null, 2);
}

function toNumber(text: string): number {
  if (text.trim() === "" || !Number.isFinite(Number(text)))
    throw new InvalidArgumentError("It must be a number, such as 0.99.");
  return Number(text);
}

function toSeverity(text: string): string | number {
  return /^[\d.]+$/.test(text) ? toNumber(text) : text;
}

/** Commas separate, except after a backslash. A flag may be repeated. */
function toList(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(/(?<!\\),/).map((item) => item.replaceAll("\\,", ",").trim())];
}

function toPositions(text: string, earlier?: Positions): Positions {
  if (earlier) throw new InvalidArgumentError("Give all positions at once, with commas between.");
  const items = toList(text);
  if (items.every((item) => !item.includes("="))) return items.map(toNumber);
  const pairs = items.map((item) => /^(.+?)\s*=([^=]*)$/s.exec(item)?.slice(1) ?? []);
  if (pairs.some(({ length }) => length === 0))
    throw new InvalidArgumentError("Write 2,-1 or A=2,B=-1.");
  if (new Set(pairs.map(([name]) => name)).size < pairs.length)
    throw new InvalidArgumentError("A name is given twice.");
  return Object.fromEntries(pairs.map(([name, amount]) => [name, toNumber(amount)]));
}

function withReadingFlags(command: Command): Command {
  return command
    .optionsGroup("Reading a table (an error names the one that is needed):")
    .addOption(new Option("--kind <kind>", "what the table holds").choices(KINDS))
    .option("--columns <names>", "the series to keep, as A,B", toList)
    .option("--exclude <names>", "the series, columns or groups to leave out", toList)
    .option("--from <date>", "the first day, month or year to use")
    .option("--to <date>", "the last one")
    .option("--field <heading>", "what to take in place of the close")
    .option("--date-column <heading>", "the column of dates, or none")
    .addOption(new Option("--date-order <order>", "of day, month and year").choices(DATE_ORDERS))
    .addOption(
      new Option("--order <order>", "of prices without dates").choices([
        "oldest-first",
        "newest-first",
      ]),
    )
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices([".", ","]))
    .option("--separator <mark>", "one character, or tab, space or none")
    .option("--encoding <name>", "such as windows-1250")
    .option(
      "--missing <mark>",
      "one more mark for a missing value",
      (mark, marks: string[] = []) => [...marks, mark],
    )
    .option("--sheet <name>", "the sheet, R object or zipped file to read")
    .option("--table <number>", "of several tables below each other: its number, its title, or all")
    .optionsGroup("A loan book:")
    .option("--exposure <heading>", "the column of exposures at default")
    .option("--probability <heading>", "the column of default probabilities")
    .option(
      "--severity <heading>",
      "the column of losses given default, or one fraction, or none",
      toSeverity,
    )
    .option("--percent <headings>", "the columns that hold percentages, or none", toList)
    .optionsGroup("A list of losses, or of possible events:")
    .option("--amount <headings>", "the column of losses; of several, each is a risk", toList)
    .option("--by <headings>", "the columns whose values make the groups, or none", toList)
    .addOption(
      new Option("--period <period>", "what a risk is the total of (default: year)").choices(
        PERIODS,
      ),
    )
    .option("--rate <heading>", "the column of the events' yearly rates")
    .option("--pool <names>", "the groups to count as one", toList)
    .option("--minimum <amount>", "leave out the losses below this", toNumber);
}

export function analyzeCommand(): Command {
  const command = new Command("analyze")
    .description(
      "print the best and worst VaR and ES of your own portfolio, and fitted models between them",
    )
    .argument(
      "<files...>",
      "prices, returns, losses, loans or events (CSV, .xlsx, .rda), or one JSON portfolio file",
    )
    .option("--level <level>", "the VaR's level (default: the portfolio file's, or 0.99)", toNumber)
    .option(
      "--positions <amounts>",
      "the amounts held, as 2,-1 or A=2,B=-1 (default: 1 of each)",
      toPositions,
    )
    .option("--quantile <p>", "the quantile above which tails are fitted (default: 0.8)", toNumber)
    .addOption(
      new Option("--method <method>", "how tails are fitted (default: likelihood)").choices(
        FIT_METHODS,
      ),
    )
    .option(
      "--tolerance <share>",
      "the relative width of an inexact bound (default: 0.001 if worst, 0.005 if best)",
      toNumber,
    )
    .option("--max-cells <count>", "the most work to spend on that (default: 16777216)", toNumber)
    .option("--seed <seed>", "for the rearrangements and simulations (default: 271)")
    .addOption(
      new Option(
        "--models <effort>",
        "the work to spend on the models (default: quick, or full with --out)",
      ).choices(MODEL_EFFORTS),
    )
    .option("--bootstrap", "add the estimation error of the worst VaR")
    .option("--replications <count>", "of that bootstrap (default: 1000)", wholeNumber)
    .option("--json", "print the result as JSON")
    .option("--out <dir>", "also write report.html, analysis.ipynb and fits.csv there")
    .option("--force", "overwrite those files");
  return withReadingFlags(command)
    .addHelpText(
      "after",
      examples(
        ["analyze prices.csv --level 0.995", "One unit of money in each stock"],
        [
          'analyze ABB.csv UBS.csv --positions "ABB=300,UBS=-100" --out report',
          "A file for each stock, one sold short",
        ],
        ["analyze claims.xlsx --kind losses --json", "A table of losses"],
        ["analyze loans.csv --level 0.999", "A loan book, with EAD, PD and LGD"],
        ["analyze register.csv --by Line --from 2015", "A year's total loss in each business line"],
        ["analyze prices.csv --bootstrap --out report", "A report with the estimation error"],
        ["analyze portfolio.json", "Margins from named families"],
      ),
    )
    .action(run);
}
