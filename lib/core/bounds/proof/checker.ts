// What a dependence proves. Every inner end that a search finds is worked out here, so nothing rests on
// the search. A figure is in the worst-case problem's terms, where more is better: best VaR and best ES
// are negated. A dependence that proves nothing gives −∞.
import { PROBABILITY_FUZZ } from "../../margins/law";
import { firstWhere } from "../../numerics/roots";
import { sum } from "../../numerics/statistics";
import { signOf } from "../problem/tail";
import type { Checked } from "./dependence";

/** A VaR that can be reached: the largest sum that enough of the rows are sure to attain. */
export function provenVaR(dependence: Checked): number {
  const { problem, mass, units } = dependence.frame;
  const rows = dependence.rows();
  if (!rows || mass < problem.mass) return -Infinity;
  const [{ weights, safe }, sign] = [rows, signOf(problem)];
  let least = Infinity;
  for (let row = 0; row < safe.length; row++)
    if (weights[row] > 0) least = Math.min(least, sign * safe[row]);
  if (Number.isNaN(least)) return -Infinity;
  if (mass === problem.mass) return least;

  // Worst VaR needs more than T at or above it. Best VaR needs just T, but no less for rounding.
  const needed = units * ((problem.mass + 2 * PROBABILITY_FUZZ) / mass);
  const isTooHigh = (s: number): boolean => {
    let above = 0;
    for (let row = 0; row < safe.length; row++) if (sign * safe[row] > s) above += weights[row];
    return above <= needed;
  };
  return firstWhere(isTooHigh, least, Number.MAX_VALUE);
}

/**
 * An ES that can be reached or beaten, negated. ES is at most t + E(S − t)⁺/(1 − α) for every t. Within
 * a row, that expectation is largest if S takes only the two ends of its range (Edmundson–Madansky).
 */
export function provenES(dependence: Checked): number {
  const { problem, mass, units, moment } = dependence.frame;
  const rows = dependence.rows();
  if (!rows || mass < 1 || moment !== "mean" || problem.target !== "bestVaR") return -Infinity;
  const { weights, safe: high, mean, spread: low } = rows;
  const beyond = (t: number): { chance: number; excess: number } => {
    let [chance, excess] = [0, 0];
    for (let row = 0; row < weights.length; row++) {
      if (high[row] <= t || weights[row] === 0) continue;
      const [rise, range] = [Math.max(0, mean[row] - low[row]), high[row] - low[row]];
      chance += weights[row] * (low[row] >= t ? 1 : rise / range);
      excess +=
        weights[row] * (low[row] >= t ? mean[row] - t : rise * (1 - (t - low[row]) / range));
    }
    return { chance, excess };
  };
  const tail = units * (1 - problem.level);
  const t = firstWhere((t) => beyond(t).chance <= tail, -Number.MAX_VALUE, Number.MAX_VALUE);
  const shortfall = t + beyond(t).excess / tail;
  return Number.isNaN(shortfall) ? -Infinity : -shortfall;
}

/** At least the sum's variance: that of the rows' means, plus what varies inside the rows. */
export function provenVariance(dependence: Checked): number {
  const { mass, units, moment } = dependence.frame;
  const rows = dependence.rows();
  if (!rows || mass < 1 || moment !== "variance") return Infinity;
  const { weights, mean, spread } = rows;
  const average = (of: (row: number) => number): number =>
    sum(weights.map((weight, row) => (weight > 0 ? (weight / units) * of(row) : 0)));
  // The mean square about any centre is at least the variance.
  const centre = average((row) => mean[row]);
  const variance = average((row) => (mean[row] - centre) ** 2 + spread[row]);
  return Number.isNaN(variance) ? Infinity : variance;
}
