// Makes data/simulated-loans.csv and data/simulated-losses.csv:  npx tsx scripts/make-simulated-lists.ts
import "../lib/platform/node";
import { logNormal, negativeBinomial, poisson } from "../lib/core/margins";
import { uniformStream } from "../lib/core/numerics/random";
import { dayNumber } from "../lib/core/support/days";
import { toCsv } from "../lib/files/csv";
import { isoOf } from "../lib/files/lists/periods";
import { sampleLoansPath, sampleLossesPath } from "../lib/files/sample-files";
import { writeWholeFile } from "../lib/files/write-file";

/** Larger borrowers are safer, and their loans better secured. */
const SEGMENTS = [
  { name: "Corporate", count: 40, size: 1_500_000, pd: 0.002, lgd: 0.35 },
  { name: "Small business", count: 120, size: 200_000, pd: 0.008, lgd: 0.45 },
  { name: "Consumer", count: 240, size: 20_000, pd: 0.02, lgd: 0.7 },
];

const YEARS = Array.from({ length: 12 }, (_, k) => 2013 + k);
const EVENT_TYPES = ["Error", "Fraud", "Outage"];

/** Rare losses are large ones. */
const LINES = [
  { name: "Advisory", frequency: poisson({ mean: 15 }), typical: 12_000, sdLog: 1.4 },
  { name: "Payments", frequency: poisson({ mean: 50 }), typical: 4000, sdLog: 1.3 },
  {
    name: "Retail",
    frequency: negativeBinomial({ mean: 110, size: 12 }),
    typical: 3000,
    sdLog: 1.2,
  },
  { name: "Trading", frequency: poisson({ mean: 25 }), typical: 8000, sdLog: 1.5 },
];

function spread(typical: number, sdLog: number, count: number, seed: string): Float64Array {
  return logNormal({ meanLog: Math.log(typical), sdLog }).sample(count, { seed });
}

function loans(): string {
  const rows = SEGMENTS.flatMap(({ name, count, size, pd, lgd }) => {
    const [sizes, pds] = [
      spread(size, 0.8, count, `${name} size`),
      spread(pd, 0.6, count, `${name} pd`),
    ];
    return Array.from(sizes, (ead, j) => [
      name,
      100 * Math.round(ead / 100),
      pds[j].toFixed(4),
      lgd,
    ]);
  });
  const named = rows.map((row, j) => [`L${`${j + 1}`.padStart(3, "0")}`, ...row]);
  return toCsv(["Loan", "Segment", "EAD", "PD", "LGD"], named);
}

function losses(): string {
  const rows = LINES.flatMap(({ name, frequency, typical, sdLog }) => {
    const next = uniformStream(name);
    const counts = frequency.sample(YEARS.length, { seed: `${name} counts` });
    return YEARS.flatMap((year, k) => {
      const [start, end] = [year, year + 1].map((each) => dayNumber(`${each}-01-01`));
      return Array.from(spread(typical, sdLog, counts[k], `${name} ${year}`), (loss) => [
        isoOf(start + Math.floor(next() * (end - start))),
        name,
        EVENT_TYPES[Math.floor(next() * EVENT_TYPES.length)],
        `${Math.ceil(loss)}`,
      ]);
    });
  });
  return toCsv(["Date", "Business line", "Event type", "Loss"], rows.sort());
}

writeWholeFile(sampleLoansPath(), `# SIMULATED loans of a made-up bank.\n${loans()}`, {
  force: true,
});
writeWholeFile(sampleLossesPath(), `# SIMULATED losses of a made-up bank.\n${losses()}`, {
  force: true,
});
