import { requireThat } from "../../core/support/checks";
import { isoDay } from "../cells/dates";
import type { FileOptions } from "./options";

/** The ISO days at which the options `from` and `to` start and end. Both days are included. */
export interface Span {
  readonly from?: string;
  readonly to?: string;
}

/** A year or a month starts at its first day as `from`, and ends at its last as `to`. */
function dayOf(name: keyof Span, given: string | number | undefined): string | undefined {
  if (given === undefined) return undefined;
  const [, year, month, day] = /^(\d{4})(?:-(\d\d?)(?:-(\d\d?))?)?$/.exec(`${given}`) ?? [];
  const [months, days] = name === "from" ? [1, ["1"]] : [12, ["31", "30", "29", "28"]];
  const found = (day ? [day] : days)
    .map((each) => year && isoDay(year, month ?? months, each))
    .find(Boolean);
  requireThat(!!found, name, "be a day such as 2024-01-31, a month or a year", given);
  return found;
}

export function spanAsked(options: FileOptions): Span | undefined {
  const [from, to] = [dayOf("from", options.from), dayOf("to", options.to)];
  requireThat(!from || !to || from <= to, "to", `not lie before from, ${from}`, options.to);
  return from || to ? { from, to } : undefined;
}

export function isWithin({ from, to }: Span, day: string): boolean {
  return (!from || day >= from) && (!to || day <= to);
}

export function spanText({ from, to }: Span): string {
  return [from && `from ${from}`, to && `${from ? "" : "up "}to ${to}`].filter(Boolean).join(" ");
}
