// Any windows that fit into T bound worst VaR from above, however they were found. So the proof of an
// outer end lies in this file alone: it averages each risk's quantile over its window, and rounds up.
import { linearSpace, logSpace } from "../../numerics/sequences";
import { sumOverRisks } from "../problem/groups";
import type { Tail } from "../problem/tail";

/** A feasible point of the convolution bound: β₀, and the βⱼ of so many risks with each tail. */
export interface Windows {
  readonly width: number;
  readonly parts: readonly Part[];
}

export interface Part {
  readonly tail: Tail;
  readonly count: number;
  readonly start: number;
}

export interface Evaluation {
  /** The bound, to the best of our knowledge. */
  readonly estimate: number;
  /** Never below the bound. */
  readonly ceiling: number;
}

/** Above the error of the named families' integrals. */
const ROUNDING = 1e-12;
const COARSE_CELLS = 32;

/**
 * Riemann sums for the mean of Q. Quadrature could be fooled by a function of unknown smoothness,
 * but Q falls, so the left sum is a proof. Points go where they shrink its excess the most.
 */
function riemannMean({ at }: Tail, start: number, width: number, points: number): Evaluation {
  const end = start + width;
  const geometric = logSpace(Math.max(start, 1e-12 * end), end, COARSE_CELLS);
  const knots = [...linearSpace(start, end, COARSE_CELLS), ...geometric].sort((a, b) => a - b);
  const values = knots.map((t) => at(t));
  if (values[0] === Infinity) return { estimate: Infinity, ceiling: Infinity };
  const needs = knots
    .slice(1)
    .map((to, i) => Math.sqrt((to - knots[i]) * Math.abs(values[i] - values[i + 1])));
  const need = needs.reduce((total, each) => total + each, 0);

  let [left, right] = [0, 0];
  needs.forEach((each, i) => {
    const cells = need > 0 ? Math.max(1, Math.round((points * each) / need)) : 1;
    const step = (knots[i + 1] - knots[i]) / cells;
    let inner = 0;
    for (let k = 1; k < cells; k++) inner += at(knots[i] + k * step);
    left += step * (values[i] + inner);
    right += step * (inner + values[i + 1]);
  });
  return { estimate: (left + right) / 2 / (end - start), ceiling: left / (end - start) };
}

function evaluatePart({ tail, start }: Part, width: number, points: number): Evaluation {
  const isPoint = width <= ROUNDING * start;
  const exact = isPoint
    ? tail.at(start)
    : tail.resolution > 0
      ? undefined
      : tail.mean(start, width);
  const { estimate, ceiling } =
    exact === undefined
      ? riemannMean(tail, start, width, points)
      : { estimate: exact, ceiling: exact };
  const size = Math.abs(ceiling) + Math.abs(tail.at(start + width));
  return { estimate, ceiling: ceiling + ROUNDING * size };
}

/** The convolution bound at these windows, with about `points` calls of each user's function. */
export function evaluateWindows({ width, parts }: Windows, points: number): Evaluation {
  const terms = parts.map((part) => evaluatePart(part, width, points));
  return {
    estimate: sumOverRisks(parts, (_, j) => terms[j].estimate),
    ceiling: sumOverRisks(parts, (_, j) => terms[j].ceiling),
  };
}
