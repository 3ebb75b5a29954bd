import type { EventFit, EventRisks } from "../../core/portfolio/event-risks";
import { requireInteger } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import type { Figure } from "../../figures/figure";
import type { Panel } from "../../figures/grid";
import { band } from "../../figures/marks/band";
import { curve } from "../../figures/marks/curve";
import { points } from "../../figures/marks/points";
import { type PlotOptions, requirePlotOptions, requirePlottable } from "../../figures/options";
import { plotPanels } from "../../figures/plot";
import type { Axis } from "../../figures/scale";
import { formatNumber, markup, shorten } from "../../figures/text";
import { MUTED } from "../../figures/theme";

/**
 * A panel for each group of a loss list: its number of losses in each whole period, on the band in
 * which the fitted frequency puts 95% of them. A trend or a run of points outside the band speaks
 * against the fit. Of more than `limit` groups (12 by default) it draws those with the most losses.
 *
 * @example
 * const figure = plotEventCounts(await readEvents(sampleLossesPath()));
 * figure.layout.xaxis4.type; // => "linear"
 */
export function plotEventCounts(
  events: EventRisks,
  options: PlotOptions & { columns?: number; limit?: number } = {},
): Figure {
  requirePlottable("plotEventCounts", events, ["period", "fits"], "the result of readEvents");
  requirePlotOptions("plotEventCounts", options, ["columns", "limit"]);
  const { fits, totals, period } = events;
  if (!fits || !totals) {
    throw new InputError(
      "There are no counts to plot: they need a list with dates or years, and few enough periods for a frequency to be fitted.",
    );
  }
  const { columns = fits.length === 3 || fits.length > 4 ? 3 : 2, limit = 12 } = options;
  requireInteger("columns", columns, 1);
  requireInteger("limit", limit, 1, 200);
  const busiest = fits.toSorted((a, b) => b.frequency.mean - a.frequency.mean);
  const shown = fits.length > limit ? busiest.slice(0, limit) : fits;
  const isDated = totals.dates.length > 0;
  const times = Array.from(fits[0].counts, (_, k) => (isDated ? yearOf(totals.dates[k]) : k + 1));
  const scattered = fits.filter(({ frequency }) => frequency.family !== "poisson").length;
  return plotPanels(
    {
      title: `The number of losses in a ${period}`,
      subtitle:
        shown === fits ? undefined : `The ${limit} busiest groups of ${formatNumber(fits.length)}`,
      alt: `Each group's number of losses in ${times.length} periods, on the band of its fitted frequency. ${busiest[0].name} has the most, ${formatNumber(busiest[0].frequency.mean, 3)} on average. ${scattered} of the ${fits.length} scatter more than a Poisson count does.`,
      x: {
        label: isDated || period === "year" ? "Year" : "Period",
        ...(isDated && yearTicks(times)),
      },
      y: { label: "Losses" },
      columns,
      panelHeight: Math.min(260, 400 / Math.min(columns, shown.length)),
      panels: shown.map((fit) => countsPanel(fit, times)),
    },
    options,
  );
}

/** A day as a year with decimals. */
function yearOf(day: string): number {
  const year = Number(day.slice(0, 4));
  return year + (Date.parse(day) - Date.UTC(year, 0)) / (Date.UTC(year + 1, 0) - Date.UTC(year, 0));
}

/** A few round years, written without a thousands mark, or for a short list some months. */
function yearTicks(times: number[]): Pick<Axis, "ticks" | "tickLabels"> {
  const [first, last] = [times[0], times[times.length - 1]];
  const step =
    [1 / 12, 0.25, 0.5, 1, 2, 5, 10, 20, 50].find((each) => last - first < 5.6 * each) ?? 100;
  const start = Math.ceil(first / step - 0.1);
  const ticks = Array.from(
    { length: Math.floor(last / step + 0.1) - start + 1 },
    (_, k) => (start + k) * step,
  );
  const label = (time: number): string => {
    const months = Math.round(12 * time);
    return step < 1
      ? `${Math.floor(months / 12)}-${`${(months % 12) + 1}`.padStart(2, "0")}`
      : `${time}`;
  };
  return { ticks, tickLabels: ticks.map(label) };
}

function countsPanel({ name, counts, frequency }: EventFit, times: number[]): Panel {
  const step = times.length > 1 ? times[1] - times[0] : 1;
  const ends = [times[0] - step / 2, times[times.length - 1] + step / 2];
  const [low, high] = [0.025, 0.975].map((p) => ends.map(() => frequency.margin.quantile(p)));
  const family = frequency.family === "poisson" ? "Poisson" : "negative binomial";
  return {
    title: markup`<b>${shorten(name)}</b> ${family}`,
    marks: [
      band(ends, low, high, { name: "95% of the fit", color: MUTED }),
      curve(
        ends,
        ends.map(() => frequency.mean),
        { name: "fitted mean", color: MUTED, width: 1.3, symbol: null },
      ),
      points(times, counts, { name: "observed", size: times.length > 60 ? 3 : 6 }),
    ],
    y: { include: [0] },
  };
}
