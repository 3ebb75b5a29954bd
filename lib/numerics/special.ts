import { requireLazily } from "../support/package-files";

/** A special function from stdlib, loaded on its first call: together they take 0.2 s to load. */
function fromStdlib<A extends unknown[]>(name: string): (...args: A) => number {
  let loaded: ((...args: A) => number) | undefined;
  return (...args) => (loaded ??= requireLazily(`@stdlib/math-base-special-${name}`))!(...args);
}

type Incomplete<Shapes extends number[]> = [
  x: number,
  ...Shapes,
  regularized: true,
  upper: boolean,
];

const erfc = fromStdlib<[x: number]>("erfc");
const erfcinv = fromStdlib<[y: number]>("erfcinv");
const gammainc = fromStdlib<Incomplete<[a: number]>>("gammainc");
const gammaincinv = fromStdlib<[p: number, a: number, upper: boolean]>("gammaincinv");
export const gammaln = fromStdlib<[x: number]>("gammaln");
export const betaln = fromStdlib<[a: number, b: number]>("betaln");
export const betainc = fromStdlib<Incomplete<[a: number, b: number]>>("betainc");
export const betaincinv =
  fromStdlib<[p: number, a: number, b: number, upper: boolean]>("betaincinv");

/** (eˣ − 1)/x, continued to 1 at 0. */
export function relativeExpm1(x: number): number {
  return x === 0 ? 1 : Math.expm1(x) / x;
}

export function normalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

export function normalSurvival(z: number): number {
  return erfc(z / Math.SQRT2) / 2;
}

export function normalTailQuantile(t: number): number {
  return Math.SQRT2 * erfcinv(2 * t);
}

/** The probability that a gamma variable of rate 1 lies above x (`upper`) or below it. */
export function gammaProbability(x: number, shape: number, upper: boolean): number {
  if (x <= 0) return upper ? 1 : 0;
  if (x === Infinity) return upper ? 0 : 1;
  return gammainc(x, shape, true, upper);
}

/** The inverse of `gammaProbability`. */
export function gammaQuantile(probability: number, shape: number, upper: boolean): number {
  if (probability > 0.5) return gammaQuantile(1 - probability, shape, !upper);
  if (probability === 0) return upper ? Infinity : 0;
  const logBelow = upper ? Math.log1p(-probability) : Math.log(probability);
  const nearZero = Math.exp((logBelow + gammaln(shape + 1)) / shape);
  if (nearZero < 1e-16) return nearZero;

  // Beyond 1e-30, stdlib's inverse misses the probability by up to 2%. Newton's method mends it.
  let x = gammaincinv(probability, shape, upper);
  if (!(x > 0 && x < Infinity)) x = upper ? shape - Math.log(probability) : nearZero;
  for (let i = 0; i < 50; i++) {
    const reached = gammaProbability(x, shape, upper);
    if (reached === 0) {
      x = upper ? 0.99 * x : 1.01 * x;
      continue;
    }
    const elasticity = Math.exp(shape * Math.log(x) - x - gammaln(shape) - Math.log(reached));
    const step = Math.log(reached / probability) / (upper ? elasticity : -elasticity);
    x *= Math.exp(step);
    if (Math.abs(step) < 1e-10) break;
  }
  return x;
}
