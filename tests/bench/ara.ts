import { timeCall } from "./support/fresh-process";
import { timeR } from "./support/r-baseline";
import { geometricMean, printTable } from "./support/report";

const CASES = [20, 100].flatMap((d) => ["HH", "LH", "LL", "LH1"].map((name) => ({ name, d })));

/** ARA on the paper's eight portfolios, beside R. */
export async function benchAra(): Promise<void> {
  const results = CASES.map(({ name, d }) => {
    const call = { method: "ara", name, d } as const;
    const r = timeR("ara", name, d);
    const ours = timeCall({ ...call, repeats: d === 20 ? 30 : 3 });
    const oneThread = timeCall({ ...call, options: { threads: 1 } });
    const everyLevel = timeCall({ ...call, options: { threads: 1, skipLevels: false } });
    if (everyLevel.n !== ours.n) throw new Error(`Skipping changed N for ${name}, d = ${d}.`);
    const rSeconds = r?.seconds ?? NaN;
    const times = [ours.seconds, ours.laterSeconds, oneThread.seconds, everyLevel.seconds];
    return {
      lead: [`${name}, d = ${d}`, ours.n, r?.n, 1000 * rSeconds, 1000 * ours.seconds],
      ratios: times.map((seconds) => rSeconds / seconds),
    };
  });
  const means = results[0].ratios.map((_, k) =>
    geometricMean(results.map(({ ratios }) => ratios[k])),
  );
  printTable(
    "ARA against R",
    [
      "Portfolio",
      "N",
      "N in R",
      "R (ms)",
      "Ours (ms)",
      "Times faster",
      "Later calls",
      "One thread",
      "One thread, every level",
    ],
    [
      ...results.map(({ lead, ratios }) => [...lead, ...ratios]),
      ["Geometric mean", "", "", "", "", ...means],
    ],
  );
}
