// The search for windows takes time for each kind of risk, but in a large book only the widest risks
// need windows of their own. So the others are pooled, by their range, into average risks.
import { sum } from "../../numerics/statistics";
import { sumOverRisks } from "../problem/groups";
import type { Tail } from "../problem/tail";
import type { Part } from "./windows";

/** So many kinds are kept as they are, and the rest make so many pools. */
const [KEPT, POOLS] = [64, 32];
export const MOST_KINDS = KEPT + POOLS;

/** Stand-ins to search on, and the way from their windows to those of the real tails. */
export function fewKinds(
  tails: readonly Tail[],
  mass: number,
): { kinds: readonly Tail[]; restore: (parts: readonly Part[]) => readonly Part[] } {
  if (tails.length <= MOST_KINDS) return { kinds: tails, restore: (parts) => parts };
  const ranges = tails.map((tail) => tail.at(1e-6 * mass) - tail.at(mass));
  const sorted = [...tails.keys()].sort((a, b) => ranges[b] - ranges[a] || 0).map((j) => tails[j]);
  const members = new Map<Tail, Tail[]>();
  // The pools grow geometrically, as the narrower risks matter less.
  for (let k = 1, from = KEPT; from < sorted.length; k++) {
    const to = Math.max(from + 1, Math.ceil(KEPT * (sorted.length / KEPT) ** (k / POOLS)));
    const pool = sorted.slice(from, (from = to));
    const count = sum(pool.map((tail) => tail.count));
    const at = (t: number): number => sumOverRisks(pool, (tail) => tail.at(t)) / count;
    const resolution = pool.reduce((most, tail) => Math.max(most, tail.resolution), 0);
    members.set({ ...pool[0], count, at, resolution, jumps: undefined }, pool);
  }
  const restore = (parts: readonly Part[]): Part[] => [
    ...parts.filter(({ tail }) => !members.has(tail)),
    ...[...members].flatMap(([pooled, pool]) => {
      const own = parts.filter(({ tail }) => tail === pooled);
      const start = sumOverRisks(own, (part) => part.start) / pooled.count;
      return pool.map((tail) => ({ tail, count: tail.count, start }));
    }),
  ];
  return { kinds: [...sorted.slice(0, KEPT), ...members.keys()], restore };
}
