import fc from "fast-check";
import { expect, test } from "vitest";
import { bestES, bestVaR, crudeBounds, worstES, worstVaR } from "../../../lib/core/bounds";
import * as m from "../../../lib/core/margins";
import { toMargins } from "../../../lib/core/margins/portfolio";
import { shuffleInPlace, uniformStream } from "../../../lib/core/numerics/random";
import { sum } from "../../../lib/core/numerics/statistics";
import { ra } from "../../../lib/core/rearrange";
import { between, combined, lattice, named } from "../margins/arbitraries";

const sample = fc.array(fc.integer({ min: -5, max: 40 }), { minLength: 1, maxLength: 20 });
const anyMargin = fc.oneof(
  { weight: 6, arbitrary: named },
  named.map(({ quantile }) => quantile),
  sample,
  { weight: 2, arbitrary: lattice },
  { weight: 3, arbitrary: combined },
);
const portfolio = fc.array(anyMargin, { minLength: 2, maxLength: 5 });
const level = fc.constantFrom(0.05, 0.3, 0.5, 0.75, 0.9, 0.95, 0.99, 0.999);
const QUICK = { maxCells: 4000 };
const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);

const holds = (...args) =>
  fc.assert(fc.property(...args), { seed: 271, numRuns: RUNS, endOnFailure: true });

function expectAscending(...values) {
  values.slice(1).forEach((value, i) => {
    expect(values[i], `link ${i} of ${values}`).toBeLessThanOrEqual(
      value + 1e-9 * (1 + Math.abs(value)),
    );
  });
}

/** Two results for the same truth: their intervals meet, and so exact values are equal. */
function expectSameTruth(a, b) {
  expectAscending(a.lower, b.upper);
  expectAscending(b.lower, a.upper);
}

test("crude lower ≤ best ≤ the sum of the VaRs ≤ worst ≤ crude upper", () => {
  holds(level, portfolio, (alpha, margins) => {
    const [crude, best, worst] = [
      crudeBounds(alpha, margins),
      bestVaR(alpha, margins, QUICK),
      worstVaR(alpha, margins, QUICK),
    ];
    const comonotonic = sum(toMargins(margins).map((margin) => margin.quantile(alpha)));
    expectAscending(
      crude.lower,
      best.value,
      best.upper,
      comonotonic,
      worst.lower,
      worst.value,
      crude.upper,
    );
    expectAscending(best.lower, best.value);
    expectAscending(worst.value, worst.upper);
  });
});

test("worst VaR is at most the sum of the expected shortfalls", () => {
  holds(
    level,
    fc.array(fc.oneof(named, sample), { minLength: 2, maxLength: 12 }),
    (alpha, margins) => {
      const shortfall = sum(toMargins(margins).map((margin) => margin.tailMean(0, 1 - alpha)));
      expectAscending(worstVaR(alpha, margins, QUICK).upper, shortfall);
    },
  );
});

test("both bounds rise with the level", () => {
  holds(level, portfolio, (alpha, margins) => {
    for (const bound of [bestVaR, worstVaR]) {
      expectAscending(
        bound(0.98 * alpha, margins, QUICK).lower,
        bound(alpha, margins, QUICK).upper,
      );
    }
  });
});

test("shifting and scaling the margins shifts and scales the bounds, and their order is immaterial", () => {
  holds(level, portfolio, between(0.01, 90), between(-50, 50), (alpha, margins, factor, shift) => {
    const moved = margins.map((margin) => m.scaled(margin, { factor, shift })).reverse();
    for (const bound of [bestVaR, worstVaR]) {
      const { lower, upper, contributions } = bound(alpha, moved, QUICK);
      const back = (x) => (x - margins.length * shift) / factor;
      const unmoved = bound(alpha, margins, QUICK);
      expectSameTruth(unmoved, { lower: back(lower), upper: back(upper) });
      // A theorem applies to both or to neither.
      expect(contributions === null).toBe(unmoved.contributions === null);
    }
  });
});

