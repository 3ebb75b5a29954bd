import { MS_A_DAY } from "../../core/support/days";
import type { GridCell } from "../formats/grid";
import { calendarWord, FILLER, folded } from "./calendar-words";

/** The order of day, month and year in a date such as 01/02/03. */
export type DateOrder = "dmy" | "mdy" | "ymd";

export const DATE_ORDERS: readonly DateOrder[] = ["dmy", "mdy", "ymd"];

/** The ISO day that a cell means under each order in which it is valid. */
export type Readings = Partial<Record<DateOrder, string>>;

export { MS_A_DAY };

const LONGEST_DATE = 80;
const TIME = String.raw`\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)?(?: ?[ap]\.?m\.?)?`;
const ZONE = String.raw`(?: ?(?!am|pm)[a-z]{1,4}(?:/\w+)?)?(?: ?[+-]\d\d?(?::?\d\d)?)?(?: ?[[(].*[\])])?`;
const TIME_OF_DAY = new RegExp(
  String.raw`(?:(?<=\d)[t:_]|,? (?:at |um )?)${TIME}${ZONE}(?= \d{4}$|$)`,
);
const ONLY_TIME = new RegExp(`^${TIME}${ZONE}$`, "i");

export function isTimeOfDay(cell: GridCell): boolean {
  return typeof cell === "string" && cell.length < LONGEST_DATE && ONLY_TIME.test(cell);
}

/** The ISO day, if there is such a day. A two-digit year is the latest that is not in the future. */
export function isoDay(year: string, month: string | number, day: string): string | undefined {
  if ((year.length !== 2 && year.length !== 4) || day.length > 2 || `${month}`.length > 2) return;
  const latest = new Date().getFullYear() + 1;
  const fullYear = year.length === 4 ? Number(year) : latest - ((latest - Number(year)) % 100);
  const date = new Date(Date.UTC(fullYear, Number(month) - 1, Number(day)));
  const exists = date.getUTCMonth() === Number(month) - 1 && date.getUTCDate() === Number(day);
  return exists && fullYear >= 1600 && fullYear < 2400
    ? date.toISOString().slice(0, 10)
    : undefined;
}

function certain(day: string | undefined): Readings | undefined {
  return day === undefined ? undefined : { dmy: day, mdy: day, ymd: day };
}

function anyOf(readings: Readings): Readings | undefined {
  return DATE_ORDERS.some((order) => readings[order]) ? readings : undefined;
}

/**
 * What a date written as text can mean. The time and zone of a timestamp are ignored, and a month or
 * a quarter stands for its first day.
 */
export function readDate(cell: GridCell | undefined): Readings | undefined {
  if (typeof cell !== "string" || cell.length < 6 || cell.length > LONGEST_DATE) return;
  if (!/\d\d/.test(cell) || /^-?\d*[.,]?\d*$/.test(cell)) return;
  const text = folded(cell)
    .replace(/\s+/g, " ")
    .replace(TIME_OF_DAY, "")
    .replace(/[‐-―−]/g, "-");
  return fromDigits(text) ?? fromPeriod(text) ?? fromMonthName(text);
}

function fromDigits(text: string): Readings | undefined {
  const match =
    /^(\d{4})(\d\d)(\d\d)(?:[t ]\d{6}z?)?$/.exec(text) ??
    /^(\d{1,4}) ?[-/._ 年년] ?(\d\d?) ?[-/._ 月월] ?(\d{1,4})(?:[.日일z]|[+-]\d\d:\d\d)?$/.exec(
      text,
    );
  if (!match) return;
  const [, a, b, c] = match;
  if (a.length === 4) return certain(isoDay(a, b, c));
  return anyOf({ dmy: isoDay(c, b, a), mdy: isoDay(c, a, b), ymd: isoDay(a, b, c) });
}

function fromPeriod(text: string): Readings | undefined {
  const { year, month, quarter } =
    (
      /^(?<year>\d{4})(?:(?:[-/]|-?m)(?<month>\d\d?)|[- ]?q(?<quarter>[1-4]))$/.exec(text) ??
      /^(?:(?<month>\d\d?)[-/]|q(?<quarter>[1-4])[-/ ])(?<year>\d{4})$/.exec(text)
    )?.groups ?? {};
  return year ? certain(isoDay(year, month ?? 3 * Number(quarter) - 2, "1")) : undefined;
}

