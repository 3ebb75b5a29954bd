import {
  FIRST_AND_LATER,
  firstCalls,
  PAPER_CASES,
  timeCall,
  withReadings,
} from "./support/fresh-process";
import { inTurns, rAra } from "./support/in-turns";
import { columnMeans, printTable } from "./support/report";

/** ARA on the paper's eight portfolios, beside R. */
export async function benchAra(): Promise<void> {
  const results = [];
  for (const { name, d } of PAPER_CASES) {
    const call = { method: "ara", name, d } as const;
    const contenders = [
      ...withReadings(firstCalls({ ...call, repeats: d === 20 ? 20 : 3 }, 3), ...FIRST_AND_LATER),
      firstCalls({ ...call, options: { threads: 1 } }, 3),
    ];
    const { peer, ours } = await inTurns(rAra(name, d), contenders, d === 20 ? 9 : 3);
    const [{ result, seconds }] = ours;
    const everyLevel = timeCall({ ...call, options: { threads: 1, skipLevels: false } }, 1);
    if (everyLevel.n !== result.n) throw new Error(`Skipping changed N for ${name}, d = ${d}.`);
    results.push({
      lead: [`${name}, d = ${d}`, result.n, peer.result?.n, 1000 * peer.seconds, 1000 * seconds],
      ratios: ours.map(({ ratio }) => 1 / ratio),
    });
  }
  const means = columnMeans(results.map(({ ratios }) => ratios));
  printTable(
    "ARA against R",
    [
      "Portfolio",
      "N",
      "N in R",
      "R (ms)",
      "Ours (ms)",
      "Times faster",
      "First call",
      "Later calls",
      "One thread",
    ],
    [
      ...results.map(({ lead, ratios }) => [...lead, ...ratios]),
      ["Geometric mean", "", "", "", "", ...means],
    ],
  );
}
