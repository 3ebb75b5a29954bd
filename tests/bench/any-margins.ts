import { readFileSync } from "node:fs";
import { built } from "./support/built";
import { clocked, inTurns, rAra } from "./support/in-turns";
import { median, printTable } from "./support/report";

const vb = built();
const cases = JSON.parse(readFileSync("tests/reference/any-margins.json", "utf8"));

/** The front door at default settings on loans, counts, layers and bell-shaped risks. */
export async function benchAnyMargins(): Promise<void> {
  const calls = cases.map(({ name, measure, level, margins }) => [
    name,
    () => vb[measure](level, vb.marginsFromSpecs(margins)),
  ]);
  if (process.env.SMI_PRICES) {
    const losses = vb.losses(await vb.loadSmiPrices({ path: process.env.SMI_PRICES }));
    const margins = vb.fitTails(losses).map((tail) => tail.wholeMargin);
    for (const measure of ["bestVaR", "bestES"])
      calls.push([`The SMI: ${measure} 0.99`, () => vb[measure](0.99, margins)]);
  } else console.log("\nThe SMI is skipped, as SMI_PRICES names no file.");
  const { ours } = await inTurns(
    rAra(),
    calls.map(([, call]) => clocked(call)),
  );
  const rows = ours.map(({ seconds, ratio, result }, k) => [
    calls[k][0],
    seconds,
    ratio,
    100 * result.gap,
  ]);
  const own = rows.slice(0, cases.length).sort((a, b) => b[1] - a[1]);
  printTable(
    "Any margins",
    ["Case", "Seconds", "Share of R's ARA on HH, d = 100", "Width (%)"],
    [
      [
        `Median of the ${own.length} reference cases`,
        ...[1, 2].map((j) => median(own.map((row) => row[j]))),
      ],
      ...own.slice(0, 3).map(([name, ...figures]) => [`Slowest: ${name}`, ...figures]),
      ...rows.slice(cases.length),
    ],
  );
}
