import type { Margin } from "../margins/margin";
import { basisOf } from "../margins/stand-ins";
import type { Summary } from "../support/summary";
import type { Target } from "./objective";
import type { RearrangeResult } from "./run-result";
import type { Settings } from "./settings";

/** The two figures that rearrangement gives for one number of rows. */
export interface RaResult {
  readonly target: Target;
  readonly level: number;
  /** A proven bound for worst VaR; an estimate for best VaR and best ES. */
  readonly lower: number;
  /** An estimate for worst VaR; a proven bound for best VaR and best ES. */
  readonly upper: number;
  /** The relative range |(upper − lower) / upper|. */
  readonly gap: number;
  /** The number of rows. */
  readonly n: number;
  readonly converged: boolean;
  /** Why it did not converge; `null` if it did. */
  readonly reason: string | null;
  readonly lowerRun: RearrangeResult;
  /** For best ES there is one matrix, of cell means, and this is `lowerRun` again. */
  readonly upperRun: RearrangeResult;
}

/** What ARA found at one N. A skipped level has `null` for its figures. */
export interface AraLevel {
  readonly n: number;
  readonly skipped: boolean;
  readonly lower: number | null;
  readonly upper: number | null;
  readonly gap: number | null;
  readonly lowerSteps: number | null;
  readonly upperSteps: number | null;
  /** Whether both runs converged and the gap met `jointTolerance`. */
  readonly converged: boolean;
}

export function combine(
  { target, level, maxSteps }: Settings,
  lowerRun: RearrangeResult,
  upperRun: RearrangeResult,
  upper = upperRun.bound,
): RaResult {
  const lower = lowerRun.bound;
  const gap = lower === upper ? 0 : Math.abs((upper - lower) / upper);
  const converged = lowerRun.converged && upperRun.converged;
  const reason = converged ? null : `A run stopped at maxSteps = ${maxSteps}.`;
  const n = lowerRun.matrix.rows;
  return { target, level, lower, upper, gap, n, converged, reason, lowerRun, upperRun };
}

const TARGET_NAMES = { worstVaR: "Worst VaR", bestVaR: "Best VaR", bestES: "Best ES" };

export function summarizeBracket(
  method: string,
  result: RaResult,
  margins: readonly Margin[],
): Summary {
  const { target, lowerRun, upperRun, reason } = result;
  const { restsOn } = basisOf(margins.map((margin) => ({ margin, count: 1 })));
  const proven = restsOn ? "given the margins" : "proven";
  const [lower, upper] = target === "worstVaR" ? [proven, "estimate"] : ["estimate", proven];
  return {
    title: `${TARGET_NAMES[target]} at level ${result.level}, by ${method}`,
    rows: [
      [`lower (${lower})`, result.lower],
      [`upper (${upper})`, result.upper],
      ["relative gap", Number(result.gap.toPrecision(3))],
      ["rows N", result.n],
      ["steps (lower, upper)", `${lowerRun.steps}, ${upperRun.steps}`],
      ["converged", result.converged],
      ...(restsOn ? [["rests on", `${restsOn}, whose error is left out`]] : []),
    ],
    warnings: reason === null ? [] : [`${method} did not converge. ${reason}`],
  };
}
