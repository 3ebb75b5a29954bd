// The twin of `Dependence` for one matrix of equal rows, which is what RA proposes. It makes the same
// checks and the same sums, in WebAssembly: in JavaScript they took longer than a first rearrangement.
import type { Placement } from "../../rearrange/sorted-columns";
import { checkedRowSums } from "../../rearrange/tuned";
import type { Cells, Frame } from "./cells";
import type { Checked } from "./dependence";

function areUnits(weights: Float64Array, { units }: Frame): boolean {
  for (let k = 0; k < weights.length; k++) if (weights[k] !== 1) return false;
  return weights.length === units;
}

/** Risk j has its k-th cell in row `placement[j·n + k]`. */
export function wholeMatrix(frame: Frame, risks: readonly Cells[], placement: Placement): Checked {
  const waiting = frame.problem.tails.map(({ count }) => count);
  for (const { group } of risks) waiting[group]--;
  const { weights } = risks[0];
  const fits = (cells: Cells): boolean =>
    cells.frame === frame && (cells.weights === weights || areUnits(cells.weights, frame));
  const isSound =
    !frame.moment &&
    areUnits(weights, frame) &&
    risks.every(fits) &&
    waiting.every((count) => count === 0);
  const safe =
    isSound &&
    checkedRowSums(
      risks.map((cells) => cells.safe),
      placement,
    );
  const none = new Float64Array(0);
  return {
    frame,
    rows: () => (safe ? { weights, safe, mean: none, spread: none } : undefined),
  };
}
