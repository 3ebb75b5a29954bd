import { uniformStream } from "../../../lib/core/numerics/random";
import { sum } from "../../../lib/core/numerics/statistics";
import { bookSpecs } from "../../reference/books";

export const KINDS = ["densities", "atoms", "layers and mixtures", "samples", "all kinds"];

/** Problem k of a seeded sweep: best or worst VaR of 3 to 12 random risks of one of the kinds. */
export function randomProblem(vb, k: number) {
  const next = uniformStream(`sweep/${k}`);
  const between = (min, max) => Number((min + (max - min) * next()).toPrecision(3));
  const pick = (list) => list[Math.floor(next() * list.length)];
  const severities = [
    () => vb.pareto({ shape: between(0.8, 5) }),
    () => vb.gpd({ shape: between(-0.5, 0.8), scale: between(0.5, 4) }),
    () => vb.logNormal({ meanLog: between(-1, 2), sdLog: between(0.3, 1.5) }),
    () => vb.gamma({ shape: between(0.5, 6), rate: between(0.5, 3) }),
    () => vb.weibull({ shape: between(0.5, 4), scale: between(0.5, 5) }),
  ];
  const densities = [
    ...severities,
    () => vb.normal({ mean: between(-2, 5), sd: between(0.3, 4) }),
    () => vb.studentT({ df: between(2, 9) }),
    () => vb.uniform({ min: 0, max: between(1, 20) }),
  ];
  const loan = (p) =>
    vb.discrete({ values: [0, Math.round(between(1, 40))], probabilities: [1 - p, p] });
  const atoms = [
    () => loan(between(0.001, 0.08)),
    () => loan(between(0.001, 0.02)),
    () => vb.poisson({ mean: between(0.2, 8) }),
    () => vb.binomial({ size: Math.round(between(2, 40)), probability: between(0.01, 0.3) }),
  ];
  const mixed = (first, second, p) =>
    vb.mixture({ components: [first, second], weights: [1 - p, p] });
  const compounds = [
    () => vb.layer({ of: pick(severities)(), attachment: between(0, 4), limit: between(3, 30) }),
    () => mixed([0], pick(severities)(), between(0.02, 0.3)),
    () => mixed(pick(densities)(), pick(densities)(), between(0.01, 0.5)),
  ];
  const samples = [() => pick(densities)().sample(pick([20, 100, 250, 1000]), { seed: next() })];
  const functions = [() => pick(densities)().quantile];
  const all = [densities, atoms, compounds, samples, functions];
  const kind = k % KINDS.length;
  const margins = Array.from({ length: pick([3, 3, 4, 5, 6, 8, 12]) }, () =>
    pick(kind < 4 ? all[kind] : pick(all))(),
  );
  const [measure, level] = [pick(["worstVaR", "bestVaR"]), pick([0.9, 0.95, 0.99, 0.995])];
  const name = `${measure} ${level}, ${margins.length} risks`;
  return { kind: KINDS[kind], name, call: () => vb[measure](level, margins) };
}

export const WIDER_KINDS = ["large books", "mixed books", "caps", "factors", "best ES"];

/** Problem k of a second sweep, as a call: books of up to 10,000 loans, partial knowledge, and best ES. */
export function widerProblem(vb, k: number) {
  const next = uniformStream(`wider sweep/${k}`);
  const pick = (list) => list[Math.floor(next() * list.length)];
  const kind = WIDER_KINDS[k % WIDER_KINDS.length];
  const level = pick([0.95, 0.99, 0.995, 0.999]);
  const book = (sizes) => ({
    recipe: pick(["graded", "scored", "lumpy"]),
    size: pick(sizes),
    offset: Math.floor(1e5 * next()),
    severities: pick([
      undefined,
      undefined,
      [
        [0.2, 0.5],
        [0.6, 0.3],
        [1, 0.2],
      ],
    ]),
  });
  const loans = (recipe, odds?) => vb.marginsFromSpecs(bookSpecs(recipe, odds));
  /** Risks with a finite variance, each with its standard deviation. */
  const smooth = (count, factor = 1) =>
    Array.from({ length: count }, () => {
      const x = next();
      const [margin, sd] = pick([
        () => [vb.normal({ mean: 1, sd: 1 }), 1],
        () => [vb.gamma({ shape: 1 + 4 * x, rate: 1 }), Math.sqrt(1 + 4 * x)],
        () => [
          vb.logNormal({ meanLog: 0, sdLog: 0.3 + x }),
          Math.sqrt(Math.expm1((0.3 + x) ** 2) * Math.exp((0.3 + x) ** 2)),
        ],
        () => [vb.pareto({ shape: 3 + x }), Math.sqrt((3 + x) / (1 + x)) / (2 + x)],
      ])();
      const size = factor * (0.5 + next());
      return { margin: vb.scaled(margin, { factor: size }), sd: size * sd };
    });
  const marginsOf = (risks) => risks.map(({ margin }) => margin);
  const problem = (measure, margins, options = {}) => ({
    kind,
    name: `${measure} ${level}, ${margins.length} risks`,
    call: () => vb[measure](level, margins, options),
  });
  const [side, any] = [pick(["worstVaR", "bestVaR"]), pick(["worstVaR", "bestVaR", "bestES"])];

  if (kind === "large books") return problem(any, loans(book([1000, 3000, 10_000])));
  if (kind === "mixed books")
    return problem(any, [
      ...loans(book([300, 1000, 3000])),
      ...marginsOf(smooth(pick([1, 3, 8]), pick([1e4, 1e5, 1e6]))),
    ]);
  if (kind === "best ES")
    return problem(
      "bestES",
      pick([0, 1])
        ? marginsOf(smooth(pick([3, 5, 10, 30, 100, 300])))
        : [
            ...marginsOf(smooth(3)),
            ...smooth(pick([1, 5])).map(({ sd }) => vb.studentT({ df: 2 + sd })),
          ],
    );
  if (kind === "caps") {
    const risks =
      next() < 0.3
        ? loans(book([300, 2000])).map((margin) => {
            const { values, probabilities } = margin.spec;
            const moment = (power) =>
              values.reduce((total, x, i) => total + x ** power * probabilities[i], 0);
            return { margin, sd: Math.sqrt(moment(2) - moment(1) ** 2) };
          })
        : smooth(pick([4, 8, 20]));
    // The standard deviation under a common correlation.
    const [correlation, sds] = [pick([0, 0.1, 0.3]), risks.map(({ sd }) => sd)];
    const standardDeviation = Math.sqrt(
      correlation * sum(sds) ** 2 + (1 - correlation) * sum(sds.map((sd) => sd ** 2)),
    );
    return problem(side, marginsOf(risks), { standardDeviation });
  }
  const [count, recipe, risks] = [
    pick([3, 10, 30]),
    book([100, 300, 1000]),
    next() < 0.5 && smooth(pick([3, 6])),
  ];
  const shocks = Array.from({ length: count }, (_, i) => 6 * ((i + 0.5) / count) - 3);
  const weights = shocks.map((z) => Math.exp(-(z ** 2) / 2));
  const states = shocks.map((z, i) => ({
    probability: weights[i] / sum(weights),
    margins: risks
      ? risks.map(({ margin }) => vb.scaled(margin, { factor: Math.exp(z / 4) }))
      : loans(recipe, Math.exp(z)),
  }));
  return {
    kind,
    name: `${level}, ${states[0].margins.length} risks in ${count} states`,
    call: () =>
      Object.values<{ gap: number }>(vb.factorBounds(level, states)).sort(
        (a, b) => b.gap - a.gap,
      )[0],
  };
}
