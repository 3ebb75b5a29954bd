import { requireInteger, requireOneOf, requireOptions, requireThat } from "../support/checks";
import { layer } from "./combined/layer";
import { mixture } from "./combined/mixture";
import { DEEPEST_NESTING, tooDeep } from "./combined/nesting";
import { compound } from "./compound/compound";
import { binomial, discrete, poisson } from "./families/discrete";
import { empirical, simulatedMargin } from "./families/empirical";
import { empiricalGpd } from "./families/empirical-gpd";
import { formula, type FormulaHints } from "./functions/formula";
import { gamma, logGamma } from "./families/gamma";
import { exponential, gpd, pareto } from "./families/gpd";
import { gpdTail } from "./families/gpd-tail";
import type { Margin, MarginSpec } from "./margin";
import { negativeBinomial } from "./families/negative-binomial";
import { logNormal, normal } from "./families/normal";
import { blaming, MOST_MARGINS, requireMarginCount } from "./portfolio";
import { scaled } from "./families/scaled";
import { studentT } from "./families/student-t";
import { uniform } from "./families/uniform";
import { weibull } from "./families/weibull";

/** Each family checks its own parameters. */
const FAMILIES: Record<string, (parameters: never, depth: number) => Margin> = {
  pareto,
  gpd,
  gpdTail,
  exponential,
  normal,
  logNormal,
  gamma,
  logGamma,
  weibull,
  studentT,
  uniform,
  empiricalGpd,
  empirical: (parameters: { sample: number[]; simulated?: boolean }) => {
    requireOptions("empirical", parameters, ["sample", "simulated"]);
    const { sample, simulated = false } = parameters;
    requireThat(typeof simulated === "boolean", "simulated", "be true or false", simulated);
    return simulated ? simulatedMargin(sample) : empirical(sample);
  },
  formula: ({ expression, ...hints }: { expression: string } & FormulaHints) =>
    formula(expression, hints),
  discrete,
  poisson,
  binomial,
  negativeBinomial,
  compound: (parameters: { frequency: MarginSpec; severity: MarginSpec }, depth) =>
    compound({
      ...parameters,
      frequency: buildPart("frequency", parameters.frequency, depth),
      severity: buildPart("severity", parameters.severity, depth),
    }),
  scaled: ({ margin, ...options }: { margin: MarginSpec }, depth) =>
    scaled(buildPart("margin", margin, depth), options),
  layer: (parameters: { of: MarginSpec; attachment: number }, depth) =>
    layer({ ...parameters, of: buildPart("of", parameters.of, depth) }),
  mixture: (parameters: { components: MarginSpec[]; weights: number[] }, depth) => {
    const { components: specs } = parameters;
    requireThat(Array.isArray(specs), "components", "be a non-empty array of margins", specs);
    const components = specs.map((spec, i) => buildPart(`components[${i}]`, spec, depth));
    return mixture({ ...parameters, components });
  },
};

/** A margin inside another. The depth is checked on the way in, before it can exhaust the stack. */
function buildPart(name: string, spec: MarginSpec, depth: number): Margin {
  if (depth >= DEEPEST_NESTING) throw tooDeep();
  return blaming(name, () => (requireSpec(spec), build(spec, depth + 1)));
}

function requireSpec(spec: MarginSpec): void {
  const isObject = typeof spec === "object" && spec !== null && !Array.isArray(spec);
  requireThat(
    isObject,
    "a margin",
    'be an object such as { "family": "pareto", "shape": 2 }',
    spec,
  );
}

function build({ family, ...parameters }: MarginSpec, depth: number): Margin {
  requireOneOf("family", family, Object.keys(FAMILIES));
  return FAMILIES[family](parameters as never, depth);
}

/**
 * Margins from plain data, as in a portfolio file: the name of a family's function, its parameters
 * and an optional `count` of copies. A margin's own `spec` is in this form.
 *
 * @example
 * marginsFromSpecs([{ family: "pareto", shape: 2, count: 3 }, { family: "exponential", rate: 1 }]).length; // => 4
 */
export function marginsFromSpecs(specs: readonly MarginSpec[]): Margin[] {
  requireThat(Array.isArray(specs), "margins", "be an array", specs);
  const counts = Array.from(specs, (spec: MarginSpec, j) =>
    blaming(`margins[${j}]`, () => {
      requireSpec(spec);
      const { count = 1 } = spec;
      requireInteger("count", count, 1, MOST_MARGINS);
      return count;
    }),
  );
  const total = counts.reduce((sum, count) => sum + count, 0);
  if (total > MOST_MARGINS) requireMarginCount(total);
  return specs.flatMap((spec: MarginSpec, j) => {
    const single = { ...spec };
    delete single.count;
    return new Array<Margin>(counts[j]).fill(blaming(`margins[${j}]`, () => build(single, 0)));
  });
}
