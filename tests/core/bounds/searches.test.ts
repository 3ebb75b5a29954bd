import fc from "fast-check";
import { expect, test } from "vitest";
import { bestES, bestVaR, worstVaR } from "../../../lib/core/bounds";
import { groupMargins, problemOf } from "../../../lib/core/bounds/problem/groups";
import { outerOnly } from "../../../lib/core/bounds/problem/interval";
import { sideOf } from "../../../lib/core/bounds/problem/tail";
import { provenES, provenVariance, provenVaR } from "../../../lib/core/bounds/proof/checker";
import { searchesFor } from "../../../lib/core/bounds/search/searches";
import * as m from "../../../lib/core/margins";

const loan = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 1, max: 60 }))
  .map(([size, p]) => m.discrete({ values: [-2, size], probabilities: [1 - p / 100, p / 100] }));

test("with however few rows, no search proves more than the linear programme's exact bound", () => {
  const property = fc.property(
    fc.array(loan, { minLength: 3, maxLength: 9 }),
    fc.constantFrom(0.3, 0.8, 0.9, 0.95),
    fc.constantFrom(2, 3, 100),
    (margins, level, rows) => {
      const proposals = (target, moment?, aim?) => {
        const problem = problemOf(groupMargins(margins), sideOf(target, level));
        return searchesFor({ problem, moment, aim }, outerOnly()).map((search) =>
          search.propose(rows, { enough: 100, upper: 100 }),
        );
      };
      const expectWithin = (proven, truth) => {
        expect(proven).toBeGreaterThan(-Infinity);
        expect(proven).toBeLessThanOrEqual(truth + 1e-9);
      };
      for (const [target, bound, sign] of [
        ["worstVaR", worstVaR, 1],
        ["bestVaR", bestVaR, -1],
      ]) {
        const { value } = bound(level, margins);
        proposals(target).forEach((each) => expectWithin(provenVaR(each), sign * value));
        const [aimed] = proposals(target, "variance", () => ({ lowShare: level, distance: 5 }));
        const standardDeviation = Math.sqrt(provenVariance(aimed)) + 1e-6;
        expectWithin(provenVaR(aimed), sign * bound(level, margins, { standardDeviation }).value);
      }
      const { value } = bestES(level, margins);
      proposals("bestVaR", "mean").forEach((each) => expectWithin(provenES(each), -value));
    },
  );
  fc.assert(property, {
    seed: 271,
    numRuns: Number(process.env.PROPERTY_RUNS ?? 15),
    endOnFailure: true,
  });
});
