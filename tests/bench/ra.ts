import { timeCall } from "./support/fresh-process";
import { timeR } from "./support/r-baseline";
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
  const rows = ["LH", "LL"].map((name) => {
    const r = timeR("ra", name, D, N)?.seconds ?? NaN;
    const [two, one] = [2, 1].map((threads) =>
      timeCall({ method: "ra", name, d: D, options: { n: N, threads } }),
    );
    const perRowAndStep = (one.seconds * 1e9) / (N * one.steps);
    return [
      name,
      1000 * r,
      1000 * two.seconds,
      r / two.seconds,
      r / one.seconds,
      perRowAndStep,
      copyTime(),
    ];
  });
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
