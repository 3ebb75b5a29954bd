import type { Settings } from "./settings";
import type { Placement, SortedColumns } from "./sorted-columns";

/** One matrix to rearrange. Without `until` it is plain data, and can go to another thread. */
export interface Job {
  readonly columns: SortedColumns;
  /** The input's own placement; ascending columns if left out. It is not changed. */
  readonly start?: Placement;
  readonly settings: Settings;
  readonly trace?: boolean;
  /** A further reason to stop, asked after each step with the bounds so far. */
  readonly until?: (history: readonly number[]) => boolean;
}

/** Where a run ended. */
export interface Outcome {
  readonly placement: Placement;
  readonly rowSums: Float64Array;
  readonly bound: number;
  readonly history: number[];
  /** The record's last change over `lookback` steps. */
  readonly change: number | null;
  readonly converged: boolean;
  /** In a traced run, the placement before the first step and after each. */
  readonly snapshots: Snapshot[];
}

export interface Snapshot {
  readonly placement: Placement;
  readonly moved: readonly number[];
  readonly changed: boolean;
}
