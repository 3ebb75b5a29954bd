/** What a reader should know of the single risks before trusting a figure that rests on them. */
import { mean } from "../numerics/statistics";
import { formatCell } from "../support/summary";
import { counted, listed } from "../support/wording";
import type { Risks } from "./risks";

/** A VaR this many times the largest loss seen comes from the fitted shape alone. */
const FAR_BEYOND = 3;

/** A sample's VaR is rough if fewer of its values than this lie beyond it. */
const FEWEST_BEYOND = 5;

export function riskWarnings(level: number, risks: Risks): string[] {
  return [...fitWarnings(risks), ...extrapolations(level, risks), ...shortSamples(level, risks)];
}

function fitWarnings({ tails, events }: Risks): string[] {
  const namesByWarning = new Map<string, string[]>();
  for (const { name, warnings } of tails ?? events?.fits?.map(({ severity }) => severity) ?? []) {
    for (const warning of warnings)
      if (!namesByWarning.get(warning)?.push(name)) namesByWarning.set(warning, [name]);
  }
  return [...namesByWarning].map(([warning, names]) => `${listed(names)}: ${warning}`);
}

function extrapolations(level: number, { tails, events, margins }: Risks): string[] {
  const largestExcess = ({
    threshold,
    excesses,
  }: {
    threshold: number;
    excesses: Float64Array;
  }): number => threshold + excesses[excesses.length - 1];
  const seen = [
    ...(tails ?? []).map((tail) => ({
      name: tail.name,
      margin: tail.wholeMargin ?? tail.margin,
      largest: largestExcess(tail),
    })),
    ...(events?.fits ?? []).map(({ name, severity, frequency }, j) => {
      // Without whole periods, an average one stands in for the totals.
      const totals = events?.totals?.columns[j] ?? [frequency.mean * mean(severity.sample)];
      const largest = [...totals].reduce((a, b) => Math.max(a, b), largestExcess(severity));
      return { name, margin: margins[j], largest };
    }),
  ];
  const far = seen.flatMap(({ name, margin, largest }) => {
    const ratio = margin.quantile(level) / largest;
    return largest > 0 && ratio > FAR_BEYOND
      ? `${name} (${formatCell(Number(ratio.toPrecision(2)))} times)`
      : [];
  });
  return far.length > 0
    ? [
        `The fitted VaR is far beyond the largest ${events ? "total" : "loss"} that was observed for ${listed(far)}. It rests on the fitted shape alone: check the Q-Q plots, and try another quantile for the thresholds.`,
      ]
    : [];
}

function shortSamples(level: number, { events }: Risks): string[] {
  const count = events && !events.fits ? events.totals?.columns[0].length : undefined;
  if (!events || count === undefined || count * (1 - level) > FEWEST_BEYOND - 1e-6) return [];
  return [
    `The margins are the totals of ${counted(count, events.period)}, of which under ${FEWEST_BEYOND} lie beyond this level. They know no loss above the largest seen, so the figures may be far too low.`,
  ];
}

/** Names the risks that make ES infinite. `shortfalls` are the risks' own. */
export function infiniteShortfall(names: readonly string[], shortfalls: readonly number[]): string {
  const heavy = names.filter((_, j) => shortfalls[j] === Infinity);
  return `ES is infinite, as the losses of ${listed(heavy)} have an infinite mean. A GPD tail has one from a shape of 1 on.`;
}
