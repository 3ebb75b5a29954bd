import { timeCall } from "./support/fresh-process";
import { printTable } from "./support/report";

const SWEEPS = 5;
const SERIES = {
  Rows: [2_000, 20_000, 200_000].map((n) => ({ n, d: 20 })),
  Columns: [10, 100, 1_000].map((d) => ({ n: 4_096, d })),
};

/** Early sweeps cost more than late ones, so every size runs the same number of them. */
function millisecondsPerSweep(n: number, d: number): number {
  const options = { n, threads: 1, maxSteps: SWEEPS * d, lookback: SWEEPS * d };
  const repeats = n * d < 1e6 ? 15 : 3;
  const { laterSeconds } = timeCall({ method: "ra", name: "LH", d, options, repeats }, 1);
  return (1000 * laterSeconds) / (2 * SWEEPS);
}

/** The time of a sweep, against the number of rows and of columns. */
export async function benchScaling(): Promise<void> {
  const rows = Object.entries(SERIES).flatMap(([growing, sizes]) => {
    const times = sizes.map(({ n, d }) => millisecondsPerSweep(n, d));
    return sizes.map(({ n, d }, k) => [growing, n, d, times[k], times[k] / times[k - 1]]);
  });
  printTable("Scaling", ["Growing", "N", "d", "ms per sweep", "Times the row above"], rows);
}
