// ARA rearranges two matrices at each of several sizes, to learn how far its lower figure may be from
// the truth. The convolution bound tells that at once, and with a proof. So one matrix is enough, and
// its run can end as soon as it is close to that bound. The loop is the front door's, in search/.
import type { Margin, MarginLike } from "../margins/margin";
import { toMargins } from "../margins/portfolio";
import type { Seed } from "../numerics/random";
import type { Matrix } from "../rearrange/matrix";
import { type RearrangeResult, runResult } from "../rearrange/run-result";
import { mostRowsWithin } from "../rearrange/tuned";
import { requireLevel, requireOneOf, requireOptions } from "../support/checks";
import { endsText } from "../support/known-digits";
import type { ProgressListener } from "../support/progress";
import { type Summary, withSummary } from "../support/summary";
import { outerBound } from "./convolution/outer-bound";
import { roundInwards } from "./lattice/lattice-var";
import { type Basis, basisOf, basisRows, provenText } from "../margins/stand-ins";
import { withBudget } from "./problem/budget";
import { comonotonicOf, groupMargins, problemOf, quantilesCost, sizeOf } from "./problem/groups";
import { ENDINGS, goalOf, type Interval, outerOnly, scaleOf, toEffort } from "./problem/interval";
import { representable } from "./problem/overflow";
import { inLosses, TITLES } from "./problem/result";
import { sideOf, signOf } from "./problem/tail";
import { provenVaR } from "./proof/checker";
import { narrow } from "./search/narrow";
import { matrixSearches, type Rearranged } from "./search/searches";
import { finerSums } from "./solve";

export interface ProvenRaOptions {
  /** `"worstVaR"` (the default) or `"bestVaR"`. */
  readonly target?: "worstVaR" | "bestVaR";
  /** The largest `gap` that is accepted; 0.01 by default. */
  readonly tolerance?: number;
  readonly seed?: Seed;
  /** In bytes; by default half of the RAM or of the container's limit. */
  readonly maxMemory?: number;
  readonly onProgress?: ProgressListener;
}

export interface ProvenRaResult extends Basis {
  readonly target: "worstVaR" | "bestVaR";
  readonly level: number;
  readonly margins: readonly Margin[];
  /** The truth lies in [lower, upper], with a proof for each end. */
  readonly lower: number;
  readonly upper: number;
  /** (upper − lower)/|upper|. Near 0, the divisor is 1% of the distance from the sum of the VaRs. */
  readonly gap: number;
  /** The number of rows. */
  readonly n: number;
  /** Whether `gap` is within the tolerance. */
  readonly converged: boolean;
  /** Why it did not converge; `null` if it did. */
  readonly reason: string | null;
  /** Its smallest row sum is `lower` for worst VaR, and its largest is `upper` for best VaR. */
  readonly matrix: Matrix;
  /** The rearrangement that made the matrix. */
  readonly run: RearrangeResult;
}

/** The finest grid, unless the risks are so many that it takes 64 rows for each. */
const MOST_ROWS = 2 ** 20;
/** This leaves the convolution bound good to about nine digits, at two thirds of the full search. */
const SEARCH_ACCURACY = 1e-4;

/**
 * Worst or best VaR to a tolerance, with the dependence that comes that close. One end is the extreme
 * row sum of the rearranged `matrix`, and the other is the convolution bound, so both are proven. It
 * rearranges one matrix, of about the size that the tolerance needs, and stops as soon as the ends are
 * close enough. Where it stops gaining it ends early, not converged, and gives the `reason`.
 *
 * @example
 * const { lower, upper, gap, matrix } = provenRa(0.99, repeat(pareto({ shape: 2 }), 8));
 * upper; // => 141.6663
 * gap <= 0.01; // => true
 * matrix.columns; // => 8
 */
export function provenRa(
  level: number,
  margins: readonly MarginLike[],
  options: ProvenRaOptions = {},
): ProvenRaResult {
  requireLevel(level);
  requireOptions("provenRa", options, ["target", "tolerance", "seed", "maxMemory", "onProgress"]);
  const { target = "worstVaR", tolerance = 0.01, maxMemory } = options;
  requireOneOf("target", target, ["worstVaR", "bestVaR"]);
  const risks = Object.freeze(toMargins(margins));
  const problem = problemOf(groupMargins(risks), sideOf(target, level));
  const { d, portfolio } = problem;
  const fitting = mostRowsWithin(d, maxMemory);
  const mostRows = Math.min(fitting, Math.max(MOST_ROWS, 64 * d));
  const comonotonic = representable(TITLES[target], comonotonicOf(problem));
  const effort = toEffort(
    { ...options, tolerance },
    Math.ceil(8 * mostRows * (d + quantilesCost(problem))),
  );
  const found = withBudget("provenRa", effort, (budget) => {
    // The gap is measured against the upper end, which for best VaR is the one that is still moving.
    const share = target === "worstVaR" ? tolerance : tolerance / (1 + tolerance);
    const goal = goalOf({ ...effort, budget }, share, comonotonic);
    const outer = roundInwards(
      [{ probability: 1, groups: portfolio.groups }],
      problem,
      outerBound(problem, { ...goal, budget: outerOnly().budget }, { accuracy: SEARCH_ACCURACY }),
    );
    representable(TITLES[target], outer.upper);
    const task = {
      searches: matrixSearches(problem, outer, goal, { mostRows }),
      prove: provenVaR,
      outers: finerSums(problem, outer, goal),
      size: sizeOf(problem),
    };
    // Only a matrix counts here, whatever a theorem says of the inner end.
    return narrow<Rearranged, Interval>({ ...outer, lower: -Infinity }, task, goal);
  });
  const { lower, upper } = inLosses(problem, found, comonotonic, tolerance);
  const gap = lower === upper ? 0 : (upper - lower) / scaleOf(upper, signOf(problem) * comonotonic);
  const converged = gap <= tolerance;
  const { job, outcome } = found.attainedBy!.run;
  const run = runResult(job, outcome);
  const { matrix } = run;
  const reason = converged ? null : whyEnded(found.reason, mostRows, fitting);
  return withSummary(
    {
      target,
      level,
      margins: risks,
      lower,
      upper,
      gap,
      n: matrix.rows,
      converged,
      reason,
      matrix,
      run,
      ...basisOf(portfolio.groups),
    },
    summarize,
  );
}

function whyEnded(reason: string | undefined, mostRows: number, fitting: number): string {
  if (reason === ENDINGS.stall) return reason;
  const limit =
    mostRows < fitting ? `the limit of ${mostRows.toLocaleString("en")} rows` : "maxMemory";
  return `A finer grid would pass ${limit}.`;
}

function summarize(result: ProvenRaResult): Summary {
  const { target, level, lower, upper, gap, n, converged, reason, run } = result;
  const [least, most] = endsText(lower, upper);
  return {
    title: `${TITLES[target]} at level ${level}, by rearrangement up to the convolution bound`,
    rows: [
      [`lower (${provenText(result)})`, least],
      [`upper (${provenText(result)})`, most],
      ["relative gap", Number(gap.toPrecision(3))],
      ["rows N", n],
      ["steps", run.steps],
      ["converged", converged],
      ...basisRows(result),
    ],
    warnings: reason ? [`provenRa did not converge. ${reason} Both ends still hold.`] : [],
  };
}
