import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import "../../lib/platform/node";
import { toCsv } from "../../lib/files/csv";
import { studentT } from "../../lib/core/margins/families/student-t";
import { uniformStream } from "../../lib/core/numerics/random";
import { packagePath } from "../../lib/platform/package-files";
import { csv, loanRows, lossRows, rateRows, yearRows } from "../files/lists";
import { OVERSIZED, refusalOf } from "../files/oversized";
import { clocked, type Contender, inTurns, rAra } from "./support/in-turns";
import { printTable } from "./support/report";

const TEN_YEARS = 2520;

function simulatedPrices(stocks: number): string {
  const shocks = studentT({ df: 4 }).sample(20_000);
  const next = uniformStream(stocks);
  const shock = (): number => 0.007 * shocks[Math.floor(next() * shocks.length)];
  let prices = Array.from({ length: stocks }, () => 20 + 500 * next());
  const rows = Array.from({ length: TEN_YEARS }, (_, i) => {
    const market = shock();
    prices = prices.map((price) => price * Math.exp(market + shock()));
    const day = new Date(Date.UTC(2015, 0, 5 + i + 2 * Math.floor(i / 5)));
    return [day.toISOString().slice(0, 10), ...prices.map((price) => price.toFixed(4))];
  });
  return toCsv(["Date", ...prices.map((_, j) => `S${j + 1}`)], rows);
}

/** The whole command, in a process of its own. */
function analyzing(path: string, checkout = packagePath()): Contender {
  const args = [join(checkout, "dist", "cli.js"), "analyze", path, "--json"];
  return clocked(() => execFileSync(process.execPath, args, { stdio: "ignore" }));
}

/** Beside the checkout that RELEASE names. */
async function besideRelease(folder: string, stocks: number): Promise<number[]> {
  const path = join(folder, `${stocks}.csv`);
  writeFileSync(path, simulatedPrices(stocks));
  const { RELEASE } = process.env;
  const { peer, ours } = await inTurns(RELEASE ? analyzing(path, RELEASE) : undefined, [
    analyzing(path),
  ]);
  return [stocks, ours[0].seconds, peer.seconds, ours[0].ratio];
}

async function listsBesideR(folder: string): Promise<(string | number)[][]> {
  const lists = {
    loans: loanRows(30_000),
    "losses in 10 years": lossRows({ scale: 260 }),
    "losses in 250,000 simulated years": yearRows(250_000),
    "possible events": rateRows(100_000),
  };
  const paths = Object.values(lists).map((rows, k) => {
    writeFileSync(join(folder, `list-${k}.csv`), csv(rows));
    return join(folder, `list-${k}.csv`);
  });
  const { peer, ours } = await inTurns(
    rAra(),
    paths.map((path) => analyzing(path)),
  );
  return Object.entries(lists).map(([name, rows], k) => [
    `${(rows.length - 1).toLocaleString("en")} ${name}`,
    ours[k].seconds,
    peer.seconds,
    ours[k].ratio,
  ]);
}

/** The whole of `var-bounds analyze` on stocks and on long lists, and the refusal of oversized files. */
export async function benchAnalyze(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "var-bounds-"));
  try {
    printTable(
      "Analysing ten years of prices",
      ["Stocks", "Seconds", "Release (s)", "Times as long"],
      [await besideRelease(folder, 50), await besideRelease(folder, 500)],
    );
    printTable(
      "Analysing lists",
      ["List", "Seconds", "R's ARA on HH, d = 100 (s)", "Times as long"],
      await listsBesideR(folder),
    );
    const refusals = OVERSIZED.map(([file, , content]) => {
      const { seconds, megabytes } = refusalOf(folder, file, content());
      return [file, seconds, megabytes];
    });
    printTable("Refusing input past a limit", ["File", "CPU seconds", "Peak MB"], refusals);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
