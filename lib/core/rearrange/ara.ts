// The Adaptive Rearrangement Algorithm, the paper's Algorithm 4.1. RA leaves the choice of N to its
// user. ARA doubles N until each of the two runs has converged and their figures agree well enough.
import type { MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import {
  requireBoolean,
  requireInteger,
  requireLevel,
  requireNonNegative,
  requireOptions,
  requireThat,
} from "../support/checks";
import { progressListener } from "../support/progress";
import { withSummary } from "../support/summary";
import { bracket, BRACKET_OPTIONS, type BracketOptions } from "./ra";
import { type AraLevel, type RaResult, summarizeBracket } from "./ra-result";
import { toSettings } from "./settings";
import { ladderOf, requireRoom, whyTooLarge } from "./tuned";

export interface AraOptions extends BracketOptions {
  /** The ascending k for which N = 2^k is tried; 8 to 19 by default. */
  readonly exponents?: readonly number[];
  /** The largest `gap` that is accepted; 0.01 by default. */
  readonly jointTolerance?: number;
  /** Whether to pass over an N whose gap is clearly too wide; true by default. */
  readonly skipLevels?: boolean;
}

export interface AraResult extends RaResult {
  readonly jointTolerance: number;
  /** Every N up to the one returned, ascending. */
  readonly levels: readonly AraLevel[];
}

const EXPONENTS = [8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19];

/**
 * The Adaptive Rearrangement Algorithm: `ra` at N = 256, 512, … until both runs converge and their
 * relative gap is at most `jointTolerance`. `tolerance` is relative, and `maxSteps` is 10d by default.
 * For worst VaR, `lower` is a proven bound and `upper` an estimate; for best VaR and best ES it is
 * the reverse. If no N within `exponents` and `maxMemory` will do, it returns the last, with
 * `converged` false and the `reason`.
 *
 * @example
 * const { n, lower, upper } = ara(0.99, paperPortfolio("LL", 20));
 * n; // => 2048
 * lower < 1146.61 && 1146.61 < upper; // => true
 */
export function ara(
  level: number,
  margins: readonly MarginLike[],
  options: AraOptions = {},
): AraResult {
  return adapt("ara", level, margins, options);
}

/**
 * The Adaptive Block Rearrangement Algorithm: `ara` with the steps of `blockRearrange`. It takes the
 * same options; `lookback` is 2d and `maxSteps` 40d by default.
 *
 * @example
 * const { lower, upper } = abra(0.99, paperPortfolio("LL", 20));
 * lower < 1146.61 && 1146.61 < upper; // => true
 */
export function abra(
  level: number,
  margins: readonly MarginLike[],
  options: AraOptions = {},
): AraResult {
  return adapt("abra", level, margins, options);
}

function adapt(
  caller: "ara" | "abra",
  level: number,
  likes: readonly MarginLike[],
  options: AraOptions,
): AraResult {
  requireLevel(level);
  const margins = toMargins(likes);
  requireOptions(caller, options, [
    ...BRACKET_OPTIONS,
    "exponents",
    "jointTolerance",
    "skipLevels",
  ]);
  const { exponents = EXPONENTS, jointTolerance = 0.01, skipLevels = true, threads = 2 } = options;
  requireExponents(exponents);
  requireNonNegative("jointTolerance", jointTolerance);
  requireBoolean("skipLevels", skipLevels);
  requireInteger("threads", threads, 1);
  const d = margins.length;
  const blocks = caller === "abra";
  const maxSteps = (blocks ? 40 : 10) * d;
  const settings = toSettings(options, d, { level, toleranceType: "relative", maxSteps, blocks });
  requireRoom(2 ** exponents[0], d, settings);
  const wanted = exponents.map((k) => 2 ** k);
  const sizes = wanted.filter((n) => !whyTooLarge(n, d, settings));
  const label = caller.toUpperCase();
  const report = progressListener(options.onProgress);

  const ladder = ladderOf(sizes, margins, settings, { jointTolerance, skipLevels, threads });
  const levels = sizes.map(skippedLevel);
  let result!: RaResult;
  // A function of its own, so that a level's matrices can be freed before the next are made.
  function tryLevel(n: number): void {
    const done = levels.findLastIndex((each) => !each.skipped || each.n === n);
    report({ label, done, total: sizes.length });
    const found = bracket(margins, n, settings, threads);
    const accepted = found.converged && found.gap <= jointTolerance;
    levels[sizes.indexOf(n)] = levelOf(found, accepted);
    ladder.record(found, accepted);
    if (accepted || n === sizes.at(-1)) result = found;
  }
  for (let n = ladder.next(); n !== undefined; n = ladder.next()) tryLevel(n);
  levels.length = sizes.indexOf(result.n) + 1;

  report({ label, done: sizes.length, total: sizes.length });
  const converged = levels[levels.length - 1].converged;
  const limit =
    sizes.length < wanted.length ? whyTooLarge(wanted[sizes.length], d, settings) : undefined;
  const reason = converged ? null : explain(result, jointTolerance, limit);
  const adapted = { ...result, converged, reason, jointTolerance, levels: Object.freeze(levels) };
  return withSummary(adapted, () => summarizeBracket(label, adapted, margins));
}

function skippedLevel(n: number): AraLevel {
  const figures = { lower: null, upper: null, gap: null, lowerSteps: null, upperSteps: null };
  return Object.freeze({ n, skipped: true, ...figures, converged: false });
}

function levelOf(
  { n, lower, upper, gap, lowerRun, upperRun }: RaResult,
  converged: boolean,
): AraLevel {
  const steps = { lowerSteps: lowerRun.steps, upperSteps: upperRun.steps };
  return Object.freeze({ n, skipped: false, lower, upper, gap, ...steps, converged });
}

function requireExponents(exponents: readonly number[]): void {
  const valid =
    Array.isArray(exponents) &&
    exponents.length > 0 &&
    [...exponents].every((k, i) => Number.isInteger(k) && k > (exponents[i - 1] ?? 0) && k <= 52);
  requireThat(
    valid,
    "exponents",
    "be ascending whole numbers k from 1 to 52, for N = 2^k",
    exponents,
  );
}

function explain({ reason, gap, n }: RaResult, jointTolerance: number, limit?: string): string {
  const wide = `The gap, ${gap.toPrecision(3)}, is above jointTolerance = ${jointTolerance}.`;
  const end = limit ? `the last that fits: ${limit}` : "the last in exponents.";
  return [reason, gap > jointTolerance && wide, `N = ${n} is ${end}`].filter(Boolean).join(" ");
}
