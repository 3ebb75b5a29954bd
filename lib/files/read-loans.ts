import { type LoanBook, loanBook } from "../core/portfolio/loan-book";
import { requireOptions, requireProbability } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { askingOnce, OpenQuestion } from "../core/support/open-question";
import { clipped, counted, listed, optionHint } from "../core/support/wording";
import {
  currencyWarnings,
  freeColumns,
  holdsMoney,
  holdsShares,
  theOnly,
  unexplained,
} from "./lists/evidence";
import { columnNamed, type List, type ListColumn, listIn, namesOf, textsOf } from "./lists/list";
import { asFractions, type ShareColumn } from "./lists/shares";
import { type DataFile, readFiles } from "./reading/data-files";
import type { Log } from "./reading/frame";
import {
  FILE_OPTIONS,
  type FileOptions,
  headingsGiven,
  requireReadOptions,
  requireText,
} from "./reading/options";
import { median } from "./reading/resemblance";
import { bestAs, rankAs, type Role } from "./reading/roles";
import { isWithin, spanAsked, spanText } from "./reading/span";

export interface ReadLoansOptions extends FileOptions {
  /** The heading of the exposures at default. */
  exposure?: string;
  /** The heading of the default probabilities. */
  probability?: string;
  /** The heading of the losses given default, or one fraction for all loans, or `"none"` for 1. */
  severity?: string | number;
  /** The headings of the columns that hold percentages without saying so, or `"none"`. */
  percent?: string | readonly string[];
}

export const LOAN_OPTIONS = ["exposure", "probability", "severity", "percent"] as const;

/** A column without a telling heading is proposed as the probabilities only if most are below this. */
const USUAL_PROBABILITY = 0.1;

/**
 * Reads a loan book: a row for each loan, with its exposure, its default probability and perhaps its
 * loss given default. Each loan becomes a `discrete` margin, and other columns are ignored. Usual
 * headings such as EAD, PD and LGD are found; name others in the options. The file may have any form
 * that `readPrices` takes, and the result goes into `analyzePortfolio`.
 *
 * @example
 * const book = await readLoans(sampleLoansPath());
 * book.margins.length; // => 400
 * book.margins[0].survival(0) === book.probabilities[0]; // => true
 */
export async function readLoans(
  path: string | readonly string[],
  options: ReadLoansOptions = {},
): Promise<LoanBook> {
  requireOptions("readLoans", options, [...FILE_OPTIONS, ...LOAN_OPTIONS]);
  const files = await readFiles(path);
  return askingOnce(options, (tried) => attemptLoans(files, tried));
}