test("no dependence that RA builds lies beyond the bounds", () => {
  holds(level, portfolio, (alpha, margins) => {
    expectAscending(ra(alpha, margins, { n: 1009 }).lower, worstVaR(alpha, margins, QUICK).upper);
    expectAscending(
      bestVaR(alpha, margins, QUICK).lower,
      ra(alpha, margins, { n: 1009, target: "bestVaR" }).upper,
    );
  });
});

test("no simulated dependence lies beyond the bounds on VaR, or below best ES", () => {
  const n = 1999;
  const hasMean = (margin) => Number.isFinite(margin.quantileMean(0, 1));
  const risks = fc.array(fc.oneof(named, lattice, combined), { minLength: 2, maxLength: 5 });
  holds(level, risks, fc.nat(), (alpha, margins, seed) => {
    // Each risk rises, falls or is shuffled, from a start of its own.
    const next = uniformStream(seed);
    const places = margins.map(() => {
      const [start, kind] = [Math.floor(next() < 0.5 ? 0 : n * next()), next()];
      const own = Array.from(
        { length: n },
        (_, i) => (kind < 0.4 ? start + i : start + n - 1 - i) % n,
      );
      if (kind > 0.8) shuffleInPlace(own, next);
      return own;
    });
    const sumsAt = (edge) =>
      Float64Array.from(places[0], (_, i) =>
        sum(margins.map((margin, j) => margin.quantile((places[j][i] + edge) / n))),
      ).sort();
    const [least, most] = [sumsAt(0), sumsAt(1)];
    const row = Math.ceil(n * alpha) - 1;
    expectAscending(bestVaR(alpha, margins, QUICK).lower, most[row]);
    expect(least[row]).toBeLessThanOrEqual(worstVaR(alpha, margins, QUICK).upper + 1e-9);
    if (!margins.every(hasMean)) return;
    const { lower, value, upper } = bestES(alpha, margins, QUICK);
    expectAscending(lower, value, upper, worstES(alpha, margins).value);
    expectAscending(lower, ra(alpha, margins, { target: "bestES", n: 1009 }).upper);
    expectAscending(bestVaR(alpha, margins, QUICK).lower, upper);
    const moved = bestES(
      alpha,
      margins.map((margin) => m.scaled(margin, { factor: 3, shift: 1 })).reverse(),
      QUICK,
    );
    expectSameTruth(
      { lower: 3 * lower + margins.length, upper: 3 * upper + margins.length },
      moved,
    );
  });
});

test("an exact value lies in the interval proven for the same margins as bare functions", () => {
  holds(level, fc.array(named, { minLength: 2, maxLength: 5 }), (alpha, margins) => {
    for (const bound of [bestVaR, worstVaR]) {
      const known = bound(alpha, margins, QUICK);
      const bare = bound(
        alpha,
        margins.map(({ quantile }) => quantile),
        QUICK,
      );
      expectSameTruth(known, bare);
      expect(bare.contributions).toBe(null);
      if (known.exact)
        expect(Math.abs(bare.value - known.value)).toBeLessThan(1e-3 * (1 + Math.abs(known.value)));
    }
  });
});

test("no arrangement of small samples lies beyond the bounds, and for two the best one attains them", () => {
  const orders = (xs) =>
    xs.length < 2
      ? [xs]
      : xs.flatMap((x, i) => orders(xs.toSpliced(i, 1)).map((rest) => [x, ...rest]));
  const column = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });
  holds(
    fc.array(column, { minLength: 2, maxLength: 3 }),
    fc.integer({ min: 1, max: 3 }),
    ([first, ...others], k) => {
      const sums = others.reduce(
        (all, next) =>
          all.flatMap((rows) => orders(next).map((order) => rows.map((x, i) => x + order[i]))),
        [first],
      );
      const values = sums.map((rows) => rows.toSorted((a, b) => a - b)[k - 1]);
      const [best, worst] = [bestVaR, worstVaR].map((bound) =>
        bound(k / 4, [first, ...others], QUICK),
      );
      expectAscending(best.lower, Math.min(...values), Math.max(...values), worst.upper);
      if (others.length === 1)
        expect([best.upper, worst.lower]).toEqual([Math.min(...values), Math.max(...values)]);
    },
  );
});
