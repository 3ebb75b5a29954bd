/** Which columns of a list of events hold the amounts, the groups, and the time or the rate. */
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, listed, optionHint } from "../../core/support/wording";
import { isTotalWord } from "../reading/headings";
import { type FileOptions, headingsGiven, requireText } from "../reading/options";
import { bestAs, isHeadedAs, viewsOfOneLoss } from "../reading/roles";
import { totalAmong } from "../reading/totals";
import {
  groupColumns,
  holdsShares,
  keepsItsSign,
  numericColumns,
  theOnly,
  timeColumns,
  unexplained,
} from "./evidence";
import { columnNamed, type List, type ListColumn, namesOf, textsOf } from "./list";

export interface ColumnOptions extends FileOptions {
  /** The heading of the losses. Of several headings, each is a risk of its own. */
  amount?: string | readonly string[];
  /** The heading of the groups, or several for each combination of them, or `"none"`. */
  by?: string | readonly string[];
  /** The heading of the yearly rates, in a table of possible events. */
  rate?: string;
}

export interface EventColumns {
  readonly amounts: ListColumn[];
  readonly by: ListColumn[];
  /** The other columns that could make groups. */
  readonly alternatives: ListColumn[];
  readonly time?: ListColumn;
  readonly rate?: ListColumn;
}

export function eventColumns(list: List, options: ColumnOptions): EventColumns {
  const given = (option: "amount" | "by"): ListColumn[] | undefined => {
    const headings =
      options[option] === undefined ? undefined : new Set(headingsGiven(option, options[option]));
    if (option === "by") headings?.delete("none");
    return headings && [...headings].map((heading) => columnNamed(list, option, heading));
  };
  const [named, by] = [given("amount"), given("by")];
  const taken = [...(named ?? []), ...(by ?? [])];
  const when = timeOrRate(list, {
    ...options,
    exclude: [...(options.exclude ?? []), ...namesOf(taken)],
  });
  const rest = {
    ...options,
    exclude: [...(options.exclude ?? []), ...namesOf([...taken, ...Object.values(when)])],
  };
  const groups = groupColumns(list, rest);
  requireOneSample(list, rest);
  const amounts =
    named ?? amountsIn(list, rest, by ? by.length > 0 : bestAs("group", groups).length > 0);
  const chosen = by ?? (amounts.length > 1 ? [] : groupsIn(list, groups));
  return {
    ...when,
    amounts,
    by: chosen,
    alternatives: groups.filter((column) => !chosen.includes(column)),
  };
}

function timeOrRate(list: List, options: ColumnOptions): { time?: ListColumn; rate?: ListColumn } {
  if (options.rate !== undefined) {
    requireText("rate", options.rate);
    return { rate: columnNamed(list, "rate", options.rate) };
  }
  const times = timeColumns(list, options);
  const rates =
    options.dateColumn && times.length > 0 ? [] : bestAs("rate", numericColumns(list, options));
  if (times.length === 0)
    return rates.length > 0 ? { rate: theOnly(list, rates, "rate", "the yearly rate") } : {};
  // One rate for all the rows is only the weight of a simulated year.
  const varying = rates.filter(({ glimpse }) => glimpse.some((rate) => rate !== glimpse[0]));
  if (varying.length === 0)
    return { time: theOnly(list, times, "dateColumn", "the time of a loss") };
  throw new OpenQuestion(
    `${list.source}: a row could be a loss that occurred at its ${clipped(times[0].name)}, or a possible event with the frequency under ${clipped(varying[0].name)}. Choose with ${optionHint("dateColumn", "HEADING")} or --rate.`,
    ...times.map(({ name }) => ({ dateColumn: name })),
    ...varying.map(({ name }) => ({ rate: name })),
  );
}

function amountsIn(list: List, options: ColumnOptions, isGrouped: boolean): ListColumn[] {
  const named = bestAs("amount", numericColumns(list, options));
  const found =
    named.length > 0
      ? named
      : unexplained(list, options).filter((column) => keepsItsSign(column) && !holdsShares(column));
  if (named.length === 1) return named;
  const total =
    found.find(({ name }) => isTotalWord(name)) ??
    found[totalAmong(found.map((column) => column.numbers())) ?? -1];
  const parts = found.filter((column) => column !== total);
  const views = viewsOfOneLoss(namesOf(parts));
  const areRisks = parts.length > 1 && views.length === 0;
  if (named.length > 0 && areRisks && !total && !isGrouped) return named;
  const finding =
    named.length === 0
      ? "no heading names an amount of loss"
      : total
        ? `${clipped(total.name)} is the sum of the other amounts, so each loss would count twice`
        : `each of ${listed(namesOf(found))} could be the amount of a loss`;
  const singles = isGrouped || !areRisks ? (total ? [total] : found) : [];
  throw new OpenQuestion(
    `${list.source}: ${finding}. Name it with ${optionHint("amount", "HEADING")}, or name several of ${listed(namesOf(found.length > 0 ? found : list.columns), 20)} as risks of their own.`,
    ...(areRisks ? [{ amount: namesOf(parts) }] : []),
    ...singles.map(({ name }) => ({ amount: name })),
  );
}

function groupsIn(list: List, groups: ListColumn[]): ListColumn[] {
  const headed = bestAs("group", groups);
  return groups.length > 0
    ? [theOnly(list, headed.length > 0 ? headed : groups, "by", "the groups")]
    : [];
}

/** A catastrophe model may list each event several times: its mean, and draws around that. */
function requireOneSample(list: List, options: ColumnOptions): void {
  const column = numericColumns(list, options).find(
    (each) => isHeadedAs("sample", each.name) && new Set(textsOf(each)).size > 1,
  );
  if (!column) return;
  throw new InputError(
    `${list.source}: ${clipped(column.name)} has several values, so each event would count once for every sample. Keep the rows of one sample, or if they are different events, leave the column out with ${optionHint("exclude", column.name)}.`,
  );
}
