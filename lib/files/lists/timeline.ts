/**
 * A frequency is a count over a span, and a list does not say its span: it only has a first loss and a
 * last. Unless `from` and `to` give it, the span runs between those two, and on to the period's border
 * (or to a round number of simulated years) where that is no further than losses are apart elsewhere.
 */
import type { Period, Timeline } from "../../core/portfolio/event-risks";
import { requireThat } from "../../core/support/checks";
import { dayNumber } from "../../core/support/days";
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, counted, listed, optionHint } from "../../core/support/wording";
import type { Log } from "../reading/frame";
import type { FileOptions } from "../reading/options";
import { bestAs } from "../reading/roles";
import { spanAsked } from "../reading/span";
import type { EventColumns } from "./event-columns";
import { holdsCalendarYears, numericColumns } from "./evidence";
import { type List, type ListColumn, namesOf } from "./list";
import { CALENDARS, isoOf, PERIODS } from "./periods";

export interface Timed extends Timeline {
  /** Each row's whole period, counted from 0, or `NaN` for a row outside the span. */
  readonly slots: Float64Array;
}

type Options = FileOptions & { period?: Period };

/** A catastrophe model simulates up to a million years or so, and each has a total in memory. */
const MOST_PERIODS = 5_000_000;

/** So few losses at either end may be strays, if the others fit into this share of the span. */
const STRAYS = { share: 0.02, span: 2 / 3, fewestLosses: 50 };

/** The first loss of a simulation does not come this many times later than the longest gap is long. */
const LATE_START = 3;

export function timelineOf(
  list: List,
  { time, amounts }: EventColumns,
  options: Options,
  log: Log,
): Timed {
  if (!time) return withoutTimes(list, listed(namesOf(amounts)), options, log);
  return time.content === "numbers"
    ? byYears(list, time, options, log)
    : byDates(list, time, options, log);
}

function longestGap(sorted: Float64Array): number {
  return sorted.reduce((most, time, i) => Math.max(most, i > 0 ? time - sorted[i - 1] : 0), 0);
}

/** A mistyped year, or a few old losses from before the records began, would thin out every frequency. */
function requireNoStrays(
  list: List,
  time: ListColumn,
  sorted: Float64Array,
  text: (time: number) => string,
  options: Options,
): void {
  const n = sorted.length;
  const spare = Math.ceil(STRAYS.share * n);
  const [first, last] = [sorted[0], sorted[n - 1]];
  const [early, late] = [
    options.from === undefined ? sorted[spare] : first,
    options.to === undefined ? sorted[n - 1 - spare] : last,
  ];
  if (n < STRAYS.fewestLosses || late - early + 1 >= STRAYS.span * (last - first + 1)) return;
  // From the bulk of the losses outwards, up to a gap that is longer than any inside it.
  const usual = Math.max(1, longestGap(sorted.subarray(spare, n - spare)));
  let [i, j] = [spare, n - 1 - spare];
  while (i > 0 && sorted[i] - sorted[i - 1] <= usual) i--;
  while (j < n - 1 && sorted[j + 1] - sorted[j] <= usual) j++;
  const [from, to] = [text(sorted[i]), text(sorted[j])];
  throw new OpenQuestion(
    `${list.source}: ${clipped(time.name)} runs from ${text(first)} to ${text(last)}, but all save ${counted(n - 1 - j + i, "row")} lie from ${from} to ${to}. A frequency over the whole span may be far too low. Say which span the list covers, with ${optionHint("from", from)} and --to.`,
    { from: options.from ?? from, to: options.to ?? to },
  );
}

/** The periods from one day to another, both included. */
function between(first: number, last: number, period: Period): Timeline & { offset: number } {
  const { periodOf, firstDay } = CALENDARS[period];
  const position = (day: number): number => {
    const k = periodOf(day);
    return k + (day - firstDay(k)) / (firstDay(k + 1) - firstDay(k));
  };
  const [start, end] = [position(first), position(last + 1)];
  const offset = Math.ceil(start);
  const whole = Math.max(0, Math.floor(end) - offset);
  const starts = Array.from({ length: whole }, (_, k) => isoOf(firstDay(offset + k)));
  return { period, periods: end - start, whole, starts, offset };
}

