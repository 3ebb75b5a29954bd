import { expect, test } from "vitest";
import { bestES, bestVaR, provenRa } from "../../../lib/core/bounds";
import { discrete } from "../../../lib/core/margins";
import { uniformStream } from "../../../lib/core/numerics/random";

function book(count: number) {
  const next = uniformStream("loans");
  const loans = Array.from({ length: count }, () => ({
    size: 10 * Math.exp(4 * next()),
    p: 0.001 + 0.03 * next() ** 2,
  }));
  const margins = loans.map(({ size, p }) =>
    discrete({ values: [0, size], probabilities: [1 - p, p] }),
  );
  return { loans, margins };
}

test("best VaR of 1,000 unequal loans comes within 2% of the mean of what VaR cannot ignore", () => {
  const { loans, margins } = book(1000);
  const floor =
    loans.reduce((total, { size, p }) => total + size * Math.max(0, p - 0.01), 0) / 0.99;
  const { lower, upper } = bestVaR(0.99, margins);
  expect(lower).toBeGreaterThan(floor * (1 - 1e-9));
  expect(upper).toBeLessThan(1.02 * floor);
});

test("best ES of 1,000 unequal loans comes within 4% of their mean", () => {
  const { loans, margins } = book(1000);
  const mean = loans.reduce((total, { size, p }) => total + size * p, 0);
  const { lower, upper } = bestES(0.99, margins);
  expect(lower).toBeGreaterThan(mean * (1 - 1e-9));
  expect(upper).toBeLessThan(1.04 * mean);
});

test("provenRa packs a loan book, and its matrix keeps each loan in its own column", () => {
  const { loans, margins } = book(200);
  const { converged, upper, matrix, n } = provenRa(0.99, margins, { target: "bestVaR" });
  expect(converged).toBe(true);
  loans.forEach(({ size, p }, j) => {
    const defaults = matrix.column(j).filter(Boolean);
    expect([...defaults].filter((loss) => loss !== size)).toEqual([]);
    expect(defaults.length).toBe(Math.max(0, Math.ceil((n * (p - 0.01)) / 0.99)));
  });
  const sums = matrix.toArray().map((row) => row.reduce((a, b) => a + b));
  expect(Math.max(...sums)).toBeCloseTo(upper, 9);
});
