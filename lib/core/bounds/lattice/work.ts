import type { Budget } from "../problem/budget";

/** Thrown inside the linear programmes when they must stop. What they had proven until then stands. */
export class OutOfWork extends Error {
  /** `isTooFine`: the lattice has too many distinct sums, and a coarser one might do. */
  constructor(readonly isTooFine = false) {
    super("A linear programme ran out of work.");
  }
}

/** The most atoms that a programme takes, counting those of equal risks once. */
export const MOST_ATOMS = 500;
/** A rearranged cell takes about as long as this many steps of a programme's inner loops. */
const STEPS_PER_CELL = 80;

/** A programme's part of the budget, counted in steps of its inner loops. */
export class Work {
  readonly total: number;

  constructor(private readonly budget: Budget) {
    this.total = STEPS_PER_CELL * budget.total;
  }

  spend(steps: number): void {
    this.budget.spend(steps / STEPS_PER_CELL);
    if (this.budget.left < 0) throw new OutOfWork();
  }
}

/** Runs `task` until it ends or must stop, and tells which. */
export function untilOutOfWork(task: () => void): OutOfWork | undefined {
  try {
    task();
    return undefined;
  } catch (error) {
    if (error instanceof OutOfWork) return error;
    throw error;
  }
}
