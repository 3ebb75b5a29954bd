export { type BootstrapOptions, type BootstrapResult, bootstrapWorstVaR } from "./bootstrap";
export { type DistributionBand, distributionBand } from "./distribution-band";
export { imanConover } from "./iman-conover";
export type { Scenarios, SimulatedLosses } from "./scenarios";
export { worstCaseReorder } from "./worst-case-reorder";
export { worstCaseSample } from "./worst-case-sample";
