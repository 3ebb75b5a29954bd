/**
 * In a list of single losses, a risk is a group's total for a period. With many periods the totals are
 * a sample of it. With few they say nothing of its tail, so the group's number of losses and their
 * sizes are fitted apart, and joined as a compound sum. A table of possible events, each with its rate,
 * is a compound Poisson sum as it stands.
 */
import { compound, discrete, empirical, poisson } from "../margins";
import type { Margin } from "../margins/margin";
import { blaming } from "../margins/portfolio";
import { sum } from "../numerics/statistics";
import { type Summary, withSummary } from "../support/summary";
import { finishTable, type Table } from "../support/table";
import { clipped, counted } from "../support/wording";
import { fitFrequency, type FrequencyFit } from "../tails/fit-frequency";
import { fitTails, type FitTailsOptions } from "../tails/fit-tails";
import { tailFits, type WholeTailFit } from "../tails/tail-fit";
import type { NamedRisks } from "./named-risks";

export type Period = "year" | "quarter" | "month" | "week" | "day";

/** One group's fitted model. */
export interface EventFit {
  readonly name: string;
  /** Its number of losses in each whole period. */
  readonly counts: Float64Array;
  readonly frequency: FrequencyFit;
  /** The size of one loss: as observed up to a threshold, and a GPD beyond. */
  readonly severity: WholeTailFit;
}

/** Each group's total loss in a period. */
export interface EventRisks extends NamedRisks {
  readonly period: Period;
  /** How many periods the list covers, parts included; `null` for a table of rates. */
  readonly periods: number | null;
  /** The totals of the whole periods, with their first days as dates; `null` if there are none. */
  readonly totals: Table | null;
  /** `null` where nothing is fitted: for many periods, and for a table of rates. */
  readonly fits: readonly EventFit[] | null;
}

/** The positive losses of one group. */
export interface LossGroup {
  readonly name: string;
  readonly amounts: Float64Array;
}

/** The time that a list covers. */
export interface Timeline {
  readonly period: Period;
  readonly periods: number;
  /** The number of whole periods, and their first days if they have any. */
  readonly whole: number;
  readonly starts: string[];
}

/** `slots` has each loss's whole period, counted from 0. One outside them is in a part of a period. */
export type TimedGroup = LossGroup & { readonly slots: Float64Array };

type Log = Pick<NamedRisks, "decisions" | "warnings">;

function perPeriod(
  { amounts, slots }: TimedGroup,
  whole: number,
  weigh: (amount: number) => number,
): Float64Array {
  const sums = new Float64Array(whole);
  slots.forEach((slot, i) => slot >= 0 && slot < whole && (sums[slot] += weigh(amounts[i])));
  return sums;
}

function totalsOf(groups: readonly TimedGroup[], { whole, starts }: Timeline): Table {
  return finishTable("Totals", {
    dates: starts,
    names: groups.map(({ name }) => name),
    columns: groups.map((group) => perPeriod(group, whole, (amount) => amount)),
    decisions: [],
    warnings: [],
  });
}

/** The risks whose distributions are those of the observed totals. */
export function sampledRisks(groups: readonly TimedGroup[], time: Timeline, log: Log): EventRisks {
  const { period, periods, whole } = time;
  const totals = totalsOf(groups, time);
  const margins = totals.columns.map((column) => empirical(column));
  const decisions = [
    ...log.decisions,
    `The totals of the ${counted(whole, period)} are the sample, with 0 for a ${period} without a loss.`,
  ];
  return finish(groups, { ...log, decisions, margins, period, periods, totals, fits: null });
}

/** A group's losses as a table, which the tail fit takes. */
export function severitiesOf({ name, amounts }: LossGroup): Table {
  return { dates: [], names: [name], columns: [amounts], decisions: [], warnings: [] };
}

/** The risks as compound sums of a fitted frequency and a fitted severity. */
export function fittedRisks(
  groups: readonly TimedGroup[],
  time: Timeline,
  log: Log,
  options: FitTailsOptions,
): EventRisks {
  const { period, periods, whole } = time;
  const fits = groups.map((group): EventFit => {
    const counts = perPeriod(group, whole, () => 1);
    const frequency = fitFrequency(counts, group.amounts.length / periods);
    const [severity] = fitTails(severitiesOf(group), options);
    return { name: group.name, counts, frequency, severity };
  });
  const margins = fits.map(({ name, frequency, severity }) =>
    compoundOf(name, frequency.margin, severity.wholeMargin),
  );
  const decisions = [
    ...log.decisions,
    `Each group's total for a ${period} is the compound sum of a fitted frequency and severity.`,
  ];
  const warnings = fits.some(({ frequency }) => frequency.dispersion === null)
    ? [
        ...log.warnings,
        `With ${counted(whole, `whole ${period}`)}, it cannot be seen whether the counts scatter more than a Poisson count's.`,
      ]
    : log.warnings;
  const totals = whole > 0 ? totalsOf(groups, time) : null;
  const summarized = withSummary(fits, summarizeEventFits);
  return finish(groups, {
    decisions,
    warnings,
    margins,
    period,
    periods,
    totals,
    fits: summarized,
  });
}

/** The risks of possible events, each of which occurs as a Poisson process with its rate a period. */
export function ratedRisks(
  groups: readonly (LossGroup & { readonly rates: Float64Array })[],
  period: Period,
  log: Log,
): EventRisks {
  const margins = groups.map(({ name, amounts, rates }) => {
    const mean = sum(rates);
    if (mean === 0) return empirical([0]);
    const severity = discrete({ values: amounts, probabilities: rates.map((rate) => rate / mean) });
    return compoundOf(name, poisson({ mean }), severity);
  });
  return finish(groups, { ...log, margins, period, periods: null, totals: null, fits: null });
}

function compoundOf(name: string, frequency: Margin, severity: Margin): Margin {
  return blaming(clipped(name), () => compound({ frequency, severity }));
}

function finish(
  groups: readonly LossGroup[],
  parts: Omit<EventRisks, "names" | "units">,
): EventRisks {
  const names = groups.map(({ name }) => name);
  const units = `the money of the amounts, as totals for a ${parts.period}`;
  return withSummary<EventRisks>(
    { names, units, ...parts },
    ({ fits, margins, decisions, warnings }) => {
      const table: Summary = fits
        ? summarizeEventFits(fits)
        : {
            header: ["name", "events", "margin"],
            rows: groups.map(({ name, amounts }, j) => [name, amounts.length, margins[j].label]),
          };
      return {
        ...table,
        title: decisions.join(" "),
        warnings: [...warnings, ...(table.warnings ?? [])],
      };
    },
  );
}

export function isEventRisks(risks: object): risks is EventRisks {
  return "period" in risks && "fits" in risks;
}

export function severityFits(fits: readonly EventFit[]): readonly WholeTailFit[] {
  return tailFits(fits.map(({ severity }) => severity));
}

export function summarizeEventFits(fits: readonly EventFit[]): Summary {
  const rounded = (value: number | null | undefined): number | null =>
    typeof value === "number" ? Number(value.toPrecision(4)) : null;
  return {
    title: "Frequencies, and GPD tails of the severities",
    header: ["name", "losses", "frequency", "threshold", "shape", "s.e.", "scale"],
    rows: fits.map(({ name, frequency, severity }) => [
      name,
      severity.observations,
      frequency.margin.label,
      ...[severity.threshold, severity.shape, severity.standardErrors?.shape, severity.scale].map(
        rounded,
      ),
    ]),
    warnings: fits.flatMap(({ name, severity }) =>
      severity.warnings.map((text) => `${name}: ${text}`),
    ),
  };
}
