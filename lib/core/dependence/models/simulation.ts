// A model is the margins joined by a copula. Simulating it means drawing each risk's probability
// from the copula, turning it into a loss by the quantile function, and adding the losses up. Only
// sums are kept, so memory grows with the number of draws and not with the number of risks.
import { groupMargins } from "../../bounds/problem/groups";
import { requireAscending } from "../../margins/grid";
import { lawOf } from "../../margins/make-margin";
import type { Margin } from "../../margins/margin";
import { blaming } from "../../margins/portfolio";
import type { Seed } from "../../numerics/random";
import { logisticSpace } from "../../numerics/sequences";
import { Tabulated } from "../../numerics/tabulated";
import { AssumptionError, ConvergenceError } from "../../support/errors";
import type { ProgressListener } from "../../support/progress";
import { BLOCK, type ColumnDrawer, type Copula, startDrawing } from "../copulas/copula";

export interface Draws {
  /** Each scenario's total loss. */
  readonly totals: Float64Array;
  /** Each scenario's Σⱼ (Lⱼ − cⱼ)⁺, for the cutoffs cⱼ; empty if there are none. */
  readonly overshoots: Float64Array;
}

export const MOST_DRAWS = 50_000_000;
/** A margin's tables take 60 kB, so only this many distinct margins get them. */
const MOST_TABULATED = 1000;

/** What a run may spend unless told otherwise: so many scenarios, and so many single losses. */
const BUDGET = { draws: 10_000_000, losses: 200_000_000 };
/** Each this many risks of a correlation matrix make a loss dearer by its own cost. */
const RISKS_PER_COST = 80;
const LABEL = "Simulating";
const LOSSES_PER_REPORT = 500_000;

/** The number of scenarios that take a few seconds. */
export function affordableDraws(d: number, { dimension }: Copula): number {
  const cost = d * (1 + (dimension ?? 0) / RISKS_PER_COST);
  return Math.min(BUDGET.draws, 1000 * Math.ceil(BUDGET.losses / cost / 1000));
}

/** Turns a block of signed tails into a margin's losses, in place. */
type ToLosses = Pick<Tabulated, "apply">;

function requireWhole(margin: Margin): void {
  const { definedFrom, resolution, quantile } = lawOf(margin);
  if (definedFrom) {
    throw new AssumptionError(
      `${margin.label} is defined only above its threshold, but a model draws from the whole ` +
        "distribution. Use empiricalGpd, which is a tail fit's wholeMargin.",
    );
  }
  if (!resolution) return;
  const grid = logisticSpace(-14, 14, 201);
  requireAscending(
    Float64Array.from(grid, (p) => quantile(p)),
    margin,
    (i) => grid[i],
  );
}

function toLosses(margin: Margin, tabulate: boolean): ToLosses {
  requireWhole(margin);
  const { quantile, tailQuantile, resolution, approximation, unit } = lawOf(margin);
  const { lower, upper } = resolution ?? { lower: Number.MIN_VALUE, upper: Number.MIN_VALUE };
  const lossAt = (tail: number): number =>
    tail > 0 ? tailQuantile(Math.max(tail, upper)) : quantile(Math.max(-tail, lower));
  // A computed margin is a broken line, which no cubic would match to the last digits.
  const slack =
    approximation?.kind === "computed" && !unit ? approximation.relativeError / 4 : undefined;
  if (tabulate) return new Tabulated(lossAt, 0.5, slack);
  return { apply: (tails) => tails.forEach((tail, i) => (tails[i] = lossAt(tail))) };
}

/** A simulation that can be continued. Its first n draws are the same however it gets there. */
export class Simulation {
  private readonly drawColumn: ColumnDrawer;
  private readonly risks: readonly ToLosses[];
  private readonly column = new Float64Array(BLOCK);
  private totals: Float64Array = new Float64Array(0);
  private overshoots: Float64Array = new Float64Array(0);

  constructor(margins: readonly Margin[], copula: Copula, seed: Seed) {
    this.drawColumn = startDrawing(copula, margins.length, seed);
    const { groups, groupOf } = groupMargins(margins);
    const shared = groups.map(({ margin, first }, k) =>
      blaming(`margins[${first}]`, () => toLosses(margin, k < MOST_TABULATED)),
    );
    this.risks = Array.from(groupOf, (group) => shared[group]);
  }

  /**
   * The first n draws. `cutoffs`, one for each risk, must be the same in every call. The last report
   * of progress is left to `finish`, as more draws may be wanted.
   */
  drawUpTo(n: number, report: ProgressListener, cutoffs?: readonly number[]): Draws {
    const [from, to] = [this.totals.length, Math.ceil(n / BLOCK) * BLOCK];
    this.totals = lengthened(this.totals, to);
    if (cutoffs) this.overshoots = lengthened(this.overshoots, to);
    const stride = BLOCK * Math.ceil(LOSSES_PER_REPORT / BLOCK / this.risks.length);
    for (let first = from; first < to; first += BLOCK) {
      for (let j = 0; j < this.risks.length; j++) this.addRisk(j, first, cutoffs?.[j] ?? Infinity);
      if (first > 0 && first % stride === 0) report({ label: LABEL, done: first, total: n });
    }
    if (this.totals.includes(NaN, from)) {
      throw new ConvergenceError(
        "A simulated total is undefined: a loss and a gain were both past the largest double.",
      );
    }
    return { totals: this.totals.subarray(0, n), overshoots: this.overshoots.subarray(0, n) };
  }

  private addRisk(j: number, first: number, cutoff: number): void {
    const { column, totals, overshoots } = this;
    this.drawColumn(j, column);
    this.risks[j].apply(column);
    for (let i = 0; i < BLOCK; i++) {
      const loss = column[i];
      totals[first + i] += loss;
      if (loss > cutoff) overshoots[first + i] += loss - cutoff;
    }
  }
}

export function finish(report: ProgressListener, n: number): void {
  report({ label: LABEL, done: n, total: n });
}

function lengthened(values: Float64Array, length: number): Float64Array {
  const longer = new Float64Array(Math.max(length, values.length));
  longer.set(values);
  return longer;
}
