export interface Minimum {
  readonly x: number;
  readonly value: number;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * The smallest value of f found by scanning an ascending grid, then by golden-section steps between
 * the neighbours of the best point. Each step shrinks that bracket by 38%.
 */
export function minimizeOnGrid(
  f: (x: number) => number,
  grid: readonly number[],
  steps: number,
): Minimum {
  const values = grid.map((x) => f(x));
  const best = values.reduce((at, value, i) => (value < values[at] ? i : at), 0);
  let [low, high] = [grid[Math.max(best - 1, 0)], grid[Math.min(best + 1, grid.length - 1)]];
  let [x, value] = [grid[best], values[best]];
  for (let i = 0; i < steps; i++) {
    const trial = x + GOLDEN * (high - x > x - low ? high - x : low - x);
    const trialValue = f(trial);
    if (trialValue < value) {
      if (trial > x) low = x;
      else high = x;
      [x, value] = [trial, trialValue];
    } else if (trial > x) high = trial;
    else low = trial;
  }
  return { x, value };
}
