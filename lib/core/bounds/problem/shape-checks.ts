import { requireAscending } from "../../margins/grid";
import { lawOf } from "../../margins/make-margin";
import { logisticSpace } from "../../numerics/sequences";
import { AssumptionError } from "../../support/errors";
import type { Side, Tail } from "./tail";

/** Shares of the tail, dense at both ends and no closer to 0 than a function of p stays smooth. */
const SHARES = [...logisticSpace(-14, 7, 256), 1];

function gridOf(tail: Tail, mass: number): number[] {
  return SHARES.map((share) => share * mass).filter((t) => t >= 1000 * tail.resolution);
}

/** Whether Q lies below its chords (`sign` 1) or above them (−1) all along a grid, up to noise. */
export function bendsOneWay(tail: Tail, mass: number, sign: 1 | -1): boolean {
  const grid = gridOf(tail, mass);
  if (sign < 0) grid.unshift(0);
  const values = grid.map((t) => tail.at(t));
  if (sign < 0 && values[0] === Infinity) return false;
  const [least, most] = [Math.abs(values[values.length - 1]), Math.abs(values[values.length >> 1])];
  return grid.every((t, i) => {
    if (i === 0 || i === grid.length - 1 || values[i - 1] === Infinity) return true;
    const fall = values[i - 1] - values[i + 1];
    const chord = values[i - 1] - (fall * (t - grid[i - 1])) / (grid[i + 1] - grid[i - 1]);
    const noise =
      1e-6 * fall + 1e-8 * Math.abs(most - least) + 1e-14 * (Math.abs(values[i]) + least);
    return sign * (values[i] - chord) <= noise;
  });
}

/** Refuses a user's function that decreases, or whose values contradict its declared density. */
export function requireDeclaredShape(tail: Tail, { target, level, mass }: Side): void {
  if (tail.resolution === 0) return;
  const grid = gridOf(tail, mass);
  const upper = target === "worstVaR";
  if (upper) grid.reverse();
  const quantiles = Float64Array.from(grid, (t) => (upper ? tail.at(t) : -tail.at(t)));
  requireAscending(quantiles, tail.margin, (i) => (upper ? 1 - grid[i] : grid[i]));

  const declared = upper ? tail.convex : tail.concave;
  if (!declared || bendsOneWay(tail, mass, upper ? 1 : -1)) return;
  throw new AssumptionError(
    `densityDecreasesFrom declares a decreasing density ${upper ? "above" : "below"} the level ` +
      `${level}, but the quantiles show that it rises there. Correct the hint or leave it out.`,
  );
}

/** Refuses a margin whose density is not known, or seen on a grid, to decrease on the side. */
export function requireDecreasingDensity(method: string, tail: Tail, side: Side): void {
  const upper = side.target === "worstVaR";
  requireDeclaredShape(tail, side);
  if (upper ? tail.convex : tail.concave) return;
  if (tail.resolution > 0 && bendsOneWay(tail, side.mass, upper ? 1 : -1)) return;
  const lacks = lawOf(tail.margin).approximation ? "is not known to have" : "does not have";
  const range = upper ? `beyond its ${side.level}-quantile` : "from the left end of its support";
  throw new AssumptionError(
    `${method} assumes a decreasing density ${range}, which ${tail.margin.label} ${lacks}. ` +
      (upper
        ? "Use worstVaR, which takes any margins."
        : "Use bestVaR: like worstVaR, it takes any margins."),
  );
}
