import { DEFAULT_SEED, requireSeed, type Seed } from "../numerics/random";
import {
  requireBoolean,
  requireInteger,
  requireNonNegative,
  requireOneOf,
} from "../support/checks";
import { stepsPerSweep } from "./moves";
import { TARGETS, type Objective, type Target } from "./objective";
import { requireMemoryLimit } from "./tuned/memory";

export type ToleranceType = "absolute" | "relative";

/** The options of every rearrangement. */
export interface RunOptions {
  /** `"worstVaR"` (the default), `"bestVaR"` or `"bestES"`. */
  readonly target?: Target;
  /**
   * Stop once the bound has moved by at most this much in `lookback` steps; 0 by default.
   * `null` runs until every column is oppositely ordered to the sum of the others.
   */
  readonly tolerance?: number | null;
  /** Absolute by default in `ra`, and relative elsewhere. */
  readonly toleranceType?: ToleranceType;
  /** By default one sweep: d steps, or 2d with blocks. */
  readonly lookback?: number;
  /** Give up after this many steps. A step rearranges one column, or one block. */
  readonly maxSteps?: number;
  /** Whether to start from randomly permuted columns; true by default. */
  readonly shuffle?: boolean;
  /** The number of runs in all, of which the best is kept; 1 by default. Later ones always shuffle. */
  readonly restarts?: number;
  readonly seed?: Seed;
  /** In bytes; by default half of the RAM or of the container's limit. */
  readonly maxMemory?: number;
}

export const RUN_OPTIONS = [
  "target",
  "tolerance",
  "toleranceType",
  "lookback",
  "maxSteps",
  "shuffle",
  "restarts",
  "seed",
  "maxMemory",
] as const;

/** Checked options with the defaults filled in, as plain data that can go to another thread. */
export interface Settings extends Objective {
  readonly tolerance: number | null;
  readonly toleranceType: ToleranceType;
  readonly lookback: number;
  readonly maxSteps: number;
  readonly shuffle: boolean;
  readonly restarts: number;
  readonly seed: Seed;
  readonly maxMemory: number | undefined;
  /** Whether every other step moves a random block of columns. */
  readonly blocks: boolean;
  /** Whether the widest columns take their turns first. Without a shuffle, that packs the rows. */
  readonly widestFirst?: boolean;
}

type Defaults = Pick<Settings, "level" | "toleranceType" | "maxSteps" | "blocks">;

export function toSettings(options: RunOptions, d: number, defaults: Defaults): Settings {
  const {
    target = "worstVaR",
    tolerance = 0,
    toleranceType = defaults.toleranceType,
    lookback = stepsPerSweep(d, defaults.blocks),
    maxSteps = defaults.maxSteps,
    shuffle = true,
    restarts = 1,
    seed = DEFAULT_SEED,
    maxMemory,
  } = options;
  requireOneOf("target", target, TARGETS);
  if (tolerance !== null) requireNonNegative("tolerance", tolerance);
  requireOneOf("toleranceType", toleranceType, ["absolute", "relative"]);
  requireInteger("lookback", lookback, 1);
  if (maxSteps !== Infinity) requireInteger("maxSteps", maxSteps, 1);
  requireBoolean("shuffle", shuffle);
  requireInteger("restarts", restarts, 1);
  requireSeed(seed);
  requireMemoryLimit(maxMemory);
  const chosen = { target, tolerance, toleranceType, lookback, maxSteps, shuffle, restarts, seed };
  return { level: defaults.level, blocks: defaults.blocks, maxMemory, ...chosen };
}