function spanSentence(first: number, last: number, { period, periods }: Timeline): string {
  return `from ${isoOf(first)} to ${isoOf(last)}, which is ${counted(Number(periods.toFixed(2)), period)}`;
}

function byDates(list: List, time: ListColumn, options: Options, log: Log): Timed {
  const { period = "year" } = options;
  const { periodOf, firstDay } = CALENDARS[period];
  const days = Float64Array.from(time.days(), dayNumber);
  const { from, to } = spanAsked(options) ?? {};
  const [least, most] = [from ? dayNumber(from) : -Infinity, to ? dayNumber(to) : Infinity];
  const sorted = days.filter((day) => day >= least && day <= most).sort();
  if (sorted.length === 0)
    throw new InputError(
      `${list.source} has no row with ${clipped(time.name)} between from and to.`,
    );
  requireNoStrays(list, time, sorted, isoOf, options);
  const gap = longestGap(sorted);
  const reaching = (day: number, border: number): number =>
    Math.abs(border - day) <= gap ? border : day;
  const [earliest, latest] = [sorted[0], sorted[sorted.length - 1]];
  const first = from ? least : reaching(earliest, firstDay(periodOf(earliest)));
  const last = to ? most : reaching(latest, firstDay(periodOf(latest) + 1) - 1);
  const timeline = between(first, last, period);
  if (timeline.periods < 0.9 && options.period === undefined) {
    const shorter = PERIODS.find((each) => between(first, last, each).whole >= 3);
    throw new OpenQuestion(
      `${list.source}: ${clipped(time.name)} covers less than a year, ${spanSentence(first, last, timeline)}. Choose a shorter period with ${optionHint("period", "month")}, or insist with --period year.`,
      ...(shorter ? [{ period: shorter }] : []),
    );
  }
  log.decisions.push(
    `The period is a ${period}. Losses are counted by ${clipped(time.name)}, ${spanSentence(first, last, timeline)}.`,
  );
  log.warnings.push(...beyondData(first - earliest, last - latest, Math.max(2 * gap, 31)));
  const slots = days.map((day) =>
    day >= first && day <= last ? periodOf(day) - timeline.offset : NaN,
  );
  return { ...timeline, slots };
}

function beyondData(before: number, after: number, usual: number): string[] {
  return Math.max(-before, after) > usual
    ? [
        "The span that from and to give reaches far beyond the list's first or last loss. That time counts as free of losses.",
      ]
    : [];
}

function withoutTimes(list: List, amounts: string, options: Options, log: Log): Timed {
  const { from, to } = spanAsked(options) ?? {};
  if (!from || !to) {
    throw new InputError(
      `${list.source} has no column of dates, years or rates, so it is open how often the losses under ${amounts} occur. Name one with ${optionHint("dateColumn", "HEADING")} or --rate, or say which span the list covers, as in --from 2020 --to 2024. If a row is a scenario and each column a risk, use --kind losses.`,
    );
  }
  const [first, last] = [dayNumber(from), dayNumber(to)];
  const timeline = between(first, last, options.period ?? "year");
  log.decisions.push(
    `The period is a ${timeline.period}. The losses have no dates, and are taken to be all those ${spanSentence(first, last, timeline)}.`,
  );
  return { ...timeline, whole: 0, starts: [], slots: new Float64Array(list.length).fill(-1) };
}

