/**
 * A column of probabilities or severities may hold fractions or percentages, and 0.5 is both. A percent
 * sign in the cells or a unit in the heading settles it, and so does the option `percent`. Bare numbers
 * are fractions, unless something in the table speaks against that: then the user is asked.
 */
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, listed, optionHint } from "../../core/support/wording";
import { wordsOf } from "../reading/headings";
import { median } from "../reading/resemblance";
import type { List, ListColumn } from "./list";

/** The loans of a book that is still lending do not typically default more often than this. */
const LIKELY_PROBABILITY = 0.25;

/** If no more than this share of the numbers are above 1, they are slips and not the column's unit. */
const SLIPS = 0.05;

export interface ShareColumn {
  readonly column: ListColumn;
  readonly noun: "probability" | "severity" | "recovery rate";
  /** Its numbers on the `rows` that are used, none of them missing. */
  readonly values: Float64Array;
}

function unitIn({ caption }: ListColumn): number | undefined {
  const words = wordsOf(caption);
  if (/\b(?:bps?|basis points?)\b/.test(words)) return 10_000;
  return caption.includes("%") || /\b(?:pct|perc|per ?cent\w*|prozent)\b/.test(words)
    ? 100
    : undefined;
}

/** Each column as fractions. `percent` has those that the user says are percentages, if it is given. */
export function asFractions(
  list: List,
  rows: readonly number[],
  shares: readonly ShareColumn[],
  percent: readonly ListColumn[] | undefined,
  decisions: string[],
): Float64Array[] {
  const read = shares.map((share) => {
    const { column, values } = share;
    const cells = column.cells();
    const isBare = (_: number, k: number): boolean => !`${cells[rows[k]]}`.includes("%");
    const given = percent?.includes(column) ? 100 : percent?.length === 0 ? 1 : undefined;
    const unit = given ?? unitIn(column);
    const at = (k: number): string =>
      `${list.place(rows[k])}, column ${clipped(column.name)}: "${clipped(cells[rows[k]])}"`;
    const fractions = values.map((value, k) => (isBare(value, k) ? value / (unit ?? 1) : value));
    const bare = values.findIndex((value, k) => value !== 0 && isBare(value, k));
    const isStored = typeof cells[rows[0]] === "number";
    return {
      ...share,
      unit,
      isGiven: given !== undefined,
      at,
      fractions,
      bare,
      isStored,
      hasSigns: !values.every(isBare),
    };
  });
  type Read = (typeof read)[number];
  const exceedsOne = ({ values }: Read): boolean =>
    values.filter((value) => value > 1).length > SLIPS * values.length;
  const ask = (one: Read, k: number, finding: string, ...answers: string[][]): OpenQuestion =>
    new OpenQuestion(
      `${one.at(k)} ${finding}. Name the columns that hold percentages with ${optionHint("percent", one.column.name)}${answers.flat().includes("none") ? ", or say that all hold fractions with --percent none" : ""}.`,
      ...answers.map((names) => ({ percent: names })),
    );

  const bareAboveOne = read.filter((one) => one.unit === undefined && exceedsOne(one));
  const areFractions = (one: Read): boolean => one.values.every((value) => value <= 1);
  for (const one of read) {
    const { noun, fractions, values, unit, bare, column } = one;
    const bad = fractions.findIndex((share) => share < 0 || share > 1);
    if (bad >= 0 && bareAboveOne.includes(one) && fractions[bad] > 1) {
      // The columns of one file mostly share their unit, so those that need not are offered both ways.
      const names = (some: Read[]): string[] => some.map(({ column }) => column.name);
      const open = read.filter(
        (other) =>
          other.noun === "probability" &&
          other.unit === undefined &&
          other.bare >= 0 &&
          areFractions(other),
      );
      const answers = [
        names([...open, ...bareAboveOne]),
        ...(open.length > 0 ? [names(bareAboveOne)] : []),
      ];
      throw ask(one, bad, `is above 1, which no ${noun} is as a fraction`, ...answers);
    }
    if (bad >= 0) {
      const fault =
        fractions[bad] < 0
          ? "is negative"
          : `is above ${unit === undefined || unit === 1 ? "1" : "100%"}`;
      throw new InputError(
        `${one.at(bad)} ${fault}, and so no ${noun}. Mend it, or if the column holds percentages, say so with ${optionHint("percent", column.name)}.`,
      );
    }
    if (bare < 0 || percent !== undefined) continue;
    const both = [[column.name], ["none"]];
    if (one.hasSigns && unit === undefined)
      throw ask(
        one,
        bare,
        "is ambiguous: it has no percent sign, but others in its column have",
        ...both,
      );
    // A spreadsheet shows 2% and stores 0.02.
    const mayBeFormatted =
      one.isStored ||
      read.some(
        (other) =>
          other.noun !== "probability" && other.unit && other.bare >= 0 && areFractions(other),
      );
    if (unit === 100 && areFractions(one) && mayBeFormatted)
      throw ask(
        one,
        bare,
        "is ambiguous: the heading says percent, but no number is above 1",
        ...both,
      );
    if (
      unit === undefined &&
      noun === "probability" &&
      bareAboveOne.length === 0 &&
      median(values) > LIKELY_PROBABILITY
    )
      throw ask(
        one,
        bare,
        `is ambiguous: as fractions, most of the probabilities would be above ${100 * LIKELY_PROBABILITY}%`,
        ...both,
      );
  }
  for (const [unit, words] of [
    [100, "percentages"],
    [10_000, "basis points"],
  ] as const) {
    const names = read
      .filter((one) => one.unit === unit || (unit === 100 && one.bare < 0 && one.hasSigns))
      .map(({ column }) => column.name);
    if (names.length > 0) decisions.push(`Read as ${words}: ${listed(names)}.`);
  }
  return read.map(({ fractions }) => fractions);
}
