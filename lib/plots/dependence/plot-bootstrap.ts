import { linearSpace } from "../../numerics/sequences";
import { interpolatedQuantile, sortedCopy } from "../../numerics/statistics";
import type { BootstrapResult } from "../../studies/dependence/bootstrap";
import type { Figure } from "../figure";
import { band } from "../parts/band";
import { curve } from "../parts/curve";
import { valueAtRisk } from "../parts/notation";
import { type PlotOptions, requirePlotOptions, requirePlottable } from "../parts/options";
import { plot } from "../parts/plot";
import { ruleX } from "../parts/rules";
import { formatNumber, markup } from "../parts/text";
import { INK } from "../parts/theme";
import { kernelDensity } from "../rearrangement/kernel-density";

/**
 * The density of the bootstrap's estimates of worst VaR, shaded over the interval, with a line at
 * the estimate from the data.
 *
 * @example
 * const columns = [1, 2].map((seed) => gpd({ shape: 0.2, scale: 1 }).sample(500, { seed }));
 * plotBootstrap(await bootstrapWorstVaR(0.99, { columns }, { replications: 40 })).data.length; // => 3
 */
export function plotBootstrap(result: BootstrapResult, options: PlotOptions = {}): Figure {
  requirePlottable(
    "plotBootstrap",
    result,
    ["estimates", "confidence"],
    "the result of bootstrapWorstVaR",
  );
  requirePlotOptions("plotBootstrap", options);
  const { estimates, value, lower, upper, confidence, level, warnings } = result;
  const density = kernelDensity(estimates);
  // A few replications with a wild shape would squeeze all the others into a corner.
  const [from, to] = [0.002, 0.995].map((p) => interpolatedQuantile(sortedCopy(estimates), p));
  const margin = (upper - lower) / 8;
  const shown = linearSpace(Math.min(from, lower - margin), Math.max(to, upper + margin), 200);
  const inside = linearSpace(lower, upper, 150);
  const interval = `${formatNumber(100 * confidence)}% interval`;
  return plot(
    {
      title: "The estimation error of worst VaR",
      subtitle: `${formatNumber(estimates.length)} bootstrap replications`,
      alt: `The density of the bootstrap estimates of worst VaR around ${formatNumber(value, 4)}. The ${interval} is ${formatNumber(lower, 4)} to ${formatNumber(upper, 4)}.`,
      warnings,
      x: { label: markup`Worst ${valueAtRisk(level)}` },
      y: { label: "Density", include: [0] },
      marks: [
        band(
          inside,
          inside.map(() => 0),
          inside.map(density),
          { name: interval },
        ),
        curve(shown, shown.map(density)),
        ruleX(value, { name: "estimate from the data", color: INK }),
      ],
    },
    options,
  );
}
