import { lawOf } from "../../margins/make-margin";
import type { Margin } from "../../margins/margin";
import { blaming } from "../../margins/portfolio";
import { sum } from "../../numerics/statistics";
import { quantileCost } from "./budget";
import { requireDeclaredShape } from "./shape-checks";
import { type Side, type Tail, tailOf } from "./tail";

/** A portfolio with its equal margins collected, so that 100,000 copies cost no more than one. */
export interface Groups {
  readonly groups: readonly { margin: Margin; count: number; first: number }[];
  /** For each risk, the index of its group. */
  readonly groupOf: Uint32Array;
}

/** The worst-case problem for one side of a portfolio. */
export interface Problem extends Side {
  readonly portfolio: Groups;
  /** One for each group. */
  readonly tails: readonly Tail[];
  /** The number of risks. */
  readonly d: number;
  /** For worst VaR, a group whose loss is known to have no upper end. */
  readonly carrier?: number;
}

/** Equal for margins of one family with equal parameters. A long sample is not worth spelling out. */
function keyOf(margin: Margin): Margin | string {
  const isShort =
    (lawOf(margin).jumps?.length ?? 0) <= 2000 ||
    Object.values(margin.spec ?? {}).every((value) => typeof value !== "object");
  const isPlain = margin.spec && isShort;
  return isPlain ? JSON.stringify(margin.spec) : margin;
}

export function groupMargins(margins: readonly Margin[]): Groups {
  const groups: { margin: Margin; count: number; first: number }[] = [];
  const groupOf = new Uint32Array(margins.length);
  const seen = new Map<Margin | string, number>();
  let index = 0;
  margins.forEach((margin, j) => {
    if (j === 0 || margin !== margins[j - 1]) {
      const key = keyOf(margin);
      index = seen.get(key) ?? groups.push({ margin, count: 0, first: j }) - 1;
      seen.set(key, index);
    }
    groups[index].count++;
    groupOf[j] = index;
  });
  return { groups, groupOf };
}

export function problemOf(portfolio: Groups, side: Side): Problem {
  const tails = portfolio.groups.map(({ margin, count, first }) =>
    blaming(`margins[${first}]`, () => {
      const tail = tailOf(margin, side, count);
      requireDeclaredShape(tail, side);
      return tail;
    }),
  );
  const isUnbounded = (tail: Tail): boolean => tail.resolution === 0 && tail.at(0) === Infinity;
  const found = side.target === "worstVaR" ? tails.findIndex(isUnbounded) : -1;
  const carrier = found < 0 ? undefined : found;
  return { ...side, portfolio, tails, d: portfolio.groupOf.length, carrier };
}

/** The sum over all risks of a quantity that equal risks share. */
export function sumOverRisks<T extends { count: number }>(
  groups: readonly T[],
  quantity: (group: T, index: number) => number,
): number {
  return sum(groups.map((group, index) => group.count * quantity(group, index)));
}

/** A figure for each risk, in the portfolio's order. */
export function perRisk(
  { groups, groupOf }: Groups,
  figure: (group: number, risk: number, isFirstOfGroup: boolean) => number,
): readonly number[] {
  const figures = new Array<number>(groupOf.length);
  for (let risk = 0; risk < figures.length; risk++) {
    figures[risk] = figure(groupOf[risk], risk, groups[groupOf[risk]].first === risk);
  }
  return Object.freeze(figures);
}

/** The margins in the portfolio's order, equal ones being the same object. */
export function marginsOf({ groups, groupOf }: Groups): Margin[] {
  return Array.from(groupOf, (group) => groups[group].margin);
}

/** The sum of the risks' own VaRs, in the worst-case problem's terms. */
export function comonotonicOf({ tails, mass }: Problem): number {
  return sumOverRisks(tails, (tail) => tail.at(mass));
}

/** The size of that sum's terms, against which rounding is measured. */
export function sizeOf({ tails, mass }: Problem): number {
  return sumOverRisks(tails, (tail) => Math.abs(tail.at(mass)));
}

/** The work of one quantile of each kind of risk. */
export function quantilesCost({ tails }: Pick<Problem, "tails">): number {
  return sum(tails.map(({ margin }) => quantileCost(lawOf(margin))));
}
