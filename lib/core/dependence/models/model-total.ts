import { simulatedMargin } from "../../margins/families/empirical";
import type { Margin, MarginLike } from "../../margins/margin";
import { toMargin, toMargins } from "../../margins/portfolio";
import { DEFAULT_SEED } from "../../numerics/random";
import { requireInteger, requireOptions } from "../../support/checks";
import { ConvergenceError } from "../../support/errors";
import { progressListener } from "../../support/progress";
import { counted } from "../../support/wording";
import type { Copula } from "../copulas/copula";
import type { ModelOptions } from "./model-risk";
import { affordableDraws, finish, MOST_DRAWS, Simulation } from "./simulation";

const DEFAULT_DRAWS = { least: 10_000, most: 1_000_000 };

/**
 * The total loss of a group of risks whose copula is known, as a margin: the empirical distribution
 * of `n` simulated sums (a million by default; fewer for hundreds of risks). Bounds over such groups
 * hold given these margins. They leave out the simulation's error, and any loss beyond the largest
 * that was drawn.
 *
 * @example
 * const desk = modelTotal(repeat(normal({ mean: 0, sd: 1 }), 4), independence());
 * desk.quantile(0.95); // => 3.3
 * worstVaR(0.95, [desk, desk]).value; // => 7.8
 */
export function modelTotal(
  margins: readonly MarginLike[],
  copula: Copula,
  options: ModelOptions = {},
): Margin {
  const isAlone = Array.isArray(margins) && margins.length === 1;
  const group = isAlone ? [toMargin(margins[0], "margins[0]")] : toMargins(margins);
  requireOptions("modelTotal", options, ["n", "seed", "onProgress"]);
  const simulation = new Simulation(group, copula, options.seed ?? DEFAULT_SEED);
  const affordable = Math.max(DEFAULT_DRAWS.least, affordableDraws(group.length, copula));
  const { n = Math.min(DEFAULT_DRAWS.most, affordable) } = options;
  requireInteger("n", n, 1, MOST_DRAWS);
  const report = progressListener(options.onProgress);
  const { totals } = simulation.drawUpTo(n, report);
  finish(report, n);
  if (!totals.every(Number.isFinite)) {
    throw new ConvergenceError("A simulated total is past the largest double.");
  }
  return simulatedMargin(totals, `Simulated total(${counted(group.length, "risk")}, n = ${n})`);
}
