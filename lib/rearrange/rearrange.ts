import { requireBoolean, requireLevel, requireOptions } from "../support/checks";
import { InputError } from "../support/errors";
import { toMatrix, type MatrixLike } from "./matrix";
import { requireRoom } from "./memory";
import { runResult, type RearrangeResult } from "./run-result";
import { RUN_OPTIONS, toSettings, type RunOptions } from "./settings";
import { settle } from "./settle";
import { requireFiniteSums, sortColumns } from "./sorted-columns";

export interface RearrangeOptions extends RunOptions {
  /** The level of the expected shortfall, for the target `"bestES"` only; 0.99 by default. */
  readonly level?: number;
  /** Whether to keep the matrix after each step, in `trace`. For small matrices. */
  readonly trace?: boolean;
}

/**
 * Permutes the entries within each column so that the row sums become as even as it can make them.
 * It takes the columns in turn and orders each oppositely to the sum of the others, until the bound
 * stands still. The bound is the smallest row sum for worst VaR, the largest for best VaR, and the
 * mean of the largest 1 − `level` of them for best ES. It is always attained, by the returned
 * matrix, but need not be the optimum. The input is never changed.
 *
 * @example
 * const rows = [[1, 1, 1], [2, 3, 2], [3, 5, 4], [4, 7, 8]];
 * const result = rearrange(rows, { shuffle: false, tolerance: null });
 * result.bound; // => 10
 * result.history; // => [6, 9, 9, 10, 10, 10, 10]
 */
export function rearrange(matrix: MatrixLike, options: RearrangeOptions = {}): RearrangeResult {
  return rearrangeMatrix("rearrange", matrix, options);
}

function rearrangeMatrix(
  caller: "rearrange" | "blockRearrange",
  like: MatrixLike,
  options: RearrangeOptions,
): RearrangeResult {
  requireOptions(caller, options, [...RUN_OPTIONS, "level", "trace"]);
  const { level = 0.99, trace = false } = options;
  requireLevel(level);
  requireBoolean("trace", trace);
  const matrix = toMatrix(like);
  const { rows, columns: d } = matrix;
  const settings = toSettings(options, {
    level,
    toleranceType: "relative",
    lookback: d,
    maxSteps: Infinity,
    blocks: caller === "blockRearrange",
  });
  if (options.level !== undefined && settings.target !== "bestES") {
    throw new InputError(`level goes with the target "bestES" only, not "${settings.target}".`);
  }
  // The input's own placement takes the room of a second run's.
  requireRoom({ rows, columns: d, runs: 2, restarts: settings.restarts }, options.maxMemory);
  const { columns, placement } = sortColumns(matrix);
  requireFiniteSums(columns);
  const job = { columns, start: placement, settings };
  return runResult(job, settle(job, { trace }));
}
