import {
  type EventRisks,
  fittedRisks,
  type Period,
  ratedRisks,
  sampledRisks,
  severitiesOf,
  type TimedGroup,
} from "../core/portfolio/event-risks";
import { requireOneOf, requireOptions } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { askingOnce, OpenQuestion } from "../core/support/open-question";
import { clipped, counted, listed, optionHint } from "../core/support/wording";
import { type FitTailsOptions, unfitSeries } from "../core/tails/fit-tails";
import { requireTableSize } from "./limits";
import { type ColumnOptions, type EventColumns, eventColumns } from "./lists/event-columns";
import { type GroupOptions, groupsOf } from "./lists/event-groups";
import { currencyWarnings } from "./lists/evidence";
import { type List, type ListColumn, listIn, namesOf } from "./lists/list";
import { CALENDARS, PERIODS } from "./lists/periods";
import { type Timed, timelineOf } from "./lists/timeline";
import { type DataFile, readFiles } from "./reading/data-files";
import type { Log } from "./reading/frame";
import { wordsOf } from "./reading/headings";
import { FILE_OPTIONS, requireReadOptions } from "./reading/options";

export interface ReadEventsOptions
  extends ColumnOptions, GroupOptions, Pick<FitTailsOptions, "quantile" | "method"> {
  /** What a risk is the total of: a `"year"` (the default), `"quarter"`, `"month"`, `"week"` or `"day"`. */
  period?: Period;
}

export const EVENT_OPTIONS = ["amount", "by", "period", "rate", "pool", "minimum"] as const;

/**
 * From `many` periods on, the totals are the sample. From `enough` on they are if nothing can be
 * fitted: a group is too thin, or the rows are totals already.
 */
const PERIODS_FOR_A_SAMPLE = { many: 500, enough: 100 };

/**
 * Reads a list of losses, each with its date or its simulated year, or a table of possible events,
 * each with its yearly rate. A risk is a group's total loss in a period. With 500 periods or more, the
 * observed totals are its margin. With fewer, it is the `compound` of a Poisson or negative binomial
 * frequency and a severity with a GPD tail, which `fits` holds. `decisions` says what was taken as the
 * amount, the groups and the span. The result goes into `analyzePortfolio`.
 *
 * @example
 * const lines = await readEvents(sampleLossesPath());
 * lines.names.length; // => 4
 * lines.periods; // => 12
 * (await readEvents(sampleLossesPath(), { by: "Event type", from: 2018 })).periods; // => 7
 */
export async function readEvents(
  path: string | readonly string[],
  options: ReadEventsOptions = {},
): Promise<EventRisks> {
  requireOptions("readEvents", options, [...FILE_OPTIONS, ...EVENT_OPTIONS, "quantile", "method"]);
  const files = await readFiles(path);
  return askingOnce(options, (tried) => attemptEvents(files, tried, 1));
}

/** One attempt to read at least `fewest` risks, which stops at the first open question. */
export function attemptEvents(
  files: readonly DataFile[],
  options: ReadEventsOptions,
  fewest: number,
): EventRisks {
  requireReadOptions(options);
  const { period = "year" } = options;
  requireOneOf("period", period, PERIODS);
  const list = listIn(files, options);
  const columns = eventColumns(list, options);
  const log: Log = {
    decisions: [whatWasTaken(columns)],
    warnings: currencyWarnings(list, options),
  };
  const all = Array.from({ length: list.length }, (_, i) => i);
  const time = columns.rate ? undefined : timelineOf(list, columns, options, log);
  const groups = groupsOf(
    list,
    columns,
    time ? all.filter((i) => !Number.isNaN(time.slots[i])) : all,
    options,
    log,
  );
  if (groups.length === 1) {
    const question = oneGroup(list, columns, groups[0].name);
    if (fewest > 1) throw question;
    log.warnings.push(question.message);
  }
  const { quantile, method } = options;
  const finished = (isFitted: boolean): Log => {
    const { decisions, warnings } = list.log();
    const isIdle = !isFitted && (quantile !== undefined || method !== undefined);
    const idle = isIdle ? ["No tail is fitted here, so quantile and method are not used."] : [];
    return {
      decisions: [...decisions, ...log.decisions],
      warnings: [...warnings, ...log.warnings, ...idle],
    };
  };
  const ofRows = (values: Float64Array, rows: number[]): Float64Array =>
    Float64Array.from(rows, (i) => values[i]);
  if (!time) {
    const rates = ratesOf(list, columns.rate as ListColumn, options, log);
    const rated = groups.map((group) => ({ ...group, rates: ofRows(rates, group.rows) }));
    return ratedRisks(rated, period, finished(false));
  }
  // Each group has a total for every period, also for those without a row.
  requireTableSize(list.source, { rows: time.whole, columns: groups.length });
  const timed = groups.map((group) => ({ ...group, slots: ofRows(time.slots, group.rows) }));
  if (time.whole < PERIODS_FOR_A_SAMPLE.many) {
    const obstacle = obstacleToFits(list, columns, timed, time, options);
    if (!obstacle) return fittedRisks(timed, time, finished(true), { quantile, method });
    if (time.whole < PERIODS_FOR_A_SAMPLE.enough) throw obstacle;
  }
  return sampledRisks(timed, time, finished(false));
}

