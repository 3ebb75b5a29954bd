import { expect } from "vitest";

/** Expects `actual` to lie within `tolerance` of `expected`, relative to it. */
export function expectRelative(actual, expected, tolerance, context = "") {
  const error = actual === expected ? 0 : Math.abs(actual / expected - 1);
  expect(error, `${context} got ${actual}, expected ${expected}`).toBeLessThanOrEqual(tolerance);
}
