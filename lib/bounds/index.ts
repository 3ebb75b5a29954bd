export type { Aggregate } from "./aggregate";
export { crudeBounds } from "./crude";
export { dualBound, dualBoundAt, dualObjective, worstVaRDual } from "./dual";
export { tailProbabilityBounds, type TailProbabilityBounds } from "./tail-probability";
export { bestVaR, type VaRBound, type VaRBoundOptions, worstVaR } from "./var-bounds";
export { bestVaRWang, wangMean, wangObjective, type WangOptions, worstVaRWang } from "./wang";
export { wangInterval, wangTransformedObjective } from "./wang-pareto";
export { type BestES, bestES, worstES } from "./shortfall";
