import { type LoanBook, loanBook } from "../core/portfolio/loan-book";
import { requireOptions } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { askingOnce } from "../core/support/open-question";
import { clipped, listed, optionHint } from "../core/support/wording";
import { currencyWarnings } from "./lists/evidence";
import { type ListColumn, listIn, namesOf } from "./lists/list";
import { loanColumns, type ReadLoansOptions } from "./lists/loan-columns";
import { loanNames, rowsUsed } from "./lists/loan-rows";
import { asFractions } from "./lists/shares";
import { type DataFile, readFiles } from "./reading/data-files";
import type { Log } from "./reading/frame";
import { FILE_OPTIONS, requireReadOptions } from "./reading/options";
import { isHeadedAs } from "./reading/roles";

export type { ReadLoansOptions };

export const LOAN_OPTIONS = ["exposure", "probability", "severity", "percent"] as const;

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
  const { exposure, shares, percent } = loanColumns(list, options);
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
  const [probabilities, second] = asFractions(list, rows, read, percent, log.decisions);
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
  const count = unused.find((name) => isHeadedAs("count", name));
  if (count)
    log.warnings.push(
      `Each row is taken as one loan that defaults as a whole, whatever ${clipped(count)} says. For pools of loans, the bounds are others.`,
    );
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
