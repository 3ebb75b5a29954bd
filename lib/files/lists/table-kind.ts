/**
 * The first step in reading a table: is a row a date or a scenario of some series, a loan, a loss, or
 * a possible event? Only in a table of series is a column of numbers a risk. The user's options decide,
 * else the headings together with the numbers under them. Where they allow two readings, neither is
 * taken.
 */
import { dayNumber } from "../../core/support/days";
import { InputError } from "../../core/support/errors";
import type { Answer } from "../../core/support/open-question";
import { clipped, listed } from "../../core/support/wording";
import { DATE_ORDERS } from "../cells/dates";
import { type Grid, widthOf } from "../formats/grid";
import { type DataFile, gridOf } from "../reading/data-files";
import { fieldOf } from "../reading/fields";
import { isPlainDateHeading, symbolRank } from "../reading/headings";
import type { ReadOptions } from "../reading/options";
import { median, resemblesPrices } from "../reading/resemblance";
import { bestAs, isHeadedAs, rankAs } from "../reading/roles";
import {
  groupColumns,
  holdsCalendarYears,
  holdsMoney,
  holdsShares,
  keepsItsSign,
  numericColumns,
  timeColumns,
  unexplained,
} from "./evidence";
import { type List, type ListColumn, listIn, namesOf, textsOf } from "./list";

export type TableKind = "series" | "loans" | "events";

export interface Verdict {
  readonly kind: TableKind;
  /** What shows it, as the rest of a sentence that starts with the file's name. */
  readonly evidence?: string;
  /** Whether to read the table as series would be plainly wrong. */
  readonly isFirm?: boolean;
  /** If the evidence does not settle it: the options of each reading. */
  readonly readings?: readonly Answer[];
}

const SERIES: Verdict = { kind: "series" };

/** No list is this wide. */
const MOST_LIST_COLUMNS = 1000;

/** So many of a series' rows may repeat a date by mistake, and so many must be filled and in step. */
const SHARE = { repeated: 0.02, filled: 0.6, inStep: 0.6 };

/** Fewer dates than this show no rhythm, and pass for a series. */
const FEWEST_DATES = 12;

/** What the first of the files is, by its own evidence. */
export function kindOfTable([file]: readonly DataFile[], options: ReadOptions): Verdict {
  if (options.field !== undefined || options.order !== undefined) return SERIES;
  try {
    if (holdsQuotes(gridOf(file, options))) return SERIES;
    const list = listIn([file], options);
    const times = timeColumns(list, options);
    const rhythm = times.length > 0 ? rhythmOf(list, times[0]) : undefined;
    const numeric = numericColumns(list, options).filter((column) => !times.includes(column));
    if (rhythm?.isSeries && areStocks(numeric, times[0])) return SERIES;
    const sheet = { list, options, numeric, time: times[0], rhythm };
    return asLoans(sheet) ?? asRates(sheet) ?? asLosses(sheet) ?? asUnnamedList(sheet) ?? SERIES;
  } catch (error) {
    // What is no list may still be series, whose reader knows more layouts and names the fault.
    if (error instanceof InputError) return SERIES;
    throw error;
  }
}

interface Sheet {
  readonly list: List;
  readonly options: ReadOptions;
  /** The columns of numbers that do not tell the time. */
  readonly numeric: ListColumn[];
  readonly time?: ListColumn;
  readonly rhythm?: Rhythm;
}

/** A market's table is known by its headings alone, which saves reading a long one twice. */
function holdsQuotes({ rows }: Grid): boolean {
  const top = rows.slice(0, 10);
  if (widthOf(top) > MOST_LIST_COLUMNS) return true;
  const texts = top
    .flatMap(({ cells }) => cells)
    .filter((cell) => /^\D/.test(`${cell}`))
    .map(String);
  const isOfList = (text: string): boolean =>
    (["amount", "probability", "exposure"] as const).some((role) => isHeadedAs(role, text));
  return (
    texts.some((text) => ["adjusted", "close"].includes(fieldOf(text) ?? "")) &&
    !texts.some(isOfList)
  );
}

