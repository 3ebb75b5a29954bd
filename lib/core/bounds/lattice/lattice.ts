// Risks that have nothing but atoms, written in whole numbers: each value is its risk's least value
// plus so many units. Loans, counts and rounded amounts fit such a lattice as they are. Other values
// are rounded to one, by default far finer than any printed digit, and the rounding is accounted for.
import { lawOf } from "../../margins/make-margin";
import type { Margin } from "../../margins/margin";
import { commonUnit } from "../../numerics/common-unit";
import { runningSums, sum } from "../../numerics/statistics";
import { isComputed } from "../../margins/stand-ins";
import { sumOverRisks } from "../problem/groups";

/** So many equal risks, with ascending values. */
export interface Risks {
  readonly count: number;
  readonly values: readonly number[];
  readonly probabilities: readonly number[];
  /** The probability of atoms that were too rare to keep, and were joined to a neighbour. */
  readonly joined: number;
}

export interface LatticeRisks extends Risks {
  /** The values, in units above the least. */
  readonly steps: readonly number[];
}

/** Portfolios on one lattice. A sum of k steps in portfolio i is base + unit·(offsets[i] + k). */
export interface Lattice {
  readonly portfolios: readonly (readonly LatticeRisks[])[];
  readonly offsets: readonly number[];
  readonly base: number;
  readonly unit: number;
  /** No sum is further than this from its point. */
  readonly error: number;
  /** Whether that error is mere rounding. */
  readonly isFaithful: boolean;
  /** Whether the values had a unit of their own. */
  readonly isNatural: boolean;
}

const MOST_NATURAL_STEPS = 1e9;
const FINEST_SHARE = 2 ** -46;

export function hasOnlyAtoms(groups: readonly { margin: Margin }[]): boolean {
  return groups.every(({ margin }) => lawOf(margin).atoms && !isComputed({ margin }));
}

/**
 * The top `mass` of sign·loss, as a distribution of its own. The atoms that make up less than a share
 * `rare` at either end are joined to the next.
 */
export function topOf(
  { margin, count }: { margin: Margin; count: number },
  sign: number,
  mass: number,
  rare: number,
): Risks {
  const atoms = lawOf(margin).atoms!();
  const fromTop = (list: Float64Array): Float64Array => (sign > 0 ? list.toReversed() : list);
  const [values, all] = [fromTop(atoms.values), fromTop(atoms.probabilities)];
  const reached = runningSums(all);
  const beyond = mass < 1 ? reached.findIndex((total) => total >= mass) : -1;
  const shares = all.slice(0, beyond < 0 ? undefined : beyond + 1).map((p) => p / mass);
  if (beyond >= 0) shares[beyond] = 1 - (reached[beyond - 1] ?? 0) / mass;
  let [first, last] = [0, shares.length - 1];
  for (; first < last && shares[first] < rare; first++) shares[first + 1] += shares[first];
  for (; last > first && shares[last] < rare; last--) shares[last - 1] += shares[last];
  const joined = (shares[first - 1] ?? 0) + (shares[last + 1] ?? 0);
  return {
    count,
    values: Array.from(values.subarray(first, last + 1), (x) => sign * x + 0).reverse(),
    probabilities: Array.from(shares.subarray(first, last + 1)).reverse(),
    joined,
  };
}

/** Joins each risk's atoms that take the sum past `limit` whatever the other risks do. */
export function cutAbove(portfolio: readonly Risks[], limit: number): Risks[] {
  const room = limit - sumOverRisks(portfolio, ({ values }) => values[0]);
  return portfolio.map((risks) => {
    const { values, probabilities } = risks;
    const cut = values.findIndex((x) => x - values[0] > room);
    if (cut < 0) return risks;
    const kept = [...probabilities.slice(0, cut), sum(probabilities.slice(cut))];
    return { ...risks, values: values.slice(0, cut + 1), probabilities: kept };
  });
}

type Values = Pick<Risks, "count" | "values">;

/** The portfolios' own unit if they have one, or else the given one, and what rounding to it loses. */
export function unitOf(
  portfolios: readonly (readonly Values[])[],
  coarse?: number,
): Omit<Lattice, "portfolios"> {
  const largest = ({ values }: Values): number => Math.max(-values[0], values[values.length - 1]);
  const size = Math.max(...portfolios.map((portfolio) => sumOverRisks(portfolio, largest)));
  const bases = portfolios.map((portfolio) => sumOverRisks(portfolio, ({ values }) => values[0]));
  const base = bases[0];
  const lengths = bases.map((x) => x - base);
  let widest = bases.length > 1 ? size : 0;
  for (const risks of portfolios.flat()) {
    for (let k = 1; k < risks.values.length; k++) lengths.push(risks.values[k] - risks.values[0]);
    widest = Math.max(widest, largest(risks));
  }
  const natural = coarse
    ? undefined
    : commonUnit(lengths, 2 * Number.EPSILON * widest, MOST_NATURAL_STEPS);
  const unit = coarse ?? natural ?? FINEST_SHARE * size;
  const missOf = (length: number): number => Math.abs(length - unit * Math.round(length / unit));
  const errors = portfolios.map(
    (portfolio, i) =>
      missOf(bases[i] - base) +
      sumOverRisks(portfolio, ({ values }) =>
        values.reduce((most, x) => Math.max(most, missOf(x - values[0])), 0),
      ),
  );
  const error = Math.max(...errors) + 8 * Number.EPSILON * size;
  const offsets = bases.map((x) => Math.round((x - base) / unit));
  return {
    offsets,
    base,
    unit,
    error,
    isFaithful: error <= 1e-11 * size,
    isNatural: natural !== undefined,
  };
}

export function latticeOf(portfolios: readonly (readonly Risks[])[], coarse?: number): Lattice {
  const scale = unitOf(portfolios, coarse);
  return {
    ...scale,
    portfolios: portfolios.map((each) => each.map((risks) => onSteps(risks, scale.unit))),
  };
}

/** Atoms that fall on one step become one. */
function onSteps(risks: Risks, unit: number): LatticeRisks {
  const [steps, values, probabilities]: number[][] = [[], [], []];
  risks.values.forEach((value, k) => {
    const step = Math.round((value - risks.values[0]) / unit);
    if (step === steps.at(-1))
      return void (probabilities[steps.length - 1] += risks.probabilities[k]);
    steps.push(step);
    values.push(value);
    probabilities.push(risks.probabilities[k]);
  });
  return { ...risks, steps, values, probabilities };
}

/** The largest sum, in steps. */
export function topStep(portfolio: readonly LatticeRisks[]): number {
  return sumOverRisks(portfolio, ({ steps }) => steps[steps.length - 1]);
}