function obstacleToFits(
  list: List,
  columns: EventColumns,
  groups: TimedGroup[],
  time: Timed,
  options: ReadEventsOptions,
): InputError | undefined {
  const thin = groups.filter((group) => unfitSeries(severitiesOf(group), options.quantile));
  const areTotals =
    time.whole > 0 && groups.every(({ slots }) => new Set(slots).size === slots.length);
  if (areTotals) return tooFewTotals(list, columns, time);
  return thin.length > 0 ? tooThin(list, columns, groups, thin, options) : undefined;
}

function whatWasTaken({ amounts, by, alternatives, rate }: EventColumns): string {
  const row = rate ? "a possible event" : "a loss";
  const groups =
    by.length > 0
      ? `The groups are those under ${listed(namesOf(by))}`
      : amounts.length > 1
        ? "Each of those is a risk"
        : "There are no groups";
  const others =
    alternatives.length > 0 ? `; --by could also take ${listed(namesOf(alternatives))}` : "";
  return `Each row is ${row}, with the amount under ${listed(namesOf(amounts))}. ${groups}${others}.`;
}

/** Each row's rate for a period. */
function ratesOf(
  list: List,
  column: ListColumn,
  { period = "year", from, to }: ReadEventsOptions,
  log: Log,
): Float64Array {
  const name = clipped(column.name);
  if (from !== undefined || to !== undefined)
    throw new InputError(
      `The options from and to need dates, but the events of ${list.source} have rates, under ${name}.`,
    );
  const rates = column.numbers();
  const bad = rates.findIndex((rate) => !(rate >= 0));
  if (bad >= 0) {
    throw new InputError(
      `${list.place(bad)}, column ${name}: the rate is ${rates[bad] < 0 ? "negative" : "missing"}. Mend it, or name another column with ${optionHint("rate", "HEADING")}.`,
    );
  }
  log.decisions.push(
    `${name} is how often the event occurs in a year, as a Poisson process. The period is a ${period}, and each risk a compound Poisson sum.`,
  );
  const spreads = namesOf(list.columns).filter((heading) =>
    /\b(?:sd|std)|stddev/.test(wordsOf(heading)),
  );
  if (spreads.length > 0)
    log.warnings.push(
      `Not used: ${listed(spreads)}. Each event is taken to cost its amount exactly, which understates the tail.`,
    );
  return rates.map((rate) => rate / CALENDARS[period].inAYear);
}

function oneGroup(list: List, { alternatives, by }: EventColumns, name: string): OpenQuestion {
  const choices = alternatives.length > 0 ? `, such as ${listed(namesOf(alternatives))},` : "";
  return new OpenQuestion(
    `${list.source} has one risk only, ${clipped(name)}, and bounds are about how several move together. Divide the losses by a column${choices} with ${optionHint("by", "HEADING")}, or name several amounts with --amount. In code, readEvents gives the margin of a single risk too.`,
    ...(by.length === 0 ? alternatives.map((column) => ({ by: column.name })) : []),
  );
}

function tooFewTotals(list: List, { time }: EventColumns, { whole, period }: Timed): InputError {
  return new InputError(
    `${list.source}: no group has two rows in one ${period} under ${clipped(time?.name ?? "")}, so the rows seem to be totals, and ${counted(whole, period)} are too few to be a sample (${PERIODS_FOR_A_SAMPLE.enough} are needed). Give the single losses, or if they are, a longer period with ${optionHint("period", "year")}.`,
  );
}

/** The thin groups may be pooled, with the next thinnest if need be, or divided by fewer columns. */
function tooThin(
  list: List,
  { by }: EventColumns,
  groups: TimedGroup[],
  thin: TimedGroup[],
  { quantile, pool }: ReadEventsOptions,
): OpenQuestion {
  const [next] = groups
    .filter((group) => !thin.includes(group))
    .sort((a, b) => a.amounts.length - b.amounts.length);
  const pooled = Float64Array.from(thin.flatMap(({ amounts }) => [...amounts]));
  const isEnough = !unfitSeries(severitiesOf({ name: "", amounts: pooled }), quantile);
  const counts = thin.map(
    ({ name, amounts }) => `${clipped(name)} (${counted(amounts.length, "loss", "losses")})`,
  );
  const under = by.length > 0 ? ` under ${listed(namesOf(by))}` : "";
  return new OpenQuestion(
    `${list.source}: too few different losses to fit a tail in ${counts.slice(0, 12).join(", ")}${counts.length > 12 ? ` and ${counts.length - 12} more groups` : ""}${under}. A fit needs 10 above the threshold, so about 50 in all. ` +
      `Count thin groups as one with ${optionHint("pool", "A,B")}, lower the threshold with --quantile, choose wider groups with --by, or leave a group out with --exclude.`,
    ...(pool === undefined ? [{ pool: namesOf(isEnough || !next ? thin : [...thin, next]) }] : []),
  );
}
