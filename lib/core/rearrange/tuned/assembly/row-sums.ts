import { keys, order, part, rowBits, rows, sums, values } from "./scratch";
import { sortKeys } from "./sort";

// Non-negative integers are ordered as the doubles with the same bits, which SIMD can compare.

/** How far the smallest row sum lies below the ceiling, in units. */
export function largestShortfall(): f64 {
  let a = f64x2.splat(0);
  let b = a;
  let at = sums;
  const end = sums + rows * 8;
  for (; at + 32 <= end; at += 32) {
    a = f64x2.pmax(a, v128.load(at));
    b = f64x2.pmax(b, v128.load(at, 16));
  }
  a = f64x2.pmax(a, b);
  let largest = max(i64x2.extract_lane(a, 0), i64x2.extract_lane(a, 1));
  for (; at < end; at += 8) largest = max(largest, load<i64>(at));
  return <f64>(largest >> rowBits);
}

/** How far the largest row sum lies below the ceiling, in units. */
export function smallestShortfall(): f64 {
  let a = v128.load64_splat(sums);
  let b = a;
  let at = sums;
  const end = sums + rows * 8;
  for (; at + 32 <= end; at += 32) {
    a = f64x2.pmin(a, v128.load(at));
    b = f64x2.pmin(b, v128.load(at, 16));
  }
  a = f64x2.pmin(a, b);
  let smallest = min(i64x2.extract_lane(a, 0), i64x2.extract_lane(a, 1));
  for (; at < end; at += 8) smallest = min(smallest, load<i64>(at));
  return <f64>(smallest >> rowBits);
}

/** Leaves the `count` largest row sums in `values`, ascending, as doubles. */
export function largestSums(count: usize, top: f64, unit: f64): void {
  memory.copy(keys, sums, rows * 8);
  sortKeys(keys, keys + rows * 8);
  for (let k: usize = 0; k < count; k++) {
    const shortfall = <f64>(load<i64>(keys + k * 8) >> rowBits);
    store<f64>(values + (count - 1 - k) * 8, top - shortfall * unit);
  }
}

// The true row sums are kept as pairs of a rounded sum and what its rounding lost.

export function clearTrueSums(): void {
  memory.fill(keys, 0, rows * 16);
}

/** Whether `order` has every row once. It marks the rows in `part`. */
export function isPermutation(): bool {
  const marks = part;
  const count = rows;
  memory.fill(marks, 0, count);
  for (let at = order, end = order + count * 4; at < end; at += 4) {
    const row = <usize>load<u32>(at);
    if (row >= count || load<u8>(marks + row)) return false;
    store<u8>(marks + row, 1);
  }
  return true;
}

/** Adds the column at hand, still in doubles, by Knuth's two-sum. */
export function addToTrueSums(): void {
  const pairs = keys;
  const end = values + rows * 8;
  for (let value = values, row = order; value < end; value += 8, row += 4) {
    const at = pairs + (load<u32>(row) << 4);
    const before = load<f64>(at);
    const entry = load<f64>(value);
    const sum = before + entry;
    const added = sum - before;
    store<f64>(at, sum);
    store<f64>(at, load<f64>(at, 8) + (before - (sum - added) + (entry - added)), 8);
  }
}

/** Leaves the true row sums in `values`. */
export function finishTrueSums(): void {
  for (let row: usize = 0; row < rows; row++) {
    store<f64>(values + row * 8, load<f64>(keys + row * 16) + load<f64>(keys + row * 16, 8));
  }
}
