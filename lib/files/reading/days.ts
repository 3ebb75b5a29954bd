import { sortedCopy } from "../../core/numerics/statistics";
import { dayNumber } from "../../core/support/days";
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { DATE_ORDERS, type DateOrder, type Readings } from "../cells/dates";
import { placeOf } from "../formats/grid";
import { clipped, optionHint } from "../../core/support/wording";
import type { DateColumn } from "./date-columns";
import type { Frame } from "./frame";
import { median } from "./resemblance";

const ORDER_TITLES = { dmy: "day, month, year", mdy: "month, day, year", ymd: "year, month, day" };

/** The ISO day of each row of the body. One order must fit all of them, and no other one may. */
export function resolveDays(frame: Frame, column: DateColumn, given?: DateOrder): string[] {
  const { grid, body, log } = frame;
  const readings = readAll(frame, column);
  const quote = (i: number): string =>
    `${placeOf(grid, body[i])}: "${clipped(body[i].cells[column.index] ?? "")}"`;
  const misfits = (order: DateOrder): number =>
    readings.filter((reading) => !reading[order]).length;
  const orders = given ? [given] : DATE_ORDERS.toSorted((a, b) => misfits(a) - misfits(b));
  const bad = readings.findIndex((reading) => !reading[orders[0]]);
  if (bad >= 0) {
    const isDate = Object.keys(readings[bad]).length > 0;
    const order = ` in the order ${ORDER_TITLES[orders[0]]}${given ? "" : ", as the other dates are"}`;
    throw new InputError(`${quote(bad)} is not a date${isDate ? order : ""}.`);
  }
  const daysIn = (order: DateOrder): string[] =>
    readings.map((reading) => reading[order] as string);
  const isCertain = readings.every(({ dmy, mdy, ymd }) => dmy === mdy && dmy === ymd);
  const fitting = isCertain ? [orders[0]] : orders.filter((order) => misfits(order) === 0);
  const [order, ...others] = withSensibleYears(fitting, daysIn);
  for (const other of others) {
    const i = readings.findIndex((reading) => reading[order] !== reading[other]);
    if (i < 0) continue;
    throw new OpenQuestion(
      `${quote(i)} is ambiguous: it could be ${ORDER_TITLES[order]} or ${ORDER_TITLES[other]}, and no date in the file settles it. Say which with ${optionHint("dateOrder", order, other)}.`,
      ...plausible([order, ...others], daysIn).map((dateOrder) => ({ dateOrder })),
    );
  }
  if (column.form) log.decisions.push(`Dates are ${column.form}.`);
  if (!isCertain) log.decisions.push(`Dates are ${ORDER_TITLES[order]}.`);
  if (/\d:\d\d/.test(`${body[0].cells[column.index]}`)) {
    log.decisions.push("A timestamp counts for the day that it shows, whatever its zone.");
  }
  return daysIn(order);
}

/** The orders to propose: those under which the steps between the dates are about the most even. */
function plausible(orders: DateOrder[], daysIn: (order: DateOrder) => string[]): DateOrder[] {
  const unevenness = (order: DateOrder): number => {
    const times = sortedCopy([...new Set(daysIn(order))].map(Date.parse));
    const steps = times.subarray(1).map((time, i) => time - times[i]);
    return steps.reduce((a, b) => Math.max(a, b), 0) / median(steps);
  };
  const least = Math.min(...orders.map(unevenness));
  return orders.filter((order) => !(unevenness(order) > 3 * least));
}

/** Reads each distinct date once: a long table repeats them. */
export function readAll({ body }: Frame, column: DateColumn): Readings[] {
  const known = new Map<unknown, Readings | undefined>();
  return body.map((row) => {
    const key = column.parts ? row : row.cells[column.index];
    if (!known.has(key)) known.set(key, column.read(row));
    return known.get(key) ?? {};
  });
}

/**
 * Two-digit years leave open at which end the year stands. At the wrong end it changes from each row
 * to the next. So it does in yearly data, but those, read backwards, are an unbroken run of days.
 */
function withSensibleYears(
  orders: DateOrder[],
  daysIn: (order: DateOrder) => string[],
): DateOrder[] {
  if (orders.length < 2 || !orders.includes("ymd")) return orders;
  const paces = orders.map((order) => {
    const days = [...new Set(daysIn(order))].map(dayNumber);
    const step = median(days.slice(1).map((day, i) => Math.abs(day - days[i])));
    const sorted = sortedCopy(days);
    const span = sorted[sorted.length - 1] - sorted[0];
    return { order, step, isSensible: step < 100 && (span >= days.length || span > 31) };
  });
  if (!paces.some(({ isSensible }) => isSensible)) return orders;
  return paces.filter(({ step }) => step < 300).map(({ order }) => order);
}
