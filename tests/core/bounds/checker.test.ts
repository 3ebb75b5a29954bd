import { describe, expect, test } from "vitest";
import { groupMargins, problemOf } from "../../../lib/core/bounds/problem/groups";
import { sideOf } from "../../../lib/core/bounds/problem/tail";
import { cut } from "../../../lib/core/bounds/proof/cells";
import { provenES, provenVariance, provenVaR } from "../../../lib/core/bounds/proof/checker";
import { Dependence } from "../../../lib/core/bounds/proof/dependence";
import { wholeMatrix } from "../../../lib/core/bounds/proof/whole-matrix";
import { shuffleInPlace, uniformStream } from "../../../lib/core/numerics/random";
import * as m from "../../../lib/core/margins";
import { expectRelative } from "../../close";

const uniforms = [1, 2].map((max) => m.uniform({ min: 0, max }));

function frameOf(margins, target, level, more = {}) {
  const problem = problemOf(groupMargins(margins), sideOf(target, level));
  return { problem, mass: problem.mass, units: 4, ...more };
}

/** Rows of 1, 2 and 1 units, in which each risk rises in the given order. */
function threeRows(
  frame,
  orders = [
    [0, 1, 2],
    [2, 1, 0],
  ],
  weights = [1, 2, 1],
) {
  const dependence = new Dependence(frame, Float64Array.from(weights));
  orders.forEach((order, group) => dependence.place(cut(frame, group, [0, 1, 3, 4]), order));
  return dependence;
}

test("rows of unequal probability prove their least sum for worst VaR, and their largest for best", () => {
  // The middle row has both risks a quarter of the way through their top fifth.
  expectRelative(provenVaR(threeRows(frameOf(uniforms, "worstVaR", 0.8))), 2.55, 1e-15);
  expectRelative(-provenVaR(threeRows(frameOf(uniforms, "bestVaR", 0.8))), 1.8, 1e-15);
});

describe("nothing is proven from", () => {
  const frame = frameOf(uniforms, "worstVaR", 0.8);
  const [other, rising] = [frameOf(uniforms, "worstVaR", 0.9), [0, 1, 2]];

  test.each([
    ["a large loss in a row that is too likely", [rising, [2, 0, 1]]],
    ["a row that is used twice", [rising, [0, 1, 0]]],
    ["a row that does not exist", [rising, [7, 1, 0]]],
    ["a cell that no row has", [rising, [0]]],
    ["a risk that is left out", [rising]],
  ])("a wrong margin: %s", (_, orders) => {
    expect(provenVaR(threeRows(frame, orders))).toBe(-Infinity);
    const whole = (moment) => frameOf(uniforms, "bestVaR", 0.8, { mass: 1, moment });
    expect(provenES(threeRows(whole("mean"), orders))).toBe(-Infinity);
    expect(provenVariance(threeRows(whole("variance"), orders))).toBe(Infinity);
  });

  test("a wrong margin: one risk twice, or the cells of a higher level", () => {
    for (const cells of [cut(frame, 0, [0, 1, 3, 4]), cut(other, 1, [0, 1, 3, 4])]) {
      const dependence = threeRows(frame, [rising]);
      dependence.place(cells, [2, 1, 0]);
      expect(provenVaR(dependence)).toBe(-Infinity);
    }
  });

  test("too little probability in the tail", () => {
    expect(provenVaR(threeRows({ ...frame, mass: 0.1999 }))).toBe(-Infinity);
    expect(
      provenVaR(
        threeRows(
          frame,
          [
            [0, 1],
            [1, 0],
          ],
          [1, 2],
        ),
      ),
    ).toBe(-Infinity);
    expect(provenES(threeRows(frameOf(uniforms, "bestVaR", 0.8, { moment: "mean" })))).toBe(
      -Infinity,
    );
  });

  test("cells that leave out the low part of a margin", () => {
    expect(() => cut(frame, 0, [1, 3, 4])).toThrow(/must rise from 0/);
  });

  test("a split that makes probability out of nothing", () => {
    const dependence = new Dependence(frame, Float64Array.of(4), 3);
    dependence.merge(0, dependence.split(0, 5));
    [0, 1].forEach((group) => dependence.place(cut(frame, group, [0, 4]), [0]));
    expect(provenVaR(dependence)).toBe(-Infinity);
  });
});

test("just T at or above a sum does not make it the worst VaR", () => {
  const at = (level) =>
    provenVaR(
      threeRows(frameOf(uniforms, "worstVaR", level, { mass: 1 }), [
        [0, 1, 2],
        [0, 1, 2],
      ]),
    );
  expect([at(0.75), at(0.76)]).toEqual([0.75, 2.25]);
});

