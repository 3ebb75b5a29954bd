import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { callOf, holds } from "../reference/books";
import { built } from "./support/built";
import { clocked, inTurns, rAra } from "./support/in-turns";
import { median, printTable } from "./support/report";

const vb = built();
const cases = JSON.parse(readFileSync("tests/reference/large.json", "utf8"));
const HEADER = ["Case", "Seconds", "Share of R's ARA on HH, d = 100", "Width (%)"];

/** Three normal risks that share a normal factor, cut into so many states. */
function withFactor(count: number) {
  const states = Array.from({ length: count }, (_, i) => {
    const z = vb.normal({ mean: 0, sd: 1 }).quantile((i + 0.5) / count);
    const margins = [1, 1.5, 2].map((size) => vb.normal({ mean: 0.6 * size * z, sd: 0.8 * size }));
    return { probability: 1 / count, margins };
  });
  return () => vb.factorBounds(0.99, states).best;
}

function ofMixtures(measure: string) {
  const weights = new Array(10_000).fill(1e-4);
  const margins = [0, 1, 2].map((j) => {
    const components = weights.map((_, i) =>
      vb.logNormal({ meanLog: j / 3 + i / 1e4, sdLog: 0.5 + (i % 97) / 200 }),
    );
    return vb.mixture({ components, weights });
  });
  return () => vb[measure](0.99, margins);
}

function ofLogNormals(d: number) {
  const margins = Array.from({ length: d }, (_, j) =>
    vb.logNormal({ meanLog: j / d, sdLog: 0.5 + (1.5 * j) / d }),
  );
  return () => vb.bestES(0.99, margins);
}

const LIMITS = {
  "3 normals in 10 states": () => withFactor(10),
  "3 normals in 100 states": () => withFactor(100),
  "3 normals in 1,000 states": () => withFactor(1000),
  "3 mixtures of 10,000 log-normals: bestVaR": () => ofMixtures("bestVaR"),
  "3 mixtures of 10,000 log-normals: worstVaR": () => ofMixtures("worstVaR"),
  "100 log-normals: bestES": () => ofLogNormals(100),
};

/** Each call's margins are made before its clock starts, and dropped after it. */
async function besideR(names: string[], makers) {
  const contenders = makers.map((make) => () => clocked(make())());
  const { ours } = await inTurns(rAra(), contenders, 1);
  return ours.map(({ seconds, ratio, result }, k) => ({
    result,
    row: [names[k], seconds, ratio, 100 * result.gap],
  }));
}

function inOwnProcess(measure: string, size: number) {
  const args = ["--import", "tsx", "tests/bench/support/one-book.ts", measure, String(size)];
  return () => JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

/** Large loan books, caps and factors at default settings, the stated limits, and ten times the loans. */
export async function benchLarge(): Promise<void> {
  const runs = await besideR(
    cases.map(({ name }) => name),
    cases.map((each) => () => callOf(vb, each)),
  );
  const failed = cases.find((each, k) => !holds(each, runs[k].result));
  if (failed) throw new Error(`"${failed.name}" does not hold.`);
  const rows = runs.map(({ row }) => row);
  const medians = [1, 2, 3].map((j) => median(rows.map((row) => row[j])));
  printTable("Large books and caps", HEADER, [...rows, ["Median", ...medians]]);

  const limits = await besideR(Object.keys(LIMITS), Object.values(LIMITS));
  printTable(
    "At the limits",
    HEADER,
    limits.map(({ row }) => row),
  );

  const growth = [];
  for (const measure of ["worstVaR", "bestVaR", "bestES"]) {
    const sizes = [3000, 30_000, 300_000];
    const { ours } = await inTurns(
      undefined,
      sizes.map((size) => inOwnProcess(measure, size)),
      1,
    );
    ours.forEach(({ seconds, result: { bytes, gap } }, k) =>
      growth.push([
        measure,
        sizes[k],
        seconds,
        seconds / ours[k - 1]?.seconds,
        bytes / 1e6,
        bytes / ours[k - 1]?.result.bytes,
        100 * gap,
      ]),
    );
  }
  printTable(
    "Ten times the loans",
    ["Bound", "Loans", "Seconds", "Times the time", "Peak (MB)", "Times the memory", "Width (%)"],
    growth,
  );
}
