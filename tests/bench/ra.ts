import { firstCalls } from "./support/fresh-process";
import { inTurns, rScript } from "./support/in-turns";
import { median, printTable } from "./support/report";

const [D, N] = [20, 2 ** 17];

/** Nanoseconds per row to copy one column of a matrix of this size. */
function copyTime(): number {
  const matrix = new Float64Array(D * N).fill(1);
  const column = new Float64Array(N);
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    for (let j = 0; j < D; j++) column.set(matrix.subarray(j * N, (j + 1) * N));
    return ((performance.now() - start) * 1e6) / (D * N);
  });
  return median(times);
}

/** RA at the largest size of the paper's Study 1, beside R and beside a memory copy. */
export async function benchRa(): Promise<void> {
  const rows = [];
  for (const name of ["LH", "LL"]) {
    const contenders = [2, 1].map((threads) =>
      firstCalls({ method: "ra", name, d: D, options: { n: N, threads } }),
    );
    const { peer, ours } = await inTurns(rScript("baseline.R", "ra", name, D, N), contenders);
    const [two, one] = ours;
    const perRowAndStep = (one.seconds * 1e9) / (N * one.result.steps);
    rows.push([
      name,
      1000 * peer.seconds,
      1000 * two.seconds,
      1 / two.ratio,
      1 / one.ratio,
      perRowAndStep,
      copyTime(),
    ]);
  }
  printTable(
    "RA at N = 2^17, d = 20",
    [
      "Portfolio",
      "R (ms)",
      "Ours (ms)",
      "Times faster",
      "One thread",
      "ns per row and step",
      "ns per row copied",
    ],
    rows,
  );
}
