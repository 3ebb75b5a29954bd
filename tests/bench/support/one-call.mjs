// Times the built package as baseline.R times R: in a new process, after one tiny warm-up.
import { createRequire } from "node:module";

const library = createRequire(import.meta.url)("../../../dist/index.js");
const { method, name, d, options, repeats } = JSON.parse(process.argv[2]);
const margins = library.paperPortfolio(name, d);

function call() {
  const start = process.hrtime.bigint();
  const { n, lowerRun, upperRun } = library[method](0.99, margins, options);
  const seconds = Number(process.hrtime.bigint() - start) / 1e9;
  return { seconds, n, steps: lowerRun.steps + upperRun.steps };
}

library.ra(0.99, margins, { n: 64, threads: options.threads });
const before = process.memoryUsage.rss();
const first = call();
const peakBytes = process.resourceUsage().maxRSS * 1024 - before;
const later = Array.from({ length: repeats }, () => call().seconds);
console.log(JSON.stringify({ ...first, peakBytes, later }));
