/** What a list's columns look like. The first step and the readers go by the same evidence. */
import { listed, optionHint } from "../../core/support/wording";
import { OpenQuestion } from "../../core/support/open-question";
import { isIndexHeading, isPlainDateHeading, wordsOf } from "../reading/headings";
import type { FileOptions } from "../reading/options";
import { median } from "../reading/resemblance";
import { bestAs, hasRole, isHeadedAs } from "../reading/roles";
import { countsInOnes } from "../reading/row-labels";
import { columnNamed, type List, type ListColumn, namesOf, textsOf } from "./list";

/** More values than this are names or remarks, and no groups. */
const MOST_GROUPS = 200;

/** Numbers up to this, beside a date, count the months or weeks of a year and not simulated years. */
const FEW_PERIODS = 100;

export function freeColumns({ columns }: List, { exclude = [] }: FileOptions): ListColumn[] {
  return columns.filter(({ name }) => !exclude.includes(name));
}

export function numericColumns(list: List, options: FileOptions): ListColumn[] {
  return freeColumns(list, options).filter(({ content }) => content === "numbers");
}

/** The columns of numbers whose headings say nothing, and that do not count the rows. */
export function unexplained(list: List, options: FileOptions): ListColumn[] {
  return numericColumns(list, options).filter(
    ({ name, glimpse }) =>
      !hasRole(name) && !isIndexHeading(name) && !countsInOnes(glimpse.slice(0, 20)),
  );
}

export function holdsShares({ glimpse }: ListColumn): boolean {
  return glimpse.every((x) => x >= 0 && x <= 1) && glimpse.some((x) => x % 1 !== 0);
}

export function holdsMoney({ glimpse }: ListColumn): boolean {
  return glimpse.every((x) => x >= 0) && median(glimpse) > 100;
}

/** Single losses have one sign, but for a few recoveries. A market's losses have both. */
export function keepsItsSign({ glimpse }: ListColumn): boolean {
  const [below, above] = [-1, 1].map((sign) => glimpse.filter((x) => sign * x > 0).length);
  return Math.min(below, above) <= 0.1 * (below + above);
}

export function holdsCalendarYears({ glimpse }: ListColumn): boolean {
  return glimpse.every((year) => year >= 1500 && year < 2200);
}

/** The columns that may say when a loss occurred: dates, or the numbers of years. */
export function timeColumns(list: List, options: FileOptions): ListColumn[] {
  const { dateColumn } = options;
  if (dateColumn === "none") return [];
  if (dateColumn !== undefined) return [columnNamed(list, "dateColumn", dateColumn)];
  const says = (pattern: RegExp) => (column: ListColumn) => pattern.test(wordsOf(column.name));
  const isOfSomethingElse = says(/birth|\bdob\b|inception|matur|expir|geburt/);
  const dates = freeColumns(list, options).filter(
    (column) => column.content === "dates" && !isOfSomethingElse(column),
  );
  const telling = dates.filter(
    (column) =>
      isPlainDateHeading(column.name) ||
      says(/occur|loss|event|accident|incident|schaden|eintritt/)(column),
  );
  const counts = numericColumns(list, options).filter(({ glimpse }) =>
    glimpse.every(Number.isInteger),
  );
  const years = counts.filter(({ name }) => isHeadedAs("year", name));
  const calendar =
    dates.length > 0
      ? telling.length === 1
        ? telling
        : dates
      : bestAs("year", years.filter(holdsCalendarYears));
  const simulated = bestAs(
    "year",
    years.filter(
      (column) =>
        !holdsCalendarYears(column) &&
        (calendar.length === 0 || column.glimpse.some((x) => x > FEW_PERIODS)),
    ),
  );
  return [...simulated, ...calendar];
}

/** The columns that may divide the losses into groups, the likeliest first. */
export function groupColumns(list: List, options: FileOptions): ListColumn[] {
  const divides = (column: ListColumn): boolean => {
    const count = new Set(textsOf(column)).size;
    return count > 1 && count <= Math.min(MOST_GROUPS, list.length / 2);
  };
  const mayGroup = ({ name, content, glimpse }: ListColumn): boolean =>
    content === "text"
      ? !isHeadedAs("currency", name)
      : content === "numbers" && isHeadedAs("group", name) && glimpse.every(Number.isInteger);
  const found = freeColumns(list, options).filter(mayGroup).filter(divides);
  const best = bestAs("group", found);
  return [...best, ...found.filter((column) => !best.includes(column))];
}

/** The only one of the candidates for an option, or a question with each of them as an answer. */
export function theOnly(
  list: List,
  candidates: readonly ListColumn[],
  option: string,
  what: string,
): ListColumn {
  if (candidates.length === 1) return candidates[0];
  throw new OpenQuestion(
    `${list.source}: each of ${listed(namesOf(candidates))} could be ${what}. Choose with ${optionHint(option, "HEADING")}.`,
    ...candidates.map(({ name }) => ({ [option]: name })),
  );
}

/** Amounts are added as they stand, so a column of several currencies is worth a word. */
export function currencyWarnings(list: List, options: FileOptions): string[] {
  return bestAs("currency", freeColumns(list, options)).flatMap((column) => {
    const codes = [...new Set(textsOf(column))].filter(Boolean).sort();
    return codes.length > 1
      ? `${column.name} holds ${listed(codes)}, but nothing is converted. The figures hold only if all the amounts are in one currency.`
      : [];
  });
}
