import { platform } from "../support/platform";

/** A special function from stdlib, loaded on its first call: together they take 0.2 s to load. */
function fromStdlib<A extends unknown[]>(name: string): (...args: A) => number {
  let loaded: ((...args: A) => number) | undefined;
  return (...args) =>
    (loaded ??= platform().specialFunction(name) as unknown as typeof loaded)!(...args);
}

type Incomplete<Shapes extends number[]> = [
  x: number,
  ...Shapes,
  regularized: true,
  upper: boolean,
];

const erfc = fromStdlib<[x: number]>("erfc");
const erfcinv = fromStdlib<[y: number]>("erfcinv");
export const gammainc = fromStdlib<Incomplete<[a: number]>>("gammainc");
export const gammaincinv = fromStdlib<[p: number, a: number, upper: boolean]>("gammaincinv");
export const gammaln = fromStdlib<[x: number]>("gammaln");
export const betaln = fromStdlib<[a: number, b: number]>("betaln");
export const betainc = fromStdlib<Incomplete<[a: number, b: number]>>("betainc");
export const betaincinv =
  fromStdlib<[p: number, a: number, b: number, upper: boolean]>("betaincinv");

/** These give the same bits in every engine, which `**` and `Math.log` do not. */
export const pow = fromStdlib<[x: number, y: number]>("pow");
export const ln = fromStdlib<[x: number]>("ln");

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
