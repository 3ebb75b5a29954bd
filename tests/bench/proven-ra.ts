import {
  FIRST_AND_LATER,
  firstCalls,
  PAPER_CASES,
  timeCall,
  withReadings,
} from "./support/fresh-process";
import { inTurns, rAra } from "./support/in-turns";
import { columnMeans, printTable } from "./support/report";

/** provenRa on the paper's eight portfolios beside R's ARA, and its growth with the number of risks. */
export async function benchProvenRa(): Promise<void> {
  const results = [];
  for (const { name, d } of PAPER_CASES) {
    const call = firstCalls({ method: "provenRa", name, d, repeats: d === 20 ? 100 : 10 }, 5);
    const { peer, ours } = await inTurns(
      rAra(name, d),
      withReadings(call, ...FIRST_AND_LATER),
      d === 20 ? 9 : 3,
    );
    const [{ result, seconds }] = ours;
    results.push({
      lead: [`${name}, d = ${d}`, result.n, result.steps / d, 1000 * peer.seconds, 1000 * seconds],
      ratios: ours.map(({ ratio }) => 1 / ratio),
    });
  }
  printTable(
    "provenRa against R's ARA",
    [
      "Portfolio",
      "N",
      "Sweeps",
      "R (ms)",
      "Ours (ms)",
      "Times faster",
      "First call",
      "Later calls",
    ],
    [
      ...results.map(({ lead, ratios }) => [...lead, ...ratios]),
      ["Geometric mean", "", "", "", "", ...columnMeans(results.map(({ ratios }) => ratios))],
    ],
  );

  const rows = ["LL", "LH"].flatMap((name) => {
    const runs = [100, 1000].map((d) => {
      const { n, medianOfFirst, peakBytes } = timeCall(
        { method: "provenRa", name, d, repeats: 2 },
        1,
      );
      return { d, n, cells: n * d, seconds: medianOfFirst(3), peakBytes };
    });
    return runs.map(({ d, n, cells, seconds, peakBytes }, k) => [
      `${name}, d = ${d}`,
      n,
      seconds,
      cells / runs[k - 1]?.cells,
      seconds / runs[k - 1]?.seconds,
      peakBytes / cells,
    ]);
  });
  printTable(
    "provenRa on ten times the risks",
    ["Portfolio", "N", "Seconds", "Times the cells", "Times the time", "Bytes per cell"],
    rows,
  );
}
