/** Which columns of a loan book hold the exposure, the probability and the severity. */
import { requireProbability } from "../../core/support/checks";
import { type Answer, OpenQuestion } from "../../core/support/open-question";
import { listed, optionHint } from "../../core/support/wording";
import { type FileOptions, headingsGiven, requireText } from "../reading/options";
import { median } from "../reading/resemblance";
import { bestAs, rankAs, type Role } from "../reading/roles";
import { freeColumns, holdsMoney, holdsShares, theOnly, unexplained } from "./evidence";
import { columnNamed, type List, type ListColumn, namesOf } from "./list";
import type { Percent, ShareColumn } from "./shares";

export interface ReadLoansOptions extends FileOptions {
  /** The heading of the exposures at default. */
  exposure?: string;
  /** The heading of the default probabilities. */
  probability?: string;
  /** The heading of the losses given default, or one fraction for all loans, or `"none"` for 1. */
  severity?: string | number;
  /** The headings of the columns that hold percentages without saying so, or `"none"`. */
  percent?: string | readonly string[];
}

export interface LoanColumns {
  readonly exposure: ListColumn;
  /** The probability, and the severity or the recovery rate if there is one. */
  readonly shares: Omit<ShareColumn, "values">[];
  readonly percent?: Percent;
}

/** A column without a telling heading is proposed as the probabilities only if most are below this. */
const USUAL_PROBABILITY = 0.1;

export function loanColumns(list: List, options: ReadLoansOptions): LoanColumns {
  const { severity } = options;
  if (typeof severity === "number") requireProbability("severity", severity);
  const named = (option: string, heading: unknown): ListColumn[] | undefined => {
    if (heading === undefined) return undefined;
    requireText(option, heading);
    return [columnNamed(list, option, heading)];
  };
  const given = {
    exposure: named("exposure", options.exposure),
    probability: named("probability", options.probability),
    severity:
      severity === "none" || typeof severity === "number" ? [] : named("severity", severity),
  };
  const isFree = (column: ListColumn): boolean => !Object.values(given).flat().includes(column);
  // An LGD that is mostly text is read all the same, so that its fault is named and it is not just dropped.
  const isRead = ({ name, content }: ListColumn): boolean =>
    content === "numbers" || (content === "text" && rankAs("severity", name) === 0);
  const headed = (role: Role): ListColumn[] =>
    bestAs(role, freeColumns(list, options).filter(isFree).filter(isRead));
  const [exposures, probabilities, severities] = (
    ["exposure", "probability", "severity"] as const
  ).map((role) => given[role] ?? headed(role));

  const silent = unexplained(list, options).filter(isFree);
  if (exposures.length === 0) {
    const answers = silent.filter(holdsMoney).map(({ name }) => ({ exposure: name }));
    throw lacking(list, "exposure", "an exposure, such as EAD", answers);
  }
  if (probabilities.length === 0) {
    const answers = likelyShares(silent, !given.severity && severities.length === 0);
    throw lacking(list, "probability", "a default probability, such as PD", answers);
  }
  const exposure = theOnly(list, exposures, "exposure", "the exposure");
  const shares: LoanColumns["shares"] = [
    {
      noun: "probability",
      column: theOnly(list, probabilities, "probability", "the default probability"),
    },
  ];
  const [recovery] = given.severity ? [] : headed("recovery");
  if (severities.length > 0)
    shares.push({
      noun: "severity",
      column: theOnly(list, severities, "severity", "the loss given default"),
    });
  else if (recovery) shares.push({ noun: "recovery rate", column: recovery });
  return { exposure, shares, percent: percentOf(list, options) };
}

function lacking(list: List, option: string, what: string, answers: Answer[]): OpenQuestion {
  return new OpenQuestion(
    `${list.source} has no column of numbers headed as ${what}. Name one of ${listed(namesOf(list.columns), 20)} with ${optionHint(option, "HEADING")}.`,
    ...answers,
  );
}

/** Of columns between 0 and 1, the smallest may be the probability, and any other the severity. */
function likelyShares(columns: ListColumn[], needsSeverity: boolean): Answer[] {
  const [smallest, ...others] = columns
    .filter(holdsShares)
    .sort((a, b) => median(a.glimpse) - median(b.glimpse));
  if (!smallest || median(smallest.glimpse) >= USUAL_PROBABILITY) return [];
  const probability = smallest.name;
  return needsSeverity && others.length > 0
    ? others.map(({ name }) => ({ probability, severity: name }))
    : [{ probability }];
}

function percentOf(list: List, { percent }: ReadLoansOptions): Percent | undefined {
  if (percent === undefined) return undefined;
  const headings = headingsGiven("percent", percent);
  const columns = headings
    .filter((heading) => heading !== "none")
    .map((heading) => columnNamed(list, "Each of percent", heading));
  return { columns, andNoOther: headings.includes("none") };
}