/** PD and EAD are stocks too. A book's columns may also move little, but its probabilities are small. */
function areStocks(numeric: ListColumn[], time: ListColumn): boolean {
  const [amounts, exposures, probabilities] = (["amount", "exposure", "probability"] as const).map(
    (role) => bestAs(role, numeric),
  );
  const telling = [...amounts, ...exposures, ...probabilities];
  if (telling.length === 0) return moveAsPrices(numeric);
  const mayBePrices = isPlainDateHeading(time.name) || !probabilities.some(holdsShares);
  return mayBePrices && telling.every((column) => moveAsPrices([column]));
}

function moveAsPrices(columns: ListColumn[]): boolean {
  return resemblesPrices({ columns: columns.map(({ glimpse }) => Float64Array.from(glimpse)) });
}

function asLoans({ numeric, rhythm }: Sheet): Verdict | undefined {
  const [probability] = bestAs(
    "probability",
    numeric.filter(({ glimpse }) => median(glimpse.map(Math.abs)) <= 1000),
  );
  const [exposure] = bestAs("exposure", numeric);
  const [severity] = numeric.filter(({ name }) => rankAs("severity", name) === 0);
  const found = [exposure, probability, severity].filter((column) => column !== undefined);
  const hasLosses = numeric.some(({ name }) => rankAs("amount", name) === 0);
  const isBook = probability
    ? rankAs("probability", probability.name) === 0
      ? found.length > 1 || !hasLosses
      : exposure !== undefined && !hasLosses
    : !hasLosses && (severity !== undefined || (exposure && rankAs("exposure", exposure.name) < 3));
  const isFirm = probability !== undefined && found.length > 1;
  if (!isBook || !keepsItsSign(probability ?? found[0]) || (!isFirm && rhythm?.isSeries))
    return undefined;
  return { kind: "loans", isFirm, evidence: `has a loan's ${listed(namesOf(found))} in each row` };
}

function asRates({ list, options, numeric, rhythm }: Sheet): Verdict | undefined {
  const named = bestAs("amount", numeric);
  const amounts = (named.length > 0 ? named : unexplained(list, options).filter(holdsMoney)).filter(
    keepsItsSign,
  );
  const largest = Math.max(...amounts.map(({ glimpse }) => median(glimpse.filter(Boolean))));
  const isRate = ({ glimpse }: ListColumn): boolean =>
    median(glimpse) <= Math.max(1, largest / 100);
  const [rate] = bestAs("rate", numeric.filter(keepsItsSign).filter(isRate));
  if (!rate || amounts.length === 0 || rhythm?.isSeries) return undefined;
  const evidence = `has a possible event in each row, with its frequency under ${clipped(rate.name)}`;
  return { kind: "events", isFirm: named.length > 0, evidence };
}

function asLosses({ list, options, numeric, time, rhythm }: Sheet): Verdict | undefined {
  const named = bestAs("amount", numeric);
  const amounts =
    named.length > 0 ? named : unexplained(list, options).filter((column) => column !== time);
  // Series may have gains, but never two rows for one time.
  const isCrowded = named.length > 0 && rhythm?.isCrowded;
  if (amounts.length === 0 || !(isCrowded || amounts.every(keepsItsSign))) return undefined;
  const groups = groupColumns(list, options).filter((column) => column !== time);
  const isGrouped = amounts.length === 1 && groups.length > 0;
  if (!time || !rhythm) {
    const evidence = `has a single loss in each row, under ${clipped(amounts[0].name)}`;
    const isAlone = numeric.filter(({ name }) => isHeadedAs("amount", name)).length === 1;
    return isAlone && isGrouped && options.dateColumn !== "none"
      ? { kind: "events", evidence }
      : undefined;
  }
  const isDated = time.content === "dates";
  if (rhythm.isSeries && !(isGrouped && named.length > 0 && (!isDated || rhythm.isUnique)))
    return undefined;
  const when = clipped(time.name);
  const evidence = rhythm.isUnique
    ? `has rows only for some ${isDated ? "days" : "years"} under ${when}, as a list of losses has`
    : `has duplicate ${isDated ? "dates" : "years"} under ${when}, as a list of losses has`;
  const isSimulated = !isDated && !holdsCalendarYears(time);
  if (
    isSimulated ||
    (named.length > 0 && (isGrouped || amounts.length === 1 || (isDated && !rhythm.isUnique)))
  )
    return { kind: "events", isFirm: named.length > 0, evidence };
  if (named.length === 0 && (rhythm.isUnique || moveAsPrices(amounts))) return undefined;
  const byRows = isDated && !rhythm.isUnique ? { dateColumn: "none" } : { kind: "losses" };
  return {
    kind: "events",
    evidence,
    readings: [...(isGrouped ? [] : [byRows]), { kind: "events" }],
  };
}

