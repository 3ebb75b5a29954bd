// In a matrix of equal rows that proves a VaR, each entry is for worst VaR the least value of its
// cell, and for best VaR the largest. That rounding costs about half a cell of every column, so the rows
// that a tolerance needs can be told from the convolution bound's windows, before anything is moved.
import { PROBABILITY_FUZZ } from "../../margins/law";
import { commonUnit } from "../../numerics/common-unit";
import type { Windows } from "../convolution/windows";
import type { Problem } from "../problem/groups";

/** About how far a grid of n rows falls short of the bound at these windows. */
export function gridBias({ mass }: Problem, { width, parts }: Windows, n: number): number {
  const half = mass / (2 * n);
  let bias = 0;
  for (const { tail, count, start } of parts) {
    if (count === 0) continue;
    const [from, to] =
      width > 2 * half ? [start + half / 4, start + width] : [start, start + 2 * half];
    const drop = tail.at(Math.min(from, mass)) - tail.at(Math.min(to, mass));
    bias += count * drop * (width > 2 * half ? half / width : 1);
  }
  return bias;
}

/** The rows at which the bias is this small. It falls like 1/n, or a little more slowly. */
export function rowsForBias(
  problem: Problem,
  windows: Windows,
  bias: number,
  least: number,
  most: number,
): number {
  let n = least;
  for (let round = 0; round < 6 && n < most; round++) {
    const excess = gridBias(problem, windows, n) / bias;
    if (!(excess > 1.03)) break;
    n *= Math.min(excess, 64);
  }
  return Math.min(n, most);
}

function isPrime(n: number): boolean {
  for (let k = 2; k * k <= n; k++) if (n % k === 0) return false;
  return true;
}

/** The fewest rows that split no atom, as each split atom loses a little mass; 1 if they are too many. */
function alignedRows({ tails, mass }: Problem, most: number): number {
  const lengths = [mass];
  for (const tail of tails) tail.jumps?.().forEach((jump) => lengths.push(jump));
  const unit = commonUnit(lengths, PROBABILITY_FUZZ, most);
  return unit ? Math.round(mass / unit) : 1;
}

/** About `wanted` rows, and at most `most`. */
export function rowsNear(problem: Problem, wanted: number, most: number): number {
  let n = Math.floor(Math.min(Math.ceil(wanted), most));
  if (n < 2) return n;
  // A prime keeps the grid off the jumps of a user's function, where rounding picks the side.
  if (problem.tails.some((tail) => tail.resolution > 0)) {
    while (!isPrime(n)) n--;
    return n;
  }
  const unit = alignedRows(problem, Math.min(2 * n, most));
  return unit * Math.min(Math.ceil(n / unit), Math.floor(most / unit));
}
