import { built } from "./support/built";
import { PAPER_CASES } from "./support/fresh-process";
import { clocked, inTurns, rAra } from "./support/in-turns";
import { geometricMean, printTable } from "./support/report";

const { linearSpace, paperPortfolio, pareto, worstVaR } = built();

const worstOf = (margins) => clocked(() => worstVaR(0.99, margins));

/** The exact worst VaR beside R's ARA, and its cost for many distinct margins. */
export async function benchExact(): Promise<void> {
  const rows = [];
  for (const { name, d } of PAPER_CASES) {
    const contender = worstOf(paperPortfolio(name, d));
    await inTurns(undefined, [contender], 5); // Warms the code up.
    const { peer, ours } = await inTurns(rAra(name, d), [contender]);
    rows.push([
      `${name}, d = ${d}`,
      1000 * peer.seconds,
      1000 * ours[0].seconds,
      1 / ours[0].ratio,
    ]);
  }
  printTable(
    "The exact value against R's ARA",
    ["Portfolio", "R (ms)", "worstVaR (ms)", "Times faster"],
    [...rows, ["Geometric mean", "", "", geometricMean(rows.map((row) => row[3]))]],
  );

  const sizes = [1000, 10_000, 100_000];
  const portfolios = sizes.map((d) => linearSpace(1.5, 0.5, d).map((shape) => pareto({ shape })));
  const times = (await inTurns(undefined, portfolios.map(worstOf), 5)).ours.map(
    ({ seconds }) => 1000 * seconds,
  );
  printTable(
    "The exact value for distinct Pareto margins",
    ["Margins", "worstVaR (ms)", "Times the row above"],
    sizes.map((d, i) => [d, times[i], times[i] / times[i - 1]]),
  );
}
