import type { Period } from "../../core/portfolio/event-risks";
import { MS_A_DAY } from "../cells/dates";

/** Periods of the calendar, numbered in their order. A day is a number too, counted from 1970. */
export interface Calendar {
  readonly inAYear: number;
  periodOf(day: number): number;
  firstDay(period: number): number;
}

function ofMonths(months: number): Calendar {
  return {
    inAYear: 12 / months,
    periodOf(day) {
      const date = new Date(day * MS_A_DAY);
      return Math.floor((12 * date.getUTCFullYear() + date.getUTCMonth()) / months);
    },
    firstDay: (period) =>
      Date.UTC(Math.floor((period * months) / 12), (period * months) % 12) / MS_A_DAY,
  };
}

/** Weeks start on Monday, and day 4 was one. */
function ofDays(days: number): Calendar {
  return {
    inAYear: 365.25 / days,
    periodOf: (day) => Math.floor((day - 4) / days),
    firstDay: (period) => 4 + period * days,
  };
}

export const CALENDARS: Record<Period, Calendar> = {
  year: ofMonths(12),
  quarter: ofMonths(3),
  month: ofMonths(1),
  week: ofDays(7),
  day: ofDays(1),
};

export const PERIODS = Object.keys(CALENDARS) as Period[];

export function isoOf(day: number): string {
  return new Date(day * MS_A_DAY).toISOString().slice(0, 10);
}
