// The generating function of a count that has no formula, term by term from its atoms.
import { type Complex, exp, log, log1p, multiply } from "../../numerics/complex";
import { countUpTo } from "../../numerics/search";
import { runningSums } from "../../numerics/statistics";
import { InputError } from "../../support/errors";
import type { Atoms } from "../law";
import { lawOf } from "../make-margin";
import type { Margin } from "../margin";
import { type Generating, type GeneratingFunction, powerAround } from "./generating-function";

/** Each frequency of each grid takes a pass over a count's table. */
const MOST_COUNTS = 5000;
/** A count that is rarer than this changes no quantile that is computed. */
const RAREST = 1e-50;

/** How many of the counts matter at w: beyond them, its powers are lost even beside the rarest count's. */
function termsAt(counts: Float64Array, re: number, im: number): number {
  const decay = -Math.log(re * re + im * im) / 2;
  const reach = (counts[0] || counts[1]) - Math.log(RAREST * 1e-20) / decay;
  return decay > 0 && counts.length > 1 ? countUpTo(counts, reach) : counts.length;
}

/** Horner's rule, with the least count's power taken out, since that may underflow. */
function logOfTable({ values, probabilities }: Atoms, base: number): GeneratingFunction["log"] {
  const [power, total]: Complex[] = [0, 1].map(() => ({ re: 0, im: 0 }));
  return (z) => {
    const terms = termsAt(values, base + z.re, z.im);
    z.re += base - 1;
    log1p(z);
    total.re = probabilities[terms - 1];
    total.im = 0;
    for (let i = terms - 2, gap = 0; i >= 0; i--) {
      if (values[i + 1] - values[i] !== gap) {
        gap = values[i + 1] - values[i];
        power.re = gap * z.re;
        power.im = gap * z.im;
        exp(power);
      }
      multiply(total, power.re, power.im);
      total.re += probabilities[i];
    }
    log(total);
    z.re = total.re + (values[0] && values[0] * z.re);
    z.im = total.im + values[0] * z.im;
  };
}

/** With r(k) = wᵏ − baseᵏ, r(k + g) = r(k)·wᵍ + baseᵏ·r(g), in which nothing cancels. */
function riseOfTable({ values, probabilities }: Atoms, base: number): GeneratingFunction["rise"] {
  const gaps = values.map((k, i) => k - (values[i - 1] ?? 0));
  const risesOver = Array.from(gaps, (gap) =>
    gap > 1 ? powerAround(1, gap)(base).rise : undefined,
  );
  const [gapPowers, powers] = [gaps, values].map((list) => list.map((k) => base ** k));
  const rests = runningSums(powers.map((power, i) => power * probabilities[i]).reverse()).reverse();
  const [overGap, rise]: Complex[] = [0, 1].map(() => ({ re: 0, im: 0 }));
  return (z) => {
    const terms = termsAt(values, base + z.re, z.im);
    let re = terms < values.length ? -rests[terms] : 0;
    let im = (rise.re = rise.im = 0);
    for (let i = values[0] > 0 ? 0 : 1; i < terms; i++) {
      if (i === 0 || gaps[i] !== gaps[i - 1]) {
        overGap.re = z.re;
        overGap.im = z.im;
        risesOver[i]?.(overGap);
      }
      const before = i > 0 ? powers[i - 1] : 1;
      multiply(rise, gapPowers[i] + overGap.re, overGap.im);
      rise.re += before * overGap.re;
      rise.im += before * overGap.im;
      re += probabilities[i] * rise.re;
      im += probabilities[i] * rise.im;
    }
    z.re = re;
    z.im = im;
  };
}

function tableOf(frequency: Margin): Atoms {
  const atoms = lawOf(frequency).atoms?.();
  const stray = atoms?.values.find((k) => !(Number.isInteger(k) && k >= 0));
  if (!atoms || stray !== undefined) {
    const fault = atoms ? `can be ${stray}` : "is not known to be one";
    throw new InputError(
      `frequency must be a count, such as poisson, negativeBinomial or binomial, but ${frequency.label} ${fault}.`,
    );
  }
  const counts = (_: number, i: number): boolean => atoms.probabilities[i] > RAREST;
  const values = atoms.values.filter(counts);
  if (values.length > MOST_COUNTS) {
    throw new InputError(
      `frequency, ${frequency.label}, takes ${values.length.toLocaleString("en")} values; the limit is 5,000, ` +
        "but for poisson, negativeBinomial, binomial and mixtures of those.",
    );
  }
  return { values, probabilities: atoms.probabilities.filter(counts) };
}

/** Throws unless the margin is a count. */
export function tableAround(frequency: Margin): Generating {
  const table = tableOf(frequency);
  return (base) => ({ log: logOfTable(table, base), rise: riseOfTable(table, base) });
}
