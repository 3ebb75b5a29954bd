import { MOST_PLAIN_ROWS } from "../../margins/grid";
import type { Margin } from "../../margins/margin";
import type { Job, Outcome } from "../job";
import { settle } from "../rearrange";
import { cellsOf, type Cells } from "./cell-means";
import { runResult, type RearrangeResult } from "../run-result";
import type { Settings } from "../settings";
import { shortfallCeiling } from "./shortfall-ceiling";
import { requireFiniteSums, sharedLayout, sortedColumn } from "../sorted-columns";
import { ascendingPlacement } from "../tuned";

/** Rearranges the margins' cell means for best ES, and bounds the ES of that pairing from above. */
export function shortfallRun(
  margins: readonly Margin[],
  n: number,
  settings: Settings,
  onStep?: () => void,
): { run: RearrangeResult; upper: number } {
  const { offsets, starts } = sharedLayout(margins, n);
  const values = new Float64Array(offsets.size * n);
  const cells = new Map<Margin, Cells>();
  margins.forEach((margin, j) => {
    if (cells.has(margin)) return;
    const own = cellsOf(margin, n, `margins[${j}]`, n > MOST_PLAIN_ROWS);
    values.set(own.means, starts[j]);
    cells.set(margin, { ...own, means: values.subarray(starts[j], starts[j] + n) });
  });
  const columns = { rows: n, values, starts };
  const job = { columns, settings };
  if (values.includes(Infinity)) return { run: runResult(job, unmoved(job)), upper: Infinity };
  requireFiniteSums(columns);
  const outcome = settle(job, onStep);
  const byColumn = margins.map((margin) => cells.get(margin)!);
  const ceiling = shortfallCeiling(settings.level, byColumn, outcome.placement);
  return { run: runResult(job, outcome), upper: Math.max(ceiling, outcome.bound) };
}

/** With an infinite mean, every arrangement has an infinite ES, and no step is needed. */
function unmoved({ columns }: Job): Outcome {
  const rowSums = new Float64Array(columns.rows);
  for (const j of columns.starts.keys())
    sortedColumn(columns, j).forEach((x, i) => (rowSums[i] += x));
  const placement = ascendingPlacement(columns);
  return {
    placement,
    rowSums,
    bound: Infinity,
    history: [],
    change: null,
    converged: true,
    snapshots: [],
  };
}
