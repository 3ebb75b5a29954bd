import type { Settings } from "./settings";

/** What skipping needs to know of a level that was run. */
export interface Probe {
  readonly n: number;
  readonly lower: number;
  readonly upper: number;
  /** Whether a margin had an atom on this grid, where the gap follows no law. */
  readonly hasTies: boolean;
}

/** How far the gap at two levels may stray from the 1/N law, as a ratio, for it to be trusted. */
const MOST_STRAY = 1.15;

/** N·|ln(upper/lower)|, which hardly depends on N; NaN where it is no guide. */
function gapConstant({ n, lower, upper, hasTies }: Probe): number {
  return hasTies ? NaN : n * Math.abs(Math.log(upper / lower));
}

/**
 * Whether the gap at n rows is clearly above the joint tolerance, judging by the nearest levels run
 * below and above it. With none above, the verdict is provisional: ask again once there is one.
 */
export function clearlyTooCoarse(
  n: number,
  [below, above = below]: readonly [Probe, Probe | undefined],
  d: number,
  jointTolerance: number,
): boolean {
  const constants = [gapConstant(below), gapConstant(above)];
  const least = Math.min(...constants);
  // A run's luck moves the gap by a share that falls with the number of columns.
  const safety = 1 + 1 / d + 12 / d ** 2;
  const stray = Math.max(...constants) / least;
  return stray <= MOST_STRAY && least / n > -Math.log1p(-jointTolerance) * safety * stray;
}

/** Runs that stop early, or start unshuffled, end too erratically to be predicted. */
export function isPredictable({ tolerance, lookback, shuffle }: Settings, d: number): boolean {
  return !tolerance && lookback >= d && shuffle;
}
