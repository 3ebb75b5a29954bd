import { createRequire } from "node:module";
import { inTurns, rScript } from "./support/in-turns";
import { printTable } from "./support/report";

const { fitCopula, fitTails, independence, modelES, modelVaR, repeat, studentT, tCopula } =
  createRequire(`${process.cwd()}/`)("./dist/index.js");

const [DRAWS, RISKS, DF, CORRELATION] = [1_000_000, 10, 4, 0.4];

function timed<T>(work: () => T): { result: T; seconds: number } {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  return { result, seconds: (user + system) / 1e6 };
}

/** A simulation beside the same one in base R, and the models of 50 stocks. All in CPU time. */
export async function benchModels(): Promise<void> {
  const margins = repeat(studentT({ df: DF }), RISKS);
  const copula = tCopula({ correlation: CORRELATION, df: DF });
  const simulate = () => timed(() => modelVaR(0.99, margins, copula, { n: DRAWS }));
  const inR = rScript("models.R", DRAWS, RISKS, DF, CORRELATION, DF);
  const {
    peer,
    ours: [ours],
  } = await inTurns(inR, [simulate], 1);
  printTable(
    "A million draws of ten Student risks under a t copula, on a first call",
    ["", "VaR", "Seconds", "Times faster"],
    [
      ["Base R", peer.result?.value, peer.seconds, ""],
      ["modelVaR", ours.result.value, ours.seconds, 1 / ours.ratio],
    ],
  );

  const { columns } = copula.sample(2520, { d: 50 });
  const losses = { columns: columns.map((column) => column.map((p) => Math.log(p / (1 - p)))) };
  const stocks = fitTails(losses).map((tail) => tail.wholeMargin);
  const fits = ["gaussian", "t"].map((family) => timed(() => fitCopula(losses, { family })));
  printTable(
    "Models of 50 stocks, from ten years of daily losses",
    ["Copula", "fitCopula (s)", "modelES, 100,000 draws (s)"],
    [{ result: independence(), seconds: undefined }, ...fits].map(({ result, seconds }) => [
      result.label,
      seconds,
      timed(() => modelES(0.99, stocks, result, { n: 100_000 })).seconds,
    ]),
  );
}
