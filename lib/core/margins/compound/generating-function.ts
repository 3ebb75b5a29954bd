// All that a compound sum needs of its count N is the generating function P(w) = E[wᴺ]: applied to
// the transform of one claim, it gives the transform of the sum. Far in a tail, w differs from some
// real `base` by very little, and that difference holds all the information. So w is passed as
// base + z, and never formed where that would lose z.
import { type Complex, exp, expm1, log, log1p, multiply } from "../../numerics/complex";
import { InputError } from "../../support/errors";
import type { Atoms } from "../law";
import { lawOf } from "../make-margin";
import type { Margin } from "../margin";

export interface GeneratingFunction {
  /** Replaces z by log P(base + z). */
  readonly log: (z: Complex) => void;
  /** Replaces z by P(base + z) − P(base). */
  readonly rise: (z: Complex) => void;
}

export type Generating = (base: number) => GeneratingFunction;

/** Each frequency of each grid takes a pass over a count's table. */
const MOST_COUNTS = 20_000;
/** A count that is rarer than this changes no quantile that is computed. */
const RAREST = 1e-50;

/** From log P(base), and a function that replaces z by log(P(base + z)/P(base)). */
function fromRatio(logAtBase: number, logRatio: (z: Complex) => void): GeneratingFunction {
  const atBase = Math.exp(logAtBase);
  return {
    log: (z) => (logRatio(z), void (z.re += logAtBase)),
    rise(z) {
      logRatio(z);
      if (z.re < 1) return (expm1(z), multiply(z, atBase, 0));
      z.re += logAtBase;
      exp(z);
      z.re -= atBase;
    },
  };
}

function poissonAround(mean: number): Generating {
  return (base) => fromRatio(mean * (base - 1), (z) => multiply(z, mean, 0));
}

/** P(w) = (1 + slope·(w − 1))^power: a binomial, or with both negative, a negative binomial. */
function powerAround(slope: number, power: number): Generating {
  return (base) => {
    const inner = 1 + slope * (base - 1);
    const raise = (z: Complex): void => void ((z.re *= power), (z.im *= power));
    if (inner === 0) {
      const logOf = (z: Complex): void => (log(z), raise(z));
      return { log: logOf, rise: (z) => (logOf(z), exp(z)) };
    }
    return fromRatio(power * Math.log1p(slope * (base - 1)), (z) => {
      multiply(z, slope / inner, 0);
      log1p(z);
      raise(z);
    });
  };
}

/** Any count, term by term. */
function tableAround({ values, probabilities }: Atoms): Generating {
  const least = values[0];
  return (base) => {
    const powers = values.map((k) => base ** k);
    const [power, term]: Complex[] = [0, 0].map(() => ({ re: 0, im: 0 }));
    /** Sets `power` to (base + z)^k − base^k. */
    const raise = (z: Complex, k: number): void => {
      Object.assign(power, k === 0 ? { re: 0, im: 0 } : z);
      if (k > 1) powerRise(k)(power);
    };
    const rises = new Map<number, GeneratingFunction["rise"]>();
    const powerRise = (k: number): GeneratingFunction["rise"] =>
      rises.get(k) ?? rises.set(k, powerAround(1, k)(base).rise).get(k)!;
    return {
      rise(z) {
        let [re, im, gap, gapPower] = [0, 0, -1, 0];
        term.re = term.im = 0;
        for (let i = 0; i < values.length; i++) {
          const next = values[i] - (i > 0 ? values[i - 1] : 0);
          if (next !== gap) {
            [gap, gapPower] = [next, base ** next];
            raise(z, gap);
          }
          const before = i > 0 ? powers[i - 1] : 1;
          multiply(term, gapPower + power.re, power.im);
          term.re += before * power.re;
          term.im += before * power.im;
          re += probabilities[i] * term.re;
          im += probabilities[i] * term.im;
        }
        Object.assign(z, { re, im });
      },
      // Horner's rule, with w^least taken out, since that may underflow.
      log(z) {
        z.re += base - 1;
        log1p(z);
        let gap = 0;
        Object.assign(term, { re: probabilities[values.length - 1], im: 0 });
        for (let i = values.length - 2; i >= 0; i--) {
          if (values[i + 1] - values[i] !== gap) {
            gap = values[i + 1] - values[i];
            exp(Object.assign(power, { re: gap * z.re, im: gap * z.im }));
          }
          multiply(term, power.re, power.im);
          term.re += probabilities[i];
        }
        log(term);
        Object.assign(z, { re: term.re + (least && least * z.re), im: term.im + least * z.im });
      },
    };
  };
}

function tableOf(frequency: Margin): Atoms {
  const atoms = lawOf(frequency).atoms?.();
  const stray = atoms?.values.find((k) => !(Number.isInteger(k) && k >= 0));
  if (!atoms || stray !== undefined) {
    const fault = atoms ? `can be ${stray}` : "is not";
    throw new InputError(
      `frequency must be a count, such as poisson, negativeBinomial or binomial, but ${frequency.label} ${fault}.`,
    );
  }
  const counts = (_: number, i: number): boolean => atoms.probabilities[i] > RAREST;
  const values = atoms.values.filter(counts);
  if (values.length > MOST_COUNTS) {
    throw new InputError(
      `frequency, ${frequency.label}, takes ${values.length.toLocaleString("en")} values; the limit is 20,000, ` +
        "but for poisson, negativeBinomial and binomial. For a mixture of those, mix their compound sums.",
    );
  }
  return { values, probabilities: atoms.probabilities.filter(counts) };
}

/** Throws unless the margin is a count. */
export function generatingFunctionOf(frequency: Margin): Generating {
  const { mean, size, probability } = (frequency.spec ?? {}) as Record<string, number>;
  switch (frequency.spec?.family) {
    case "poisson":
      return poissonAround(mean);
    case "negativeBinomial":
      return powerAround(-mean / size, -size);
    case "binomial":
      return powerAround(probability, size);
    default:
      return tableAround(tableOf(frequency));
  }
}

/** One of a generating function's two maps, at a real number. */
export function atReal(map: (z: Complex) => void, x: number): number {
  const z = { re: x, im: 0 };
  map(z);
  return z.re;
}
