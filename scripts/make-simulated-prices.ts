// Makes data/simulated-prices.csv:  npx tsx scripts/make-simulated-prices.ts
import "../lib/platform/node";
import { MS_A_DAY } from "../lib/files/cells/dates";
import { toCsv } from "../lib/files/csv";
import { samplePricesPath } from "../lib/files/sample-files";
import { studentT } from "../lib/core/margins/families/student-t";
import { writeWholeFile } from "../lib/files/write-file";

const DAYS = 1001;
const DRIFT = 0.0003;

/** A log-return is `market` times a common t(4) shock, plus `own` times a t(`df`) shock of its own. */
const STOCKS = [
  { name: "ALDER", start: 120, market: 0.006, own: 0.006, df: 5 },
  { name: "BIRCH", start: 45, market: 0.008, own: 0.009, df: 4 },
  { name: "CEDAR", start: 830, market: 0.004, own: 0.005, df: 8 },
  { name: "HAZEL", start: 64, market: 0.009, own: 0.011, df: 3 },
  { name: "ROWAN", start: 260, market: 0.003, own: 0.008, df: 4 },
];

const weekdays = Array.from(
  { length: 2 * DAYS },
  (_, i) => new Date(Date.UTC(2021, 0, 4) + i * MS_A_DAY),
)
  .filter((date) => date.getUTCDay() % 6 !== 0)
  .slice(0, DAYS)
  .map((date) => date.toISOString().slice(0, 10));

const marketShocks = studentT({ df: 4 }).sample(DAYS, { seed: "market" });
const columns = STOCKS.map(({ name, start, market, own, df }) => {
  const shocks = studentT({ df }).sample(DAYS, { seed: name });
  let price = start;
  return weekdays.map((_, i) => {
    if (i > 0) price *= Math.exp(DRIFT + market * marketShocks[i] + own * shocks[i]);
    return price.toFixed(2);
  });
});

const rows = weekdays.map((day, i) => [day, ...columns.map((column) => column[i])]);
const table = toCsv(["Date", ...STOCKS.map(({ name }) => name)], rows);
writeWholeFile(
  samplePricesPath(),
  `# SIMULATED prices of five made-up stocks. Not market data.\n${table}`,
  { force: true },
);