function fromMonthName(text: string): Readings | undefined {
  const tokens: string[] = text.match(/\p{L}+|\d+/gu) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token));
  const words = tokens.filter((token) => !/^\d/.test(token));
  if (words.length === 0 || numbers.length > 3 || /[^\p{L}\d ,./'()-]/u.test(text)) return;
  if (numbers.length === 1 && !/^(?:19|20)\d\d$/.test(numbers[0])) return;
  if (words.some((word) => calendarWord(word) === undefined)) return;
  // The last one, as "mar" is a Tuesday in front of a French or Spanish date.
  const name = words.findLast((word) => calendarWord(word) !== FILLER);
  if (numbers.length === 3) return name ? undefined : fromDigits(numbers.join("-"));
  if (name === undefined) return;
  const month = calendarWord(name) as number;
  const [a, b] = numbers;
  if (b === undefined) return certain(isoDay(a, month, "1"));
  if (a.length === 4) return certain(isoDay(a, month, b));
  const monthLeads = tokens.lastIndexOf(name) < tokens.indexOf(a);
  if (b.length === 4 || monthLeads) return certain(isoDay(b, month, a));
  return anyOf({ dmy: isoDay(b, month, a), ymd: isoDay(a, month, b) });
}

/** The day of a spreadsheet's serial number, which counts from 1899-12-30. */
export function serialDay(serial: number): string | undefined {
  return dayAt(Math.floor(serial + 1e-8 - 25_569) * MS_A_DAY);
}

function dayAt(milliseconds: number): string | undefined {
  const isPlausible = Math.abs(milliseconds) < 1e13;
  return isPlausible ? new Date(milliseconds).toISOString().slice(0, 10) : undefined;
}

/** The first day of the month that a year with decimals stands for, as 2015.25 does for April. */
export function monthOfYear(year: number): string | undefined {
  const months = Math.round(12 * year);
  if (!(Math.abs(year - months / 12) < 0.006)) return;
  return isoDay(`${Math.floor(months / 12)}`.padStart(3, "0"), (months % 12) + 1, "1");
}

function dayOfYear(year: number): string | undefined {
  const [start, end] = [0, 1].map((later) => Date.UTC(Math.floor(year) + later, 0));
  return dayAt(start + Math.round(((year % 1) * (end - start)) / MS_A_DAY) * MS_A_DAY);
}

/** One way to write a date as a bare number. */
export interface NumberedDates {
  readonly title: string;
  /**
   * What shows that a column is of this form. A date heading does, except for "pace", which needs
   * even steps. Without one, "digits" must all be valid, and an "order" must run as time does.
   */
  readonly shownBy: "heading" | "digits" | "order" | "pace";
  /** `dayOffset` is that of a workbook which counts from 1904. */
  read(digits: string, dayOffset?: number): Readings | undefined;
}

/** The MATLAB serial number of the day from which spreadsheets count. */
const MATLAB_OFFSET = 693_960;

const decimalYears =
  (toDay: (year: number) => string | undefined): NumberedDates["read"] =>
  (text) =>
    /^(?:18|19|20)\d\d(?:[.,]\d+)?$/.test(text)
      ? certain(toDay(Number(text.replace(",", "."))))
      : undefined;

/** All the ways, in the order in which they are tried. */
export const NUMBERED_DATES: readonly NumberedDates[] = [
  {
    title: "yyyymmdd",
    shownBy: "digits",
    read: (text) =>
      /^(?:18|19|20)\d{6}(?:\.0+)?$/.test(text) ? fromDigits(text.slice(0, 8)) : undefined,
  },
  {
    title: "yyyymm",
    shownBy: "digits",
    read: (text) => fromPeriod(text.replace(/^((?:18|19|20)\d\d)(\d\d)(?:\.0+)?$/, "$1-$2")),
  },
  {
    title: "digits without separators",
    shownBy: "heading",
    read: (text) =>
      /^\d{6,8}$/.test(text)
        ? fromDigits(text.replace(/^(\d\d?)(\d\d)((?:19|20)\d\d|\d\d)$/, "$1-$2-$3"))
        : undefined,
  },
  {
    title: "spreadsheet serial numbers",
    shownBy: "order",
    read: (text, dayOffset = 0) =>
      /^[2-5]\d{4}(?:[.,]\d+)?$/.test(text)
        ? certain(serialDay(parseInt(text) + dayOffset))
        : undefined,
  },
  {
    title: "MATLAB serial numbers",
    shownBy: "order",
    read: (text) =>
      /^7[0-5]\d{4}(?:[.,]\d+)?$/.test(text)
        ? certain(serialDay(parseInt(text) - MATLAB_OFFSET))
        : undefined,
  },
  {
    title: "Unix times, in UTC",
    shownBy: "order",
    read: (text: string): Readings | undefined => {
      const digits = /^(\d{9,10})(?:\d{3}){0,3}(?:\.\d+)?$/.exec(text)?.[1];
      return digits ? certain(dayAt(Number(digits) * 1000)) : undefined;
    },
  },
  {
    title: "yyyy.mm",
    shownBy: "pace",
    // As a number, October loses its zero.
    read: (text) =>
      /^(?:18|19|20)\d\d[.,](?:\d\d|1)$/.test(text)
        ? certain(isoDay(text.slice(0, 4), text.slice(5).padEnd(2, "0"), "1"))
        : undefined,
  },
  { title: "months, as years with decimals", shownBy: "pace", read: decimalYears(monthOfYear) },
  {
    title: "years with decimals, to the nearest day",
    shownBy: "pace",
    read: decimalYears(dayOfYear),
  },
];
