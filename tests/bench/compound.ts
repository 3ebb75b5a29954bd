import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { clocked, type Contender, inTurns, rAra, rScript } from "./support/in-turns";
import { printTable } from "./support/report";

const vb = createRequire(`${process.cwd()}/`)("./dist/index.js");

/** The 0.999-quantile of Poisson(100) losses from a log-normal(0, 2), from tests/reference. */
const TRUTH = 5853.060118;
/** The coarsest whole step at which Panjer's recursion is within 1e-4 of that. */
const PANJER_STEP = 1;
const CALLS = 20;

/** `firstQuantile` in a new process, where nothing is compiled yet. Loading modules is not counted. */
const inNewProcess: Contender<number> = () => {
  const program = `const vb = require("./dist/index.js");
    const normal = vb.normal({ mean: 0, sd: 1 });
    normal.cdf(normal.quantile(0.9));
    const start = performance.now(), result = (${firstQuantile})();
    console.log(JSON.stringify({ result, seconds: (performance.now() - start) / 1000 }));`;
  return JSON.parse(execFileSync(process.execPath, ["-e", program], { encoding: "utf8" }));
};

function firstQuantile(): number {
  const severity = vb.logNormal({ meanLog: 0, sdLog: 2 });
  return vb.compound({ frequency: vb.poisson({ mean: 100 }), severity }).quantile(0.999);
}

/** One call is too short to time, so this is the mean of several, each with a new margin. */
const inThisProcess: Contender<number> = async () => {
  const { seconds, result } = await clocked(() => Array.from({ length: CALLS }, firstQuantile))();
  return { seconds: seconds / CALLS, result: result[0] };
};

/** 8 business lines by 7 event types, with 0.5 to 1,100 losses a year. */
function cells(severityOf: (j: number) => unknown): unknown[] {
  return Array.from({ length: 56 }, (_, j) => {
    const mean = 0.5 * 1.15 ** j;
    const frequency = j % 3 ? vb.poisson({ mean }) : vb.negativeBinomial({ mean, size: 5 });
    return vb.compound({ frequency, severity: severityOf(j) });
  });
}

const named = (j: number): unknown =>
  j % 4
    ? vb.logNormal({ meanLog: 12 - j / 12, sdLog: 1.5 + (j % 7) / 6 })
    : vb.gpd({ shape: 0.4 + (j % 5) / 8, scale: 2e4 });

function fitted(j: number): unknown {
  const sample = vb
    .logNormal({ meanLog: 12 - j / 12, sdLog: 1.5 })
    .sample(500, { seed: j })
    .sort();
  const threshold = sample[400];
  return vb.empiricalGpd({ sample, threshold, shape: 0.3 + (j % 5) / 8, scale: threshold });
}

/** Compound sums beside Panjer's recursion, and a bank's 56 cells beside R's ARA. Margins are new in each run. */
export async function benchCompound(): Promise<void> {
  const panjer = rScript<{ value: number }>("compound.R", PANJER_STEP);
  const first = await inTurns(panjer, [inThisProcess, inNewProcess], 7);
  const error = (value = NaN): string => Math.abs(value / TRUTH - 1).toExponential(1);
  printTable(
    "The first 0.999-quantile of Poisson(100) log-normal(0, 2) losses",
    ["", "Relative error", "Milliseconds", "Times faster"],
    [
      [
        "actuar, Panjer's recursion",
        error(first.peer.result?.value),
        1000 * first.peer.seconds,
        "",
      ],
      ...first.ours.map(({ result, seconds, ratio }, k) => [
        ["compound, once compiled", "compound, in a new process"][k],
        error(result),
        1000 * seconds,
        1 / ratio,
      ]),
    ],
  );

  const books = await inTurns(
    rAra(),
    [named, fitted].map((severityOf) => clocked(() => vb.worstVaR(0.999, cells(severityOf)))),
  );
  printTable(
    "Worst VaR at 0.999 of 56 compound cells, their quantiles included",
    ["Severities", "Width (%)", "Seconds", "R's ARA on HH, d = 100 (s)", "Share of that"],
    books.ours.map(({ result, seconds, ratio }, k) => [
      ["Log-normal and GPD", "Samples with fitted tails"][k],
      100 * (result.upper / result.lower - 1),
      seconds,
      books.peer.seconds,
      ratio,
    ]),
  );
}