/** One attempt to read a loan book, which stops at the first open question. */
export function attemptLoans(files: readonly DataFile[], options: ReadLoansOptions): LoanBook {
  requireReadOptions(options);
  const list = listIn(files, options);
  const log: Log = { decisions: [], warnings: currencyWarnings(list, options) };
  const { exposure, shares } = columnsOf(list, options);
  const rows = rowsUsed(list, options, log);
  const valuesOf = (column: ListColumn, noun: string): Float64Array => {
    const all = column.numbers();
    const gap = rows.find((i) => Number.isNaN(all[i]));
    if (gap === undefined) return Float64Array.from(rows, (i) => all[i]);
    throw new InputError(
      `${list.place(gap)}, column ${clipped(column.name)}: the ${noun} is missing. Fill it in, or take the loan out of the file.`,
    );
  };

  const exposures = valuesOf(exposure, "exposure");
  const owed = exposures.findIndex((amount) => amount < 0);
  if (owed >= 0) {
    throw new InputError(
      `${list.place(rows[owed])}, column ${clipped(exposure.name)}: the exposure ${exposures[owed]} is negative. Set it to 0 if nothing can be lost, or name another column with ${optionHint("exposure", "HEADING")}.`,
    );
  }
  const taken = shares.map(({ column, noun }) => `the ${noun} from ${clipped(column.name)}`);
  log.decisions.push(
    `Each row is a loan, with the exposure from ${clipped(exposure.name)}, ${taken.join(" and ")}.`,
  );
  const read = shares.map((share) => ({ ...share, values: valuesOf(share.column, share.noun) }));
  const [probabilities, second] = asFractions(
    list,
    rows,
    read,
    percentColumns(list, options),
    log.decisions,
  );
  const flat = typeof options.severity === "number" ? options.severity : 1;
  const severities =
    shares[1]?.noun === "recovery rate"
      ? second.map((x) => 1 - x)
      : (second ?? exposures.map(() => flat));
  if (!second) {
    (options.severity === undefined ? log.warnings : log.decisions).push(
      `A default loses ${flat === 1 ? "the whole exposure" : `${flat} of the exposure`}. For another severity, give its heading or a fraction with ${optionHint("severity", "0.45")}.`,
    );
  }
  const names = loanNames(list, rows, options, log);
  const used = [exposure, ...shares.map(({ column }) => column)];
  const unused = namesOf(
    list.columns.filter((column) => column.content === "numbers" && !used.includes(column)),
  );
  if (unused.length > 0) log.decisions.push(`Not used: ${listed(unused)}.`);
  const { decisions, warnings } = list.log();
  return loanBook({
    names,
    exposures,
    probabilities,
    severities,
    decisions: [...decisions, ...log.decisions],
    warnings: [...warnings, ...log.warnings],
  });
}

function columnsOf(
  list: List,
  options: ReadLoansOptions,
): { exposure: ListColumn; shares: Omit<ShareColumn, "values">[] } {
  const { severity } = options;
  if (typeof severity === "number") requireProbability("severity", severity);
  const [exposure, probability, named] = (["exposure", "probability", "severity"] as const).map(
    (option) => {
      const heading = options[option];
      if (
        heading === undefined ||
        (option === "severity" && (heading === "none" || typeof heading === "number"))
      )
        return undefined;
      requireText(option, heading);
      return columnNamed(list, option, heading);
    },
  );
  const taken = [exposure, probability, named];
  // A column whose heading is beyond doubt is read whatever it holds, so that a fault in it is named.
  const headed = (role: Role): ListColumn[] =>
    bestAs(
      role,
      freeColumns(list, options).filter(
        (column) =>
          !taken.includes(column) &&
          (column.content === "numbers" ||
            (column.content === "text" && role === "severity" && rankAs(role, column.name) === 0)),
      ),
    );
  const silent = unexplained(list, options).filter((column) => !taken.includes(column));
  const lacking = (option: string, what: string, answers: Record<string, string>[]): OpenQuestion =>
    new OpenQuestion(
      `${list.source} has no column of numbers headed as ${what}. Name one of ${listed(namesOf(list.columns), 20)} with ${optionHint(option, "HEADING")}.`,
      ...answers,
    );

  if (!exposure && headed("exposure").length === 0)
    throw lacking(
      "exposure",
      "an exposure, such as EAD",
      silent.filter(holdsMoney).map(({ name }) => ({ exposure: name })),
    );
  if (!probability && headed("probability").length === 0) {
    const [smallest, ...others] = silent
      .filter(holdsShares)
      .sort((a, b) => median(a.glimpse) - median(b.glimpse));
    const severities =
      severity === undefined && headed("severity").length === 0 && others.length > 0
        ? others.map(({ name }) => ({ severity: name }))
        : [{}];
    throw lacking(
      "probability",
      "a default probability, such as PD",
      smallest && median(smallest.glimpse) < USUAL_PROBABILITY
        ? severities.map((more) => ({ probability: smallest.name, ...more }))
        : [],
    );
  }
  const shares: Omit<ShareColumn, "values">[] = [
    {
      noun: "probability",
      column:
        probability ??
        theOnly(list, headed("probability"), "probability", "the default probability"),
    },
  ];
  const [lost, recovered] =
    severity === undefined ? [headed("severity"), headed("recovery")] : [named ? [named] : [], []];
  if (lost.length > 0)
    shares.push({
      noun: "severity",
      column: theOnly(list, lost, "severity", "the loss given default"),
    });
  else if (recovered.length > 0) shares.push({ noun: "recovery rate", column: recovered[0] });
  return {
    exposure: exposure ?? theOnly(list, headed("exposure"), "exposure", "the exposure"),
    shares,
  };
}

