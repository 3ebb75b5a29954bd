import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import * as b from "../../../lib/core/bounds";
import { boundsAcrossLevels } from "../../../lib/core/bounds/across-levels";
import * as m from "../../../lib/core/margins";
import { lawOf, makeMargin } from "../../../lib/core/margins/make-margin";
import { ara, ra } from "../../../lib/core/rearrange";

const truths = {
  smooth: [3, 4, 5].map((shape) => m.scaled(m.pareto({ shape }), { shift: 1 })),
  equal: m.repeat(m.scaled(m.exponential({ rate: 1 }), { shift: 1 }), 3),
  atoms: [2, 3, 5].map((size) => m.discrete({ values: [1, size], probabilities: [0.8, 0.2] })),
};

function standIns(margins, approximation, change = {}) {
  const made = new Map(
    margins.map((margin) => [
      margin,
      makeMargin("Stand-in", undefined, { ...lawOf(m.scaled(margin, change)), approximation }),
    ]),
  );
  return margins.map((margin) => made.get(margin));
}

const LOOSE = { tolerance: 0.005, maxCells: 2 ** 18 };
const states = (margins) => [0.4, 0.6].map((probability) => ({ probability, margins }));
const BOUNDS = {
  worstVaR: (margins) => b.worstVaR(0.9, margins, LOOSE),
  bestVaR: (margins) => b.bestVaR(0.9, margins, LOOSE),
  product: (margins) => b.worstVaR(0.9, margins, { ...LOOSE, aggregate: "product" }),
  max: (margins) => b.worstVaR(0.9, margins, { aggregate: "max" }),
  cap: (margins) => b.worstVaR(0.9, margins, { ...LOOSE, standardDeviation: 1.6 }),
  factor: (margins) => b.factorBounds(0.9, states(margins), LOOSE).best,
  worstES: (margins) => b.worstES(0.9, margins),
  bestES: (margins) => b.bestES(0.9, margins, LOOSE),
  provenRa: (margins) => b.provenRa(0.9, margins, { maxMemory: 1e6 }),
  probability: (margins) => b.tailProbabilityBounds(6.02, margins),
  levels: (margins) => boundsAcrossLevels([0.9], margins, "sum")[0][1],
};

describe.each(Object.entries(BOUNDS))("%s", (name, bound) => {
  test.each(Object.entries(truths))(
    "allows for the error of computed margins: %s",
    (_, margins) => {
      const truth = bound(margins);
      for (const [approximation, change] of [
        [{ kind: "computed", relativeError: 0.0205 }, { factor: 0.98 }],
        [{ kind: "computed", relativeError: 0, absoluteError: 0.03 }, { shift: 0.03 }],
      ]) {
        const result = bound(standIns(margins, approximation, change));
        // A probability's two ends are two bounds, and the interval must hold both.
        const [least, most] =
          name === "probability" ? [truth.lower, truth.upper] : [truth.upper, truth.lower];
        expect(result.lower).toBeLessThanOrEqual(least + 1e-9);
        expect(result.upper).toBeGreaterThanOrEqual(most - 1e-9);
        expect([Boolean(result.exact), result.restsOn]).toEqual([false, "computed margins"]);
        if (name !== "levels") expect(inspect(result)).toMatch(/rests on +computed margins/);
      }
    },
  );

  test("says that it holds only given simulated margins", () => {
    const result = bound(standIns(truths.equal, { kind: "simulated" }));
    expect(result.restsOn).toBe("simulated margins");
    if (name !== "levels")
      expect(inspect(result)).toMatch(/simulated margins, whose error is left out/);
    expect(inspect(result)).not.toMatch(/proven/);
  });
});

test("RA and ARA do not call a figure proven over computed margins", () => {
  const margins = standIns(truths.equal, { kind: "computed", relativeError: 1e-4 });
  for (const result of [ra(0.9, margins, { n: 64 }), ara(0.9, margins)])
    expect(inspect(result)).toMatch(/lower \(given the margins\)[^]*error is left out/);
});
