/** Which rows of a loan book are used, and what each loan is called. */
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, counted, listed, optionHint } from "../../core/support/wording";
import type { Log } from "../reading/frame";
import type { FileOptions } from "../reading/options";
import { bestAs, rankAs } from "../reading/roles";
import { isWithin, spanAsked, spanText } from "../reading/span";
import { freeColumns, theOnly } from "./evidence";
import { columnNamed, type List, type ListColumn, textsOf } from "./list";

/** If there are fewer loans than this share of the rows, their repeats are no slips. */
const DISTINCT = 0.8;

function datesIn(list: List, options: FileOptions): ListColumn[] {
  const { dateColumn } = options;
  if (dateColumn === undefined)
    return freeColumns(list, options).filter(({ content }) => content === "dates");
  return dateColumn === "none" ? [] : [columnNamed(list, "dateColumn", dateColumn)];
}

/** All rows, or those that `from` and `to` choose. */
export function rowsUsed(list: List, options: FileOptions, log: Log): number[] {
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
export function loanNames(list: List, rows: number[], options: FileOptions, log: Log): string[] {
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
  if (spanAsked(options) || loans > DISTINCT * rows.length) return;
  for (const column of datesIn(list, options)) {
    const cells = textsOf(column);
    if (new Set(rows.map((i) => `${cells[i]} ${texts[i]}`)).size < rows.length) continue;
    const last = column.days().reduce((a, b) => (a > b ? a : b));
    throw new OpenQuestion(
      `${list.source} has the same ${clipped(ids.name)} at several dates under ${clipped(column.name)}, so a loan would count more than once. Choose one date with ${optionHint("from", last)} and --to.`,
      { dateColumn: column.name, from: last, to: last },
    );
  }
}
