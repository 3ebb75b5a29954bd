// Work is counted, not timed, so that no result depends on the clock. The unit is the cell: the work of
// rearranging one entry of a matrix until it settles. One budget serves a whole call.
import type { Law } from "../../margins/law";
import type { ProgressListener } from "../../support/progress";

/** A budget reports its progress about this often, which is also when a user can interrupt it. */
const REPORTS = 200;
const CELLS_PER_FORMULA = 0.4;
const FORMULAS_PER_ROOT = 25;

export class Budget {
  spent = 0;

  constructor(
    readonly total: number,
    private readonly onSpend: (cells: number) => void,
  ) {}

  get left(): number {
    return this.total - this.spent;
  }

  spend(cells: number): void {
    this.spent += cells;
    this.onSpend(cells);
  }

  /** At most so many of the cells that are left. What a part spends is gone from the whole. */
  part(cells: number): Budget {
    return new Budget(Math.max(0, Math.min(cells, this.left)), (spent) => this.spend(spent));
  }
}

/** Runs a whole call on one budget, and reports how much of it is gone. */
export function withBudget<T>(
  label: string,
  { maxCells: total, onProgress }: { maxCells: number; onProgress: ProgressListener },
  work: (budget: Budget) => T,
): T {
  let reported = 0;
  const budget: Budget = new Budget(total, () => {
    if (total === 0 || budget.spent - reported < Math.min(total, 2 ** 24) / REPORTS) return;
    reported = budget.spent;
    onProgress({ label, done: Math.min(Math.floor(reported), total - 1), total });
  });
  const result = work(budget);
  if (total > 0 && budget.spent > 0) onProgress({ label, done: total, total });
  return result;
}

/** The work of one quantile. In a mixture of thousands of laws it outweighs all else. */
export function quantileCost({ costly, terms = 1 }: Law): number {
  return CELLS_PER_FORMULA * (costly ? FORMULAS_PER_ROOT * terms : 1);
}
