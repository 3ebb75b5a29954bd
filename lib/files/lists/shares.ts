/**
 * A column of probabilities or severities may hold fractions or percentages, and 0.5 is both. A percent
 * sign in the cells or a unit in the heading settles it, and so does the option `percent`. Bare numbers
 * are fractions, unless something in the table speaks against that: then the user is asked.
 */
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, optionHint } from "../../core/support/wording";
import { wordsOf } from "../reading/headings";
import { median } from "../reading/resemblance";
import type { List, ListColumn } from "./list";

/** The loans of a book that is still lending do not typically default more often than this. */
const LIKELY_PROBABILITY = 0.25;

/** If one number is above 1, or up to this share of them, they are slips and not the column's unit. */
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

/** What the option `percent` says: these columns are percentages, and perhaps all others fractions. */
export interface Percent {
  readonly columns: readonly ListColumn[];
  readonly andNoOther: boolean;
}

interface Scaled extends ShareColumn {
  /** What its bare numbers are divided by, if the user or the heading says. */
  readonly unit?: number;
  readonly isGiven: boolean;
  readonly fractions: Float64Array;
  /** The first number other than 0 that has no percent sign, or −1. */
  readonly bare: number;
  readonly hasSigns: boolean;
  /** Whether the format stores numbers. A spreadsheet shows 2% and stores 0.02. */
  readonly isStored: boolean;
  /** Where value k stands, and how it is written. */
  quote(k: number): string;
}

function scaled(
  list: List,
  rows: readonly number[],
  share: ShareColumn,
  percent?: Percent,
): Scaled {
  const { column, values } = share;
  const cells = column.cells();
  const isBare = (k: number): boolean => !`${cells[rows[k]]}`.includes("%");
  const given = percent?.columns.includes(column) ? 100 : percent?.andNoOther ? 1 : undefined;
  const unit = given ?? unitIn(column);
  return {
    ...share,
    unit,
    isGiven: given !== undefined,
    fractions: values.map((value, k) => (isBare(k) ? value / (unit ?? 1) : value)),
    bare: values.findIndex((value, k) => value !== 0 && isBare(k)),
    hasSigns: values.some((_, k) => !isBare(k)),
    isStored: typeof cells[rows[0]] === "number",
    quote: (k) =>
      `${list.place(rows[k])}, column ${clipped(column.name)}: "${clipped(cells[rows[k]])}"`,
  };
}

const areFractions = ({ values, bare }: Scaled): boolean =>
  bare >= 0 && values.every((x) => x <= 1);

function mustBePercent({ values, unit }: Scaled): boolean {
  const count = values.filter((value) => value > 1).length;
  return unit === undefined && count > Math.max(1, SLIPS * values.length);
}

function requireInRange(one: Scaled, all: Scaled[]): void {
  const { noun, fractions, unit = 1, column } = one;
  const bad = fractions.findIndex((share) => share < 0 || share > 1);
  if (bad < 0) return;
  const fault = fractions[bad] < 0 ? "is negative" : `is above ${unit === 1 ? "1" : "100%"}`;
  const message = `${one.quote(bad)} ${fault}, and so no ${noun}. Mend it, or if the column holds percentages, say so with ${optionHint("percent", column.name)}.`;
  if (!mustBePercent(one)) throw new InputError(message);
  // The columns of one file mostly share their unit, so small probabilities are offered both ways.
  const sure = all.filter(mustBePercent);
  const open = all.filter(
    (each) => each.noun === "probability" && !each.unit && areFractions(each),
  );
  const readings = open.length > 0 ? [[...open, ...sure], sure] : [sure];
  throw new OpenQuestion(
    message,
    ...readings.map((some) => ({ percent: some.map(({ column }) => column.name) })),
  );
}

/** Why a column that is in range may be in another unit all the same. */
function doubtOf(one: Scaled, all: Scaled[]): string | false {
  if (one.unit === 100) {
    const haveFractions = all.some(
      (each) => each.noun !== "probability" && each.unit && !each.isGiven && areFractions(each),
    );
    return (
      areFractions(one) &&
      (one.isStored || haveFractions) &&
      "the heading says percent, but no number is above 1"
    );
  }
  if (one.unit !== undefined) return false;
  if (one.hasSigns) return "it has no percent sign, but others in its column have";
  const isHigh = one.noun === "probability" && median(one.values) > LIKELY_PROBABILITY;
  return (
    isHigh && `as fractions, most of the probabilities would be above ${100 * LIKELY_PROBABILITY}%`
  );
}

/** Each column as fractions, on the `rows` that are used. */
export function asFractions(
  list: List,
  rows: readonly number[],
  shares: readonly ShareColumn[],
  percent: Percent | undefined,
  decisions: string[],
): Float64Array[] {
  const all = shares.map((share) => scaled(list, rows, share, percent));
  for (const one of all) requireInRange(one, all);
  for (const one of all) {
    const { name } = one.column;
    const doubt = one.bare >= 0 && !one.isGiven && doubtOf(one, all);
    if (doubt) {
      throw new OpenQuestion(
        `${one.quote(one.bare)} is ambiguous: ${doubt}. Say that the column holds percentages with ${optionHint("percent", name)}, or fractions with --percent none.`,
        { percent: [name] },
        { percent: ["none"] },
      );
    }
    if (one.bare >= 0 && (one.unit ?? 1) > 1)
      decisions.push(`${clipped(name)} is in ${one.unit === 100 ? "percent" : "basis points"}.`);
  }
  return all.map(({ fractions }) => fractions);
}