/** Shares beside amounts of money, under headings that we don't know. */
function asUnnamedList({ list, options, numeric, rhythm }: Sheet): Verdict | undefined {
  const columns = unexplained(list, options);
  const [shares, money] = [columns.filter(holdsShares), numeric.filter(holdsMoney)];
  const hasLosses = numeric.some(({ name }) => rankAs("amount", name) === 0);
  if (
    shares.length === 0 ||
    money.length === 0 ||
    hasLosses ||
    rhythm?.isSeries ||
    moveAsPrices(numeric)
  )
    return undefined;
  const evidence = `has numbers like probabilities under ${listed(namesOf(shares))}, beside amounts under ${listed(namesOf(money))}`;
  return { kind: "loans", evidence, readings: [{ kind: "loans" }, { rate: shares[0].name }] };
}

interface Rhythm {
  /** Whether no time has two rows. */
  readonly isUnique: boolean;
  /** Whether a time has several rows, and no column of symbols tells them apart. */
  readonly isCrowded: boolean;
  /** Whether the times are in step, and each has one row, or one for each of some symbols. */
  readonly isSeries: boolean;
}

function rhythmOf(list: List, time: ListColumn): Rhythm {
  const isDated = time.content === "dates";
  // A date such as 01/02/2024 has two readings, and the first step must not depend on which is right.
  const orders = isDated
    ? DATE_ORDERS.filter(
        (order) => time.readings().filter((day) => !day[order]).length < list.length / 10,
      )
    : [];
  const keys =
    orders.length > 0 ? time.readings().map((day) => day[orders[0]] ?? "") : textsOf(time);
  const count = new Set(keys).size;
  const isSingle = (distinct: number): boolean =>
    list.length - distinct <= SHARE.repeated * list.length;
  const splits = (texts: string[]): boolean =>
    isSingle(new Set(texts.map((text, i) => `${keys[i]} ${text}`)).size);
  const isFilled = (texts: string[]): boolean =>
    list.length >= SHARE.filled * count * new Set(texts).size;
  const maySplit = (column: ListColumn): boolean =>
    column !== time && (column.content === "text" || symbolRank(column.name) < Infinity);
  const isInStep = isDated
    ? orders.some((order) => keepsStep(new Set(time.readings().map((day) => day[order]))))
    : hasNoGap([...new Set(keys)].map(Number));
  const isUnique = isSingle(count);
  const symbols = isUnique
    ? []
    : list.columns.filter(maySplit).slice(0, 10).map(textsOf).filter(splits);
  return {
    isUnique,
    isCrowded: !isUnique && symbols.length === 0,
    isSeries: isInStep && (isUnique || symbols.some(isFilled)),
  };
}

function keepsStep(dates: Set<string | undefined>): boolean {
  const days = Float64Array.from([...dates].filter(Boolean), (date) =>
    dayNumber(date as string),
  ).sort();
  const steps = days.subarray(1).map((day, i) => day - days[i]);
  const usual = median(steps);
  const inStep = steps.filter((step) => Math.abs(step / usual - 1) <= 0.3);
  return days.length < FEWEST_DATES || inStep.length >= SHARE.inStep * steps.length;
}

function hasNoGap(years: number[]): boolean {
  const sorted = Float64Array.from(years).sort();
  return sorted[sorted.length - 1] - sorted[0] < years.length;
}
