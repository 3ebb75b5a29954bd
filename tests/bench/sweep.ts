import { built } from "./support/built";
import { clocked, inTurns } from "./support/in-turns";
import { KINDS, randomProblem, WIDER_KINDS, widerProblem } from "./support/random-problems";
import { median, printTable } from "./support/report";

const [SMALL, WIDER] = [298, 60];

/**
 * How wide the bounds stay on seeded random problems, at default settings, and why. The small ones run
 * beside the checkout that RELEASE names; it would take too long on the others.
 */
export async function benchSweep(): Promise<void> {
  const [vb, release] = [built(), process.env.RELEASE && built(process.env.RELEASE)];
  const runs = [];
  for (let k = 0; k < SMALL + WIDER; k++) {
    const { kind, name, call } = k < SMALL ? randomProblem(vb, k) : widerProblem(vb, k - SMALL);
    const then = release && k < SMALL ? clocked(randomProblem(release, k).call) : undefined;
    const { peer, ours } = await inTurns(then, [clocked(call)], 1);
    runs.push({ k, kind, name, seconds: ours[0].seconds, ...ours[0].result, then: peer.result });
  }
  const meanWidth = (some) =>
    (100 * some.reduce((total, run) => total + run?.gap, 0)) / some.length;
  const summary = (kind, some) => [
    kind,
    some.length,
    some.filter((run) => run.exact).length,
    some.filter((run) => run.converged).length,
    some.filter((run) => run.gap > 0.01).length,
    meanWidth(some),
    meanWidth(some.map((run) => run.then)),
    median(some.map((run) => run.seconds)),
    Math.max(...some.map((run) => run.seconds)),
  ];
  printTable(
    "Random problems",
    [
      "Kind",
      "Problems",
      "Exact",
      "Converged",
      "Wider than 1%",
      "Mean width (%)",
      "Release's",
      "Median (s)",
      "Slowest (s)",
    ],
    [...KINDS, ...WIDER_KINDS].map((kind) =>
      summary(
        kind,
        runs.filter((run) => run.kind === kind),
      ),
    ),
  );
  printTable(
    "Those wider than 1%",
    ["Problem", "Kind", "Width (%)", "Reason"],
    runs
      .filter((run) => run.gap > 0.01)
      .map(({ k, name, kind, gap, reason }) => [`${k}: ${name}`, kind, 100 * gap, reason]),
  );
}
