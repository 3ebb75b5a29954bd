import { empirical } from "../margins/families/empirical";
import type { MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import { isRecord } from "../support/checks";
import { InputError } from "../support/errors";
import { type Table, type TableLike, toTable } from "../support/table";
import { listed } from "../support/wording";
import { fitTails, type FitTailsOptions } from "../tails/fit-tails";
import { isTailFit, type TailFit } from "../tails/tail-fit";
import type { PortfolioAnalysis } from "./analysis";
import { type Constants, constantsOf, varyingSeries } from "./constants";
import { type EventRisks, isEventRisks } from "./event-risks";
import { isLoanBook, type LoanBook } from "./loan-book";

export type Portfolio =
  TableLike | LoanBook | EventRisks | readonly TailFit[] | readonly MarginLike[];

/** A portfolio's risks, in whichever form it was given. */
export interface Risks extends Pick<
  PortfolioAnalysis,
  "names" | "margins" | "tails" | "units" | "decisions" | "warnings"
> {
  readonly book?: LoanBook;
  readonly events?: EventRisks;
  /** The losses, if the margins are fitted to them. */
  readonly table?: Table;
  /** The risks that are set aside as constant. Two always remain. */
  readonly constants: Constants;
}

export function risksOf(portfolio: Portfolio, options: FitTailsOptions): Risks {
  if (Array.isArray(portfolio)) return givenRisks(portfolio, options);
  const isList = isRecord(portfolio) && "margins" in portfolio && !("columns" in portfolio);
  if (!isList) return fittedRisks(toTable("portfolio", portfolio as TableLike), options);
  const list = portfolio as LoanBook | EventRisks;
  const given = givenRisks(list.margins, options);
  const { names = given.names, units = given.units, decisions = [], warnings = [] } = list;
  const origin = isLoanBook(list) ? { book: list } : isEventRisks(list) ? { events: list } : {};
  return { ...given, names, units, decisions, warnings, ...origin };
}

export function requireTwoSeries({ names }: Table): void {
  if (names.length >= 2) return;
  throw new InputError(
    `A portfolio needs at least two series, but there is only ${listed(names)}. Several files can be read together.`,
  );
}

function fittedRisks(table: Table, options: FitTailsOptions): Risks {
  const { names, units = "the units of the losses", warnings } = table;
  requireTwoSeries(table);
  const constants = constantsOf(table);
  const moving = varyingSeries(table, constants);
  const tails = moving.names.length > 0 ? fitTails(moving, options) : null;
  let next = 0;
  const margins = constants.map((constant) =>
    constant === undefined ? tails![next++].wholeMargin : empirical([constant]),
  );
  const fixed = names.flatMap((name, j) =>
    constants[j] === undefined ? [] : [`${name}, a risk of ${constants[j]}`],
  );
  const decision = fixed.length > 0 ? [`Constant, and so without a tail: ${listed(fixed)}.`] : [];
  return {
    names,
    margins,
    tails,
    units,
    table,
    constants: moving.names.length >= 2 ? constants : [],
    decisions: [...table.decisions, ...decision],
    warnings,
  };
}

function givenRisks(
  given: readonly (TailFit | MarginLike)[],
  { quantile, method }: FitTailsOptions,
): Risks {
  if (quantile !== undefined || method !== undefined) {
    throw new InputError(
      "quantile and method say how to fit a table of losses, but there is nothing to fit. For a list of losses, give them to readEvents.",
    );
  }
  return {
    names: given.map((risk, j) => (isTailFit(risk) ? risk.name : `X${j + 1}`)),
    margins: toMargins(
      given.map((risk) => (isTailFit(risk) ? (risk.wholeMargin ?? risk.margin) : risk)),
    ),
    tails: given.every(isTailFit) ? given : null,
    units: "the units of the margins",
    constants: [],
    decisions: [],
    warnings: [],
  };
}