function percentColumns(list: List, { percent }: ReadLoansOptions): ListColumn[] | undefined {
  if (percent === undefined) return undefined;
  const headings = headingsGiven("percent", percent).filter((heading) => heading !== "none");
  return headings.map((heading) => columnNamed(list, "Each of percent", heading));
}

function datesIn(list: List, options: FileOptions): ListColumn[] {
  const { dateColumn } = options;
  if (dateColumn === undefined)
    return freeColumns(list, options).filter(({ content }) => content === "dates");
  return dateColumn === "none" ? [] : [columnNamed(list, "dateColumn", dateColumn)];
}

/** All rows, or those that `from` and `to` choose. */
function rowsUsed(list: List, options: FileOptions, log: Log): number[] {
  const all = Array.from({ length: list.length }, (_, i) => i);
  const span = spanAsked(options);
  if (!span) return all;
  const dates = datesIn(list, options);
  if (dates.length === 0)
    throw new InputError(`The options from and to need dates, but ${list.source} has none.`);
  const column = theOnly(list, dates, "dateColumn", "the date for from and to");
  const days = column.days();
  const rows = all.filter((i) => isWithin(span, days[i]));
  if (rows.length === 0)
    throw new InputError(
      `${list.source} has no row with ${clipped(column.name)} ${spanText(span)}.`,
    );
  log.decisions.push(
    `Only the ${counted(rows.length, "row")} with ${clipped(column.name)} ${spanText(span)} are used.`,
  );
  return rows;
}

/** A loan is called by its identifier or its borrower, or else by its line. */
function loanNames(list: List, rows: number[], options: FileOptions, log: Log): string[] {
  const free = freeColumns(list, options);
  const [column] = [
    ...bestAs("identifier", free),
    ...free.slice(0, 1).filter(({ content }) => content === "text"),
  ];
  const all = column ? textsOf(column) : [];
  const texts = rows.map((i) => all[i] ?? "");
  const counts = new Map<string, number>();
  for (const text of texts) counts.set(text, (counts.get(text) ?? 0) + 1);
  const isRepeated = (text: string): boolean => text !== "" && (counts.get(text) as number) > 1;
  if (column && texts.some(isRepeated) && rankAs("identifier", column.name) < 2) {
    requireOneDate(list, rows, column, options);
    log.warnings.push(
      `Under ${clipped(column.name)}, ${listed([...counts.keys()].filter(isRepeated))} repeat. Each row counts as a loan of its own.`,
    );
  }
  const lineOf = (k: number): string => list.place(rows[k]).replace(`${list.source}, `, "");
  return texts.map((text, k) =>
    text === "" ? lineOf(k) : isRepeated(text) ? `${text} (${lineOf(k)})` : text,
  );
}

/** A file with the book at several reporting dates would count each loan several times. */
function requireOneDate(list: List, rows: number[], ids: ListColumn, options: FileOptions): void {
  const texts = textsOf(ids);
  const loans = new Set(rows.map((i) => texts[i])).size;
  for (const column of spanAsked(options) || loans > 0.8 * rows.length
    ? []
    : datesIn(list, options)) {
    const cells = textsOf(column);
    if (new Set(rows.map((i) => `${cells[i]} ${texts[i]}`)).size < rows.length) continue;
    const last = column.days().reduce((a, b) => (a > b ? a : b));
    throw new OpenQuestion(
      `${list.source} has the same ${clipped(ids.name)} at several dates under ${clipped(column.name)}, so a loan would count more than once. Choose one date with ${optionHint("from", last)} and --to.`,
      { dateColumn: column.name, from: last, to: last },
    );
  }
}
