/** Made-up lists of each kind, as rows of cells with the headings first. */
import { logNormal, negativeBinomial, poisson } from "../../lib/core/margins";
import { uniformStream } from "../../lib/core/numerics/random";

export type Rows = (string | number)[][];

export const csv = (rows: Rows, separator = ",") =>
  rows.map((row) => `${row.join(separator)}\n`).join("");

export const asFile = (rows: Rows, source = "data.csv") => [
  { source, bytes: Buffer.from(csv(rows)) },
];

export const headed = (rows: Rows, ...headings: string[]): Rows => [headings, ...rows.slice(1)];

export const withColumn = (
  rows: Rows,
  heading: string,
  cell: (i: number) => string | number,
): Rows => rows.map((row, i) => [...row, i === 0 ? heading : cell(i - 1)]);

export const withCell = (rows: Rows, line: number, j: number, cell: string | number): Rows =>
  rows.with(line - 1, rows[line - 1].with(j, cell));

export const mapColumn = (
  rows: Rows,
  j: number,
  change: (value: number) => string | number,
): Rows => rows.map((row, i) => (i === 0 ? row : row.with(j, change(Number(row[j])))));

export function amounts(count: number, seed: string | number, typical = 5000, sdLog = 1): number[] {
  const draws = logNormal({ meanLog: Math.log(typical), sdLog }).sample(count, { seed });
  return Array.from(draws, (amount) => Number(amount.toFixed(2)));
}

export function loanRows(count = 60, seed: string | number = 1): Rows {
  const [sizes, risks] = [amounts(count, seed, 50_000), amounts(count, `${seed} pd`, 100, 0.7)];
  return [
    ["Loan", "EAD", "PD", "LGD"],
    ...sizes.map((ead, j) => [
      `L${j}`,
      ead,
      Math.round(risks[j]) / 10_000,
      (25 + 10 * (j % 5)) / 100,
    ]),
  ];
}

export const iso = (time: number) => new Date(time).toISOString().slice(0, 10);

/** Losses from 2015 on. Retail's counts scatter far more than Poisson's. */
export function lossRows({ years = 10, seed = 1 as string | number, scale = 1 } = {}): Rows {
  const next = uniformStream(seed);
  const lines = {
    Retail: negativeBinomial({ mean: 30 * scale, size: 3 }),
    Trading: poisson({ mean: 12 * scale }),
  };
  const rows = Object.entries(lines).flatMap(([line, frequency]) =>
    [...frequency.sample(years, { seed: `${seed} ${line}` })].flatMap((count, k) =>
      amounts(count, `${seed} ${line} ${k}`).map((loss) => [
        iso(Date.UTC(2015 + k, 0, 1 + Math.floor(365 * next()))),
        line,
        next() < 0.5 ? "Fraud" : "Error",
        loss,
      ]),
    ),
  );
  return [["Date", "Business line", "Event type", "Loss"], ...rows.sort()];
}

/** Simulated years from 1, most of them without a loss. */
export function yearRows(years = 1000, seed: string | number = 1): Rows {
  const rows = ["Flood", "Hail"].flatMap((peril) =>
    [...poisson({ mean: 0.2 }).sample(years, { seed: `${seed} ${peril}` })].flatMap((count, k) =>
      amounts(count, `${seed} ${peril} ${k}`).map((loss) => [k + 1, peril, loss]),
    ),
  );
  return [["Year", "Peril", "Loss"], ...rows.sort((a, b) => Number(a[0]) - Number(b[0]))];
}

export function rateRows(count = 40, seed: string | number = 1): Rows {
  const [wind, surge] = [amounts(count, seed), amounts(count, `${seed} surge`)];
  return [
    ["Event", "Rate", "Wind loss", "Surge loss"],
    ...wind.map((loss, i) => [1001 + i, Number((0.05 / (1 + i)).toFixed(6)), loss, surge[i]]),
  ];
}
