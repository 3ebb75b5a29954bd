/**
 * A table of losses often has more columns: a claimant's age, a policy's limit, the same loss again
 * net of recoveries. A heading that names an amount says nothing of those beside it, so each series
 * must show for itself that it is a loss.
 */
import { mean } from "../../core/numerics/statistics";
import { type Answer, OpenQuestion } from "../../core/support/open-question";
import { observed } from "../../core/support/table";
import { clipped, listed, optionHint } from "../../core/support/wording";
import type { RawTable } from "./read-table";
import { median } from "./resemblance";
import { isHeadedAs, rankAs, type Role, viewsOfOneLoss } from "./roles";

const NO_LOSSES: readonly Role[] = ["probability", "severity", "rate", "year", "trait"];

/**
 * Two risks are `alike` in size within this factor. One that is smaller than the largest by the others
 * is doubted: sooner if nothing calls the numbers losses.
 */
const SIZE_RATIO = { alike: 20, unnamed: 100, apart: 1000 };

/** Why some of the series may be no losses, with the ways to go on. Those `named` are not doubted. */
export function doubtsOfLosses(raw: RawTable, named: Set<unknown>): OpenQuestion | undefined {
  const { source, names, calledAs, areTitledLosses } = raw;
  if (names.length < 2) return undefined;
  const series = raw.columns.map(observed);
  const sizes = series.map((values) => mean(values.map(Math.abs)));
  const largest = sizes.reduce((most, size) => Math.max(most, size || 0), 0);
  const amounts = names.filter((name) => isHeadedAs("amount", name));
  const telling = names.filter((name) => rankAs("amount", name) === 0);
  const usual = median(
    telling.length > 0 ? telling.map((name) => sizes[names.indexOf(name)]) : sizes,
  );
  const isSkewed = (values: Float64Array): boolean =>
    values.reduce((a, b) => Math.max(a, b)) > 3 * median(values);
  const isAlike = (j: number): boolean =>
    Math.max(sizes[j] / usual, usual / sizes[j]) < SIZE_RATIO.alike && isSkewed(series[j]);
  // Losses with gains among them are a market's, whose names may be any word.
  const doubted = [...names.keys()].filter(
    (j) => !named.has(names[j]) && series[j].every((value) => value >= 0) && sizes[j] > 0,
  );
  const namesWhere = (test: (j: number) => boolean): string[] =>
    doubted.filter(test).map((j) => names[j]);
  const advice = `Leave out what is no loss with ${optionHint("exclude", "NAME")}, or list the losses with --columns.`;

  // If nothing calls the numbers losses and some are none, the others are no likelier to be.
  const leavingOut = (exclude: string[]): Answer[] =>
    calledAs === "losses" || telling.length > 0 ? [{ exclude }] : [];

  const isNoLoss = (name: string): boolean =>
    !amounts.includes(name) &&
    (NO_LOSSES.some((role) => isHeadedAs(role, name)) || rankAs("exposure", name) < 3);
  // Among an insurer's losses, Premium is the name of a risk.
  const mayBeRisk = (j: number): boolean => areTitledLosses && telling.length === 0 && isAlike(j);
  const traits = namesWhere((j) => isNoLoss(names[j]) && !mayBeRisk(j));
  if (traits.length > 0) {
    const finding = `going by the heading, ${listed(traits, 20)} ${traits.length > 1 ? "are no losses" : "is no loss"}`;
    return new OpenQuestion(`${source}: ${finding}. ${advice}`, ...leavingOut(traits));
  }
  const ratio = calledAs === "losses" ? SIZE_RATIO.apart : SIZE_RATIO.unnamed;
  const mayBeTiny = (j: number): boolean =>
    calledAs !== "losses" || (telling.length > 0 && series[j].every(Number.isInteger));
  const tiny = namesWhere((j) => sizes[j] * ratio < largest && mayBeTiny(j));
  if (tiny.length > 0) {
    return new OpenQuestion(
      `${source}: the numbers under ${listed(tiny, 20)} are over ${ratio} times smaller than the largest series', as a rate or a count is. ${advice}`,
      ...leavingOut(tiny),
    );
  }
  const views = viewsOfOneLoss(amounts).filter((name) => !named.has(name));
  if (views.length > 1) {
    return new OpenQuestion(
      `${source}: ${listed(views)} seem to measure the same losses, which would then count more than once. ${advice}`,
      ...views.map((kept) => ({ exclude: views.filter((name) => name !== kept) })),
    );
  }
  if (telling.length === 0) return undefined;
  const silent = namesWhere((j) => !amounts.includes(names[j]) && !(areTitledLosses && isAlike(j)));
  if (silent.length === 0) return undefined;
  const unlike = silent.filter((name) => !isAlike(names.indexOf(name)));
  return new OpenQuestion(
    `${source}: ${clipped(telling[0])} is a loss, but nothing says that ${listed(silent, 20)} ${silent.length > 1 ? "are" : "is"} too. ${advice}`,
    { exclude: silent },
    // To keep a series is plausible only as one of two readings.
    ...(unlike.length < silent.length && names.length - silent.length > 1
      ? [{ columns: names.filter((name) => !unlike.includes(name)) }]
      : []),
  );
}
