// The few complex functions that a generating function needs. Each works in place, since it is called
// once for every frequency of a transform, and keeps its digits near 0.

export interface Complex {
  re: number;
  im: number;
}

export function multiply(z: Complex, re: number, im: number): void {
  const product = z.re * re - z.im * im;
  z.im = z.re * im + z.im * re;
  z.re = product;
}

/** Replaces z by log z. */
export function log(z: Complex): void {
  const { re, im } = z;
  z.re = Math.log(Math.hypot(re, im));
  z.im = Math.atan2(im, re);
}

/** Replaces z by log(1 + z). */
export function log1p(z: Complex): void {
  const { re, im } = z;
  z.re = re < -0.5 ? Math.log(Math.hypot(1 + re, im)) : Math.log1p(re * (2 + re) + im * im) / 2;
  z.im = Math.atan2(im, 1 + re);
}

/** Replaces z by exp z. */
export function exp(z: Complex): void {
  const size = Math.exp(z.re);
  z.re = size && size * Math.cos(z.im);
  z.im = size && size * Math.sin(z.im);
}

/** Replaces z by exp z − 1. */
export function expm1(z: Complex): void {
  const growth = Math.expm1(z.re);
  const sine = growth === -1 ? 0 : Math.sin(z.im / 2);
  z.re = growth - 2 * sine * sine * (1 + growth);
  z.im = sine && 2 * sine * Math.cos(z.im / 2) * (1 + growth);
}
