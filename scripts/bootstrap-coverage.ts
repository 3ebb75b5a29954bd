// Measures how often the bootstrap interval holds the true worst VaR, on simulated GPD losses.
// Run `npm run build`, then `npx tsx scripts/bootstrap-coverage.ts [data sets]`.
import { bootstrapWorstVaR, gpd, worstVaR } from "../lib/index";

const LEVEL = 0.99;
const REPLICATIONS = 200;
const margins = [0, 0.2, 0.4].map((shape) => gpd({ shape, scale: 1 }));

async function main(dataSets: number): Promise<void> {
  const truth = worstVaR(LEVEL, margins).value;
  console.log(
    "| Losses per risk | Covers | Lies below the truth | Lies above it |\n|--:|--:|--:|--:|",
  );
  for (const n of [250, 1000]) {
    let [below, above] = [0, 0];
    for (let set = 0; set < dataSets; set++) {
      const columns = margins.map((margin, j) => margin.sample(n, { seed: `${n}/${set}/${j}` }));
      const { lower, upper } = await bootstrapWorstVaR(
        LEVEL,
        { columns },
        { replications: REPLICATIONS, seed: set, workers: 1 },
      );
      if (upper < truth) below++;
      if (lower > truth) above++;
    }
    const shares = [dataSets - below - above, below, above].map(
      (count) => `${((100 * count) / dataSets).toFixed(1)}%`,
    );
    console.log(`| ${[n.toLocaleString("en"), ...shares].join(" | ")} |`);
  }
}

void main(Number(process.argv[2] ?? 200));
