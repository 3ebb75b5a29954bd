import { firstCalls } from "./support/fresh-process";
import { inTurns } from "./support/in-turns";
import { printTable } from "./support/report";

const FAMILIES = ["logNormal", "gamma", "studentT", "logGamma", "weibull", "normal"];

/** `ra` on families whose quantiles are dear, beside log-normal risks. */
export async function benchGrids(): Promise<void> {
  const contenders = FAMILIES.map((name) =>
    firstCalls({ method: "ra", name, d: 20, options: { n: 32_768 } }, 3),
  );
  const { ours } = await inTurns(contenders[0], contenders);
  printTable(
    "RA on 20 unequal risks at N = 32,768",
    ["Family", "Milliseconds", "Times log-normal"],
    FAMILIES.map((name, k) => [name, 1000 * ours[k].seconds, ours[k].ratio]),
  );
}
