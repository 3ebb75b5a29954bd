import { varyingSeries } from "../core/portfolio/constants";
import type { EventRisks } from "../core/portfolio/event-risks";
import type { LoanBook } from "../core/portfolio/loan-book";
import { amountsHeld } from "../core/portfolio/positions";
import { requireTwoSeries } from "../core/portfolio/risks";
import { requireOneOf } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { askingOnce, OpenQuestion } from "../core/support/open-question";
import { overlapWarnings, type Table } from "../core/support/table";
import { clipped, counted, flagOf, listed, optionHint } from "../core/support/wording";
import { type FitTailsOptions, unfitSeries } from "../core/tails/fit-tails";
import { kindOfTable, type TableKind, type Verdict } from "./lists/table-kind";
import { attemptEvents, EVENT_OPTIONS, type ReadEventsOptions } from "./read-events";
import { attemptLoans, LOAN_OPTIONS, type ReadLoansOptions } from "./read-loans";
import { attemptLosses, DATA_KINDS, type ReadLossesOptions } from "./read-losses";
import type { DataFile } from "./reading/data-files";
import { namedColumns, requireReadOptions } from "./reading/options";

export const KINDS = [...DATA_KINDS, "loans", "events"] as const;

/** The options of all the readers. Those that are given must fit one kind of table. */
export interface TableOptions
  extends
    Omit<ReadLossesOptions, "kind">,
    ReadLoansOptions,
    Omit<ReadEventsOptions, "quantile" | "method"> {
  kind?: (typeof KINDS)[number];
}

export type TableRisks =
  | { readonly content: "series"; readonly portfolio: Table }
  | { readonly content: "loans"; readonly portfolio: LoanBook }
  | { readonly content: "events"; readonly portfolio: EventRisks };

const OWN_OPTIONS: Record<TableKind, readonly (keyof TableOptions)[]> = {
  series: ["columns", "positions", "field", "order"],
  loans: LOAN_OPTIONS,
  events: EVENT_OPTIONS,
};

const TITLES: Record<TableKind, string> = {
  series: "a table of series",
  loans: "a loan book",
  events: "a list of losses or events",
};

/** Risks that are fit to be analysed, or one error that names all that stands in the way. */
export function risksToAnalyze(
  files: readonly DataFile[],
  given: TableOptions,
  fitting: FitTailsOptions,
): TableRisks {
  const attempt = (options: TableOptions): TableRisks => {
    const content = settledKind(files, options);
    if (content === "loans") return { content, portfolio: attemptLoans(files, options) };
    if (content === "events")
      return { content, portfolio: attemptEvents(files, { ...options, ...fitting }, 2) };
    return {
      content,
      portfolio: seriesToAnalyze(files, options as ReadLossesOptions, given, fitting.quantile),
    };
  };
  return askingOnce(given, attempt, outcomeOf);
}

function outcomeOf({ content, portfolio }: TableRisks): string {
  const { names, decisions } = portfolio;
  if (content === "loans")
    return `${counted(names.length, "loan")} with an expected loss of ${Number(portfolio.expectedLoss.toPrecision(4))}`;
  if (content === "events") return `the totals for a ${portfolio.period} of ${listed(names)}`;
  const { dates, columns } = portfolio;
  const numbers =
    /^The numbers are (\w+)/m.exec(decisions.join("\n"))?.[1] ?? "returns from prices";
  const span = dates.length > 0 ? ` from ${dates[0]} to ${dates.at(-1)}` : "";
  return `${counted(columns[0].length, "row")} of ${numbers}${span}, for ${listed(names)}`;
}

/** The kind that the options ask for, else the one that the table shows. */
function settledKind(files: readonly DataFile[], options: TableOptions): TableKind {
  requireReadOptions(options);
  const { kind } = options;
  if (kind !== undefined) requireOneOf("kind", kind, KINDS);
  const optionOf = (each: TableKind): string | undefined =>
    OWN_OPTIONS[each].find((name) => options[name] !== undefined);
  const asked: TableKind | undefined =
    kind === "loans" || kind === "events"
      ? kind
      : kind
        ? "series"
        : (["loans", "events"] as const).find(optionOf);
  const verdict: Verdict = asked ? { kind: asked } : kindOfTable(files, options);
  const { source } = files[0];
  const misplaced = (["series", "loans", "events"] as const).find(
    (each) => each !== verdict.kind && optionOf(each),
  );
  if (misplaced === "series" && !asked && !verdict.isFirm) return "series";
  if (misplaced) {
    const why = verdict.evidence ? `it ${verdict.evidence}, and so is` : "it is read as";
    const remedy =
      verdict.kind === "events" && misplaced === "series"
        ? "Choose its risks with --amount, --by and --exclude"
        : "Leave the option out";
    throw new InputError(
      `${source}: ${flagOf(optionOf(misplaced) as string)} is for ${TITLES[misplaced]}, but ${why} ${TITLES[verdict.kind]}. ${remedy}, or say what the table is with ${optionHint("kind", misplaced === "series" ? "losses" : misplaced)}.`,
    );
  }
  if (!verdict.readings) return verdict.kind;
  const hints = verdict.readings
    .flatMap(Object.entries)
    .map(([name, value]) => optionHint(name, value));
  throw new OpenQuestion(
    `${source} ${verdict.evidence}, but does not show what a row is. Say so with ${hints.join(", or ")}.${verdict.kind === "loans" ? " If each column is a risk, use --kind losses." : ""}`,
    ...verdict.readings,
  );
}

/** Refuses the series that are plainly no risks, and those with too few losses for a tail. */
function seriesToAnalyze(
  files: readonly DataFile[],
  options: ReadLossesOptions,
  given: TableOptions,
  quantile?: number,
): Table {
  const { table, names, suspects } = attemptLosses(files, options, given.kind !== undefined);
  const leavingOut = (message: string, unwanted: string[]): InputError => {
    if (!options.positions)
      return new OpenQuestion(
        message,
        ...(table.names.length - unwanted.length < 2 ? [] : [{ exclude: unwanted }]),
      );
    const held = amountsHeld(names, options.positions).map(
      (amount, j) => [names[j], amount] as const,
    );
    const kept = held.filter(([name, amount]) => amount !== 0 && !unwanted.includes(name));
    return new OpenQuestion(
      message,
      ...(kept.length < 2 ? [] : [{ positions: Object.fromEntries(kept) }]),
    );
  };

  const named = namedColumns(options);
  const doubted = suspects.filter(({ name }) => !named.has(name));
  if (doubted.length > 0) {
    const findings = doubted
      .slice(0, 20)
      .map(({ name, finding }) => `${clipped(name)} ${finding}.`);
    throw leavingOut(
      `${findings.join(" ")} Leave out what is no risk with ${optionHint("exclude", "NAME")}, or insist by listing the series with --columns.`,
      doubted.map(({ name }) => name),
    );
  }
  const unfit = unfitSeries(varyingSeries(table), quantile);
  if (unfit) throw leavingOut([unfit.message, ...overlapWarnings(table)].join(" "), unfit.names);
  requireTwoSeries(table);
  return table;
}
