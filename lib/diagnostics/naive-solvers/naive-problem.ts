// The paper's formulas, typed as printed. Their rounding errors are the subject: do not mend them.
// JavaScript engines differ in the last bit of a power or a logarithm, which here decides the result.
// So both come from stdlib, and a handout shows the same errors as the kernel.
import { ln, pow } from "../../core/numerics/special";
import type { Point } from "./naive-brent";

export interface IntervalSwitches {
  /** Seeks the root of the paper's h₂ in x = (1 − α)/c − (d − 1), on (1, ∞), in place of h's in c. */
  readonly transformed?: boolean;
  /** Moves the interval's far end out twofold: c_l is halved, or its x doubled. */
  readonly widen?: boolean;
  /** Runs the interval up to the spurious root c = (1 − α)/d, and makes up a sign for h there. */
  readonly forceSign?: boolean;
}

export interface ParetoProblem {
  readonly level: number;
  readonly shape: number;
  readonly d: number;
}

const SMALLEST_NORMAL = 2 ** -1022;

/** (d − 1)·q(a_c) + q(b_c). Forming b_c = 1 − c loses a small c. */
export function naiveEnds({ level, shape, d }: ParetoProblem, c: number): number {
  const quantile = (p: number): number => pow(1 - p, -1 / shape) - 1;
  return (d - 1) * quantile(level + (d - 1) * c) + quantile(1 - c);
}

function direct(problem: ParetoProblem, c: number): number {
  const { level, shape, d } = problem;
  const [a, b, power] = [level + (d - 1) * c, 1 - c, 1 - 1 / shape];
  const integral =
    shape === 1
      ? ln((1 - a) / (1 - b))
      : (shape / (1 - shape)) * (pow(1 - b, power) - pow(1 - a, power));
  return integral / (b - a) - 1 - naiveEnds(problem, c) / d;
}

function transformed({ shape, d }: ParetoProblem, x: number): number {
  if (shape === 1) return x * x + x * (-d * ln(x) + d - 2) - (d - 1);
  const powers = (d / (1 - shape) - 1) * pow(x, 1 - 1 / shape) - (d - 1) * pow(x, -1 / shape);
  return powers + x - ((d * shape) / (1 - shape) + 1);
}

/** The x of the paper's c_u, where h₂ turns convex, and of its c_l. */
function transformedInterval({ shape, d }: ParetoProblem): [number, number] {
  if (shape === 1) return [d / 2, pow(d + 1, Math.E / (Math.E - 1))];
  const far = shape < 1 ? (d * shape) / (1 - shape) + 1 : pow(d / (shape - 1) + 1, shape);
  return [((d - 1) * (1 + shape)) / (d + shape - 1), far];
}

/** The function whose root the naive solver seeks, the ends that it starts from, and the way to c. */
export function naiveProblem(
  problem: ParetoProblem,
  switches: IntervalSwitches,
): { h: (at: number) => number; ends: [Point, Point]; toC: (at: number) => number } {
  const { level, d } = problem;
  const [near, far] = transformedInterval(problem);
  const factor = switches.widen ? 2 : 1;
  const cAt = (x: number): number => (1 - level) / (x + d - 1);
  const h = (at: number): number => (switches.transformed ? transformed : direct)(problem, at);
  const point = (x: number): Point => ({ x, y: h(x) });
  if (switches.transformed) {
    const first = switches.forceSign ? { x: 1, y: -SMALLEST_NORMAL } : point(near);
    return { h, ends: [first, point(far * factor)], toC: cAt };
  }
  const last = switches.forceSign ? { x: (1 - level) / d, y: SMALLEST_NORMAL } : point(cAt(near));
  return { h, ends: [point(cAt(far) / factor), last], toC: (c) => c };
}
