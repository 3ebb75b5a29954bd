// All that a compound sum needs of its count N is the generating function P(w) = E[wᴺ]: applied to
// the transform of one claim, it gives the transform of the sum. Far in a tail, w differs from some
// real `base` by very little, and that difference holds all the information. So w is passed as
// base + z, and never formed where that would lose z.
import { type Complex, exp, expm1, log, log1p, multiply } from "../../numerics/complex";
import { toProbabilities } from "../atoms";
import type { MarginSpec } from "../margin";

export interface GeneratingFunction {
  /** Replaces z by log P(base + z). */
  readonly log: (z: Complex) => void;
  /** Replaces z by P(base + z) − P(base). */
  readonly rise: (z: Complex) => void;
}

export type Generating = (base: number) => GeneratingFunction;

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
export function powerAround(slope: number, power: number): Generating {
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

function mixtureAround(parts: Generating[], weights: number[]): Generating {
  const shares = toProbabilities("weights", weights, parts.length);
  return (base) => {
    const functions = parts.map((around) => around(base));
    const terms = parts.map(() => ({ re: 0, im: 0 }));
    function evaluate(map: keyof GeneratingFunction, { re, im }: Complex): void {
      terms.forEach((term, i) => ((term.re = re), (term.im = im), functions[i][map](term)));
    }
    function addUp(z: Complex): void {
      z.re = terms.reduce((total, term, i) => total + shares[i] * term.re, 0);
      z.im = terms.reduce((total, term, i) => total + shares[i] * term.im, 0);
    }
    return {
      rise: (z) => (evaluate("rise", z), addUp(z)),
      log(z) {
        evaluate("log", z);
        const largest = terms.reduce((most, { re }) => Math.max(most, re), -Number.MAX_VALUE);
        terms.forEach((term) => ((term.re -= largest), exp(term)));
        addUp(z);
        log(z);
        z.re += largest;
      },
    };
  };
}

/** The generating function of a named count, or of a mixture of such. */
export function formulaAround(spec: MarginSpec | undefined): Generating | undefined {
  if (!spec) return undefined;
  const { mean, size, probability } = spec as unknown as Record<string, number>;
  if (spec.family === "poisson") return poissonAround(mean);
  if (spec.family === "negativeBinomial") return powerAround(-mean / size, -size);
  if (spec.family === "binomial") return powerAround(probability, size);
  if (spec.family !== "mixture") return undefined;
  const weights = spec.weights as number[];
  const parts = (spec.components as MarginSpec[])
    .filter((_, i) => weights[i] > 0)
    .map(formulaAround);
  if (parts.includes(undefined)) return undefined;
  return mixtureAround(
    parts as Generating[],
    weights.filter((weight) => weight > 0),
  );
}

/** One of a generating function's two maps, at a real number. */
export function atReal(map: (z: Complex) => void, x: number): number {
  const z = { re: x, im: 0 };
  map(z);
  return z.re;
}
