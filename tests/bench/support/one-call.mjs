// Times the built package as baseline.R times R: in a new process, after one tiny warm-up.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { performance } from "node:perf_hooks";
import { peakKilobytes } from "./peak-memory.mjs";

const { method, name, d, options, repeats, checkout } = JSON.parse(process.argv[2]);
const importStart = performance.now();
const library = createRequire(import.meta.url)(resolve(checkout, "dist/index.js"));
const importSeconds = (performance.now() - importStart) / 1000;

const FAMILIES = {
  logNormal: (x) => ({ meanLog: x, sdLog: 0.5 + x }),
  gamma: (x) => ({ shape: 0.8 + 5 * x, rate: 1 + x }),
  logGamma: (x) => ({ shape: 1.5 + 3 * x, rate: 3 + x }),
  studentT: (x) => ({ df: 2.5 + 6 * x }),
  weibull: (x) => ({ shape: 0.6 + 2 * x, scale: 1 + x }),
  normal: (x) => ({ mean: x, sd: 1 + x }),
};

/** One of the paper's portfolios, or d unequal risks of one family. */
function portfolio() {
  if (!FAMILIES[name]) return library.paperPortfolio(name, d);
  return Array.from({ length: d }, (_, j) => library[name](FAMILIES[name](j / d)));
}

function call() {
  const start = process.hrtime.bigint();
  const { n, lower, upper, run, lowerRun, upperRun } = library[method](0.99, portfolio(), options);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  return { seconds, n, lower, upper, steps: run?.steps ?? lowerRun.steps + upperRun.steps };
}

library.ra(0.99, portfolio(), { n: 64, threads: options.threads });
const before = process.memoryUsage.rss();
const first = call();
const peakBytes = peakKilobytes() * 1024 - before;
const later = Array.from({ length: repeats }, () => call().seconds);
console.log(JSON.stringify({ ...first, importSeconds, peakBytes, later }));
