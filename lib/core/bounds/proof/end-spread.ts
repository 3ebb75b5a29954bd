// A cell from a to b with mean m holds a variance of at most (b − m)(m − a), by Bhatia and Davis's
// inequality. A margin's outermost cell may reach to infinity, so it is taken in ever smaller pieces.
import { lawOf, unresolvedTail } from "../../margins/make-margin";
import type { Margin } from "../../margins/margin";
import { AssumptionError } from "../../support/errors";

/** Each piece is this share of the last. */
const SHRINK = 0.8;

function noVariance(name: string, margin: Margin): AssumptionError {
  return new AssumptionError(
    `${name}, ${margin.label}, has no finite variance, so the standard deviation of the sum cannot be capped. A layer with a limit has one.`,
  );
}

/** At least the integral of (quantile − centre)² over the outermost `width` of one side. */
export function endSpread(
  name: string,
  margin: Margin,
  side: "lower" | "upper",
  width: number,
  centre: number,
): number {
  const law = lawOf(margin);
  const [at, meanOver] =
    side === "upper" ? [law.tailQuantile, law.tailMean] : [law.quantile, law.quantileMean];
  if (!Number.isFinite(centre) || (law.tailIndex?.[side] ?? Infinity) <= 2)
    throw noVariance(name, margin);
  const smallest = Math.max(1e-280, law.resolution?.[side] ?? 0);
  const end = at(0);
  let [total, last, ratio] = [0, Infinity, 1];
  for (let to = width, inner = at(to); ; to *= SHRINK) {
    const rest = to * Math.max((end - centre) ** 2, (inner - centre) ** 2);
    if (rest <= 1e-4 * total || inner === end) return total + rest;
    const from = SHRINK * to;
    if (from < smallest) break;
    const [outer, mean] = [at(from), meanOver(from, to - from)];
    const piece = (to - from) * ((mean - centre) ** 2 + Math.abs((outer - mean) * (mean - inner)));
    [total, ratio, last, inner] = [total + piece, piece / last, piece, outer];
    if (piece < 1e-9 * total && ratio < 0.9 && !law.jumps && !law.resolution) break;
  }
  // Far out, the pieces fall geometrically. Twice the rest of that series is safely above it.
  if (!(ratio < 1 - 1e-6 && total < Infinity) && last > 0) throw noVariance(name, margin);
  const rest = last > 0 ? (2 * last * ratio) / (1 - ratio) : 0;
  if (law.resolution && rest > total) throw unresolvedTail(`The variance of ${name}`);
  return total + rest;
}