test("merged rows count at the worse of their sums", () => {
  const frame = frameOf(uniforms, "worstVaR", 0.8);
  const dependence = threeRows(frame, [[0, 1, 2]]);
  dependence.merge(2, 0);
  dependence.place(cut(frame, 1, [0, 2, 4]), [2, 1]);
  expectRelative(provenVaR(dependence), 0.8 + 1.6, 1e-15);
});

test("an ES allows for what varies inside the rows", () => {
  // In opposite order the sum is uniform on [1, 2], and its ES at 0.8 is 1.9.
  const frame = frameOf(uniforms, "bestVaR", 0.8, { mass: 1, units: 1000, moment: "mean" });
  const edges = Array.from({ length: 1001 }, (_, k) => k);
  const dependence = new Dependence(frame, new Float64Array(1000).fill(1));
  dependence.place(cut(frame, 0, edges), edges.slice(0, -1));
  dependence.place(cut(frame, 1, edges), edges.slice(0, -1).reverse());
  expect(-provenES(dependence)).toBeGreaterThan(1.9);
  expect(-provenES(dependence)).toBeLessThan(1.9001);
});

const normal = (mean, sd) => m.normal({ mean, sd });

test.each([
  [m.pareto({ shape: 2.2 }), 2.2 / (1.2 ** 2 * 0.2)],
  [m.studentT({ df: 3 }), 3],
  [m.logNormal({ meanLog: 0, sdLog: 2 }), Math.expm1(4) * Math.exp(4)],
  [m.poisson({ mean: 3 }), 3],
  [m.discrete({ values: [0, 1e6], probabilities: [1 - 1e-9, 1e-9] }), 1e3 * (1 - 1e-9)],
  [m.mixture({ components: [normal(0, 1), normal(1e6, 1)], weights: [1 - 1e-11, 1e-11] }), 11],
  [m.formula("(1 - p)^(-1/4) - 1"), 4 / 18],
])("the variance of %s is bounded from above, and closely", (margin, variance) => {
  const frame = frameOf([margin], "worstVaR", 0.9, { mass: 1, units: 4096, moment: "variance" });
  const edges = Array.from({ length: 4097 }, (_, k) => k);
  const dependence = new Dependence(frame, new Float64Array(4096).fill(1));
  dependence.place(cut(frame, 0, edges), edges.slice(0, -1));
  expect(provenVariance(dependence)).toBeGreaterThanOrEqual(variance * (1 - 1e-9));
  expect(provenVariance(dependence)).toBeLessThan(1.3 * variance);
});

describe.each([
  ["worstVaR", 37, Uint16Array],
  ["bestVaR", 1000, Uint32Array],
] as const)("a whole matrix for %s, of %d rows,", (target, n, Places) => {
  const margins = [m.pareto({ shape: 0.3 }), ...uniforms, m.exponential({ rate: 1e-9 })];
  const frame = frameOf(margins, target, 0.9, { units: n });
  const edges = Array.from({ length: n + 1 }, (_, k) => k);
  const cells = margins.map((_, group) => cut(frame, group, edges));
  const next = uniformStream(n);
  const orders = margins.map(() => edges.slice(0, n));
  for (const order of orders) shuffleInPlace(order, next);
  const placement = Places.from(orders.flat());

  test("has the rows of the plain dependence, to the bit", () => {
    const plain = new Dependence(frame, new Float64Array(n).fill(1));
    cells.forEach((own, j) => plain.place(own, orders[j]));
    expect(plain.rows()!.safe).toHaveLength(n);
    expect(wholeMatrix(frame, cells, placement).rows()).toEqual(plain.rows());
  });

  test("proves nothing with a row twice, a row too many, a risk twice or other cells", () => {
    const wrong = [
      wholeMatrix(frame, cells, placement.with(n + 1, placement[n])),
      wholeMatrix(frame, cells, placement.with(3 * n, n)),
      wholeMatrix(frame, cells.with(1, cells[2]), placement),
      wholeMatrix(frame, cells.with(1, cut({ ...frame }, 1, edges)), placement),
      wholeMatrix(frame, cells.with(1, cut(frame, 1, edges.with(1, 0.5))), placement),
      wholeMatrix(frame, cells.slice(1), placement.subarray(n)),
    ];
    expect(wrong.map(provenVaR)).toEqual(wrong.map(() => -Infinity));
  });
});
