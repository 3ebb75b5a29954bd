import { built } from "./support/built";
import { type Call, firstCalls, PAPER_CASES } from "./support/fresh-process";
import { clocked, inTurns } from "./support/in-turns";
import { geometricMean, printTable } from "./support/report";

const CALLS: Call[] = [
  ...PAPER_CASES.map((portfolio) => ({ method: "ara" as const, ...portfolio })),
  { method: "ra", name: "LH", d: 20, options: { n: 2 ** 17 } },
  { method: "ra", name: "logNormal", d: 20, options: { n: 2 ** 15 } },
  ...PAPER_CASES.map((portfolio) => ({ method: "provenRa" as const, ...portfolio })),
];

const WARM_CALLS = {
  "worstVaR, LH, d = 1,000": (vb) => vb.worstVaR(0.99, vb.paperPortfolio("LH", 1000)),
  "distributionBand, five log-normals": (vb) => vb.distributionBand(logNormals(vb)),
  "tailProbabilityBounds, five log-normals": (vb) => vb.tailProbabilityBounds(12, logNormals(vb)),
};

function logNormals(vb) {
  return [0, 1, 2, 3, 4].map((j) => vb.logNormal({ meanLog: j / 5, sdLog: 0.5 + j / 5 }));
}

/** This checkout beside the built one that RELEASE names. RA and ARA must agree to the last bit. */
export async function benchRelease(): Promise<void> {
  const release = process.env.RELEASE;
  if (!release) return console.log("\nThe comparison is skipped, as RELEASE names no checkout.");
  const [rows, imports] = [[], []];
  const compare = async (name, then, now) => {
    const { peer, ours } = await inTurns(then, [now], 5);
    rows.push([name, 1000 * peer.seconds, 1000 * ours[0].seconds, 1 / ours[0].ratio]);
    return [peer.result, ours[0].result];
  };
  for (const call of CALLS) {
    const isSeeded = call.method !== "provenRa";
    const contenders = [release, "."].map((checkout) =>
      firstCalls({ ...call, checkout }, isSeeded ? 3 : 5),
    );
    const [then, now] = await compare(
      `${call.method}, ${call.name}, d = ${call.d}`,
      contenders[0],
      contenders[1],
    );
    if (isSeeded && (then.lower !== now.lower || then.upper !== now.upper))
      throw new Error(`The result of ${JSON.stringify(call)} has changed.`);
    imports.push([then.importSeconds, now.importSeconds]);
  }
  for (const [name, call] of Object.entries(WARM_CALLS))
    await compare(
      name,
      clocked(() => call(built(release))),
      clocked(() => call(built())),
    );
  const [then, now] = [0, 1].map((k) => 1000 * geometricMean(imports.map((pair) => pair[k])));
  printTable(
    "Beside a release",
    ["Call", "Release (ms)", "Now (ms)", "Times faster"],
    [["Import", then, now, then / now], ...rows],
  );
}
