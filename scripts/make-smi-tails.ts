// Makes data/smi-tails.json from the SMI prices:
//   npx tsx scripts/make-smi-tails.ts PATH   (SMI.12.rda or the same table as CSV)
//   npx tsx scripts/make-smi-tails.ts download
import { bestVaR } from "../lib/bounds/var-bounds";
import { losses } from "../lib/data/losses";
import { loadSmiPrices } from "../lib/data/smi-prices";
import { packagePath } from "../lib/support/package-files";
import { writeWholeFile } from "../lib/support/write-file";
import { fitTails } from "../lib/tails/fit-tails";
import { tailsText } from "../lib/tails/tails-file";

const LEVEL = 0.99;

async function main([from, out = packagePath("data", "smi-tails.json")]: string[]): Promise<void> {
  if (!from) throw new Error("Give the path of the SMI prices, or the word download.");
  const tails = fitTails(losses(await loadSmiPrices(from === "download" ? {} : { path: from })));
  const source = "Fitted to SMI.12 of the R package copula 1.1-6; see README.md in this folder.";
  const { value, lower, upper, exact, converged, method } = bestVaR(
    LEVEL,
    tails.map((tail) => tail.wholeMargin),
  );
  const best = { level: LEVEL, value, lower, upper, exact, converged, method };
  writeWholeFile(out, tailsText(tails, false, { source, bestVaR: best }), { force: true });
  console.log(`Wrote ${out}`);
}

main(process.argv.slice(2)).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