function byYears(list: List, time: ListColumn, options: Options, log: Log): Timed {
  const name = clipped(time.name);
  const years = time.numbers();
  const bad = years.findIndex((year) => !Number.isInteger(year) || year < 0);
  if (bad >= 0)
    throw new InputError(
      `${list.place(bad)}, column ${name}: "${clipped(time.cells()[bad])}" is not the number of a year.`,
    );
  const { period = "year" } = options;
  const isCalendar = holdsCalendarYears(time);
  if (period !== "year" && (isCalendar || /year|jahr/i.test(name)))
    throw new InputError(
      `${list.source} has only years under ${name}, so the period cannot be a ${period}. Use ${optionHint("period", "year")}.`,
    );
  const [from, to] = (["from", "to"] as const).map((option) => {
    const given = options[option];
    const isYear = given === undefined || /^\d{1,9}$/.test(`${given}`);
    requireThat(isYear, option, `be a whole number, as those under ${name} are`, given);
    return given === undefined ? undefined : Number(given);
  });
  const sorted = years.filter((year) => year >= (from ?? 0) && year <= (to ?? Infinity)).sort();
  if (sorted.length === 0)
    throw new InputError(`${list.source} has no row with ${name} between from and to.`);
  requireNoStrays(list, time, sorted, String, options);
  const found = isCalendar
    ? { first: sorted[0], last: sorted[sorted.length - 1], basis: "." }
    : simulatedYears(list, name, sorted, options);
  const [first, last] = [from ?? found.first, to ?? found.last];
  const whole = last - first + 1;
  if (whole > MOST_PERIODS)
    throw new InputError(
      `${list.source}: ${name} runs up to ${last}, and the limit is ${counted(MOST_PERIODS, "period")}. If it holds no years, name the column that does with ${optionHint("dateColumn", "HEADING")}.`,
    );
  log.decisions.push(
    `The period is a ${period}. Losses are counted by ${name}, from ${first} to ${last}, which is ${counted(whole, period)}${found.basis}`,
  );
  const starts = isCalendar ? Array.from({ length: whole }, (_, k) => `${first + k}-01-01`) : [];
  const slots = years.map((year) => (year >= first && year <= last ? year - first : NaN));
  return { period, periods: whole, whole, starts, slots };
}

/** Simulated years count from 1, or from 0 if there is such a year. `basis` ends the sentence on them. */
function simulatedYears(
  list: List,
  name: string,
  sorted: Float64Array,
  options: Options,
): { first: number; last: number; basis: string } {
  const [earliest, latest, gap] = [sorted[0], sorted[sorted.length - 1], longestGap(sorted)];
  const first = Math.min(earliest, 1);
  if (
    options.from === undefined &&
    sorted.length >= STRAYS.fewestLosses &&
    earliest - first > LATE_START * gap
  ) {
    throw new OpenQuestion(
      `${list.source}: ${name} runs from ${earliest} to ${latest}. Simulated years count from 1, but these may be years of the calendar in two digits. Give the first with ${optionHint("from", `${earliest}`)}.`,
      { from: `${earliest}`, to: options.to ?? `${latest}` },
    );
  }
  if (options.to !== undefined) return { first, last: latest, basis: "." };
  const weighed = yearsByWeight(list, options, latest - first + 1);
  if (weighed)
    return { first, last: first + weighed.count - 1, basis: `, as ${clipped(weighed.name)} says.` };
  const basis = `. If more were simulated, give the last with ${optionHint("to", "NUMBER")}.`;
  return { first, last: first + roundedUp(latest - first + 1, gap) - 1, basis };
}

/** The roundest number of years from `count` on that leaves no longer a gap than there is elsewhere. */
function roundedUp(count: number, gap: number): number {
  const unit = 10 ** Math.floor(Math.log10(count));
  const round = [unit, unit / 2].map((step) => Math.ceil(count / step) * step);
  return (count > 10 && round.find((each) => each - count <= gap)) || count;
}

/** A period-loss table gives each year the weight 1/N. */
function yearsByWeight(
  list: List,
  options: Options,
  fewest: number,
): { name: string; count: number } | undefined {
  const [column] = bestAs("weight", numericColumns(list, options));
  if (!column) return undefined;
  const weights = column.numbers();
  const other = weights.findIndex((weight) => weight !== weights[0]);
  const count = Math.round(1 / weights[0]);
  if (other < 0 && count >= fewest && count < Infinity) return { name: column.name, count };
  throw new OpenQuestion(
    `${list.place(Math.max(other, 0))}, column ${clipped(column.name)}: the weights must all be 1 over the number of years, but one is ${weights[Math.max(other, 0)]}. To take the years as equally likely, leave it out with ${optionHint("exclude", column.name)}.`,
  );
}
