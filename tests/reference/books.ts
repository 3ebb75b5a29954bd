// The margins of a case in large.json, which gives a book of up to 30,000 loans by its recipe.
const fraction = (x) => x - Math.floor(x);
const toPlaces = (x, places) => Math.round(10 ** places * x) / 10 ** places;
const GRADES = [0.0003, 0.001, 0.002, 0.005, 0.01, 0.03, 0.08];

/** A loan's exposure and default probability, from two numbers between 0 and 1. */
const RECIPES = {
  graded: (u, v) => [Math.round(1000 * Math.exp(5 * u)), GRADES[Math.floor(7 * v)]],
  scored: (u, v) => [toPlaces(1000 * Math.exp(4 * u), 2), toPlaces(3e-4 * Math.exp(5.5 * v), 6)],
  lumpy: (u, v) => [toPlaces(1000 / u ** 0.8, 2), toPlaces(3e-4 * Math.exp(5 * v), 6)],
};

/** The specs of a book's loans. In a factor's state, the odds of each default are `odds` times as high. */
export function bookSpecs({ recipe, size, offset = 0, severities = [[1, 1]] }, odds?: number) {
  return Array.from({ length: size }, (_, i) => {
    const [u, v] = [2, 3].map((square) => fraction((offset + i + 1) * Math.sqrt(square)));
    const [exposure, usual] = RECIPES[recipe](u, v);
    const p = odds === undefined ? usual : (odds * usual) / (1 - usual + odds * usual);
    const chances = severities.map(([, weight]) => p * weight);
    return {
      family: "discrete",
      values: [0, ...severities.map(([share]) => exposure * share)],
      probabilities: [1 - chances.reduce((a, b) => a + b), ...chances],
    };
  });
}

/** Makes a case's margins with this library, and returns the call that bounds it. */
export function callOf(
  library,
  { kind, measure, level, book, margins, states, standardDeviation },
) {
  if (kind === "factor") {
    const given = states.map(({ probability, odds }) => ({
      probability,
      margins: library.marginsFromSpecs(bookSpecs(book, odds)),
    }));
    return () => library.factorBounds(level, given)[measure.replace("VaR", "")];
  }
  const risks = library.marginsFromSpecs(margins ?? bookSpecs(book));
  return () => library[measure](level, risks, kind === "cap" ? { standardDeviation } : {});
}

/** Whether a result meets a case, as the README of this folder says. */
export function holds(truth, { lower, upper }): boolean {
  if (truth.kind !== "cap") {
    // The books' figures are plain sums of up to 30,000 doubles.
    const rounding = 1e-13 * truth.upper;
    return (
      lower <= truth.upper + rounding &&
      upper >= truth.lower - rounding &&
      upper - lower <= truth.width
    );
  }
  const [outer, inner, sign] =
    truth.measure === "worstVaR" ? [upper, lower, 1] : [lower, upper, -1];
  return sign * (outer / truth.outer - 1) <= 1e-11 && sign * (1 - inner / truth.inner) <= 0.01;
}
