/** Trimmed text, "" for an empty cell, or a number where the format stores one (`NaN` if missing). */
export type GridCell = string | number;

/** One row of a file, with its line or row number as the user's editor shows it. */
export interface GridRow {
  readonly line: number;
  readonly cells: GridCell[];
}

/** A file's rows that are not empty, before any of them is given a meaning. */
export interface Grid {
  /** What messages call the file. */
  readonly source: string;
  readonly rows: GridRow[];
  /** The separator of a text file. */
  readonly separator?: string;
  readonly decisions: string[];
}
