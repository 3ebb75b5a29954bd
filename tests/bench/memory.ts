import { timeCall, type Call } from "./support/fresh-process";
import { printTable } from "./support/report";

const CALLS: Call[] = [
  { method: "ra", name: "LH", d: 100, options: { n: 2 ** 16 } },
  { method: "ra", name: "LH", d: 1000, options: { n: 2 ** 16 } },
  { method: "ara", name: "LL", d: 500, options: {} },
];

/** Peak memory for both bounds together. */
export async function benchMemory(): Promise<void> {
  const rows = CALLS.map((call) => {
    const { n, seconds, peakBytes } = timeCall(call, 1);
    return [
      `${call.method}, ${call.name}`,
      n,
      call.d,
      seconds,
      peakBytes / 1e6,
      peakBytes / (n * call.d),
    ];
  });
  printTable("Memory", ["Call", "N", "d", "Seconds", "Peak (MB)", "Bytes per cell"], rows);
}
