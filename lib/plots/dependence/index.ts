export { plotBootstrap } from "./plot-bootstrap";
export { plotDistributionBand } from "./plot-distribution-band";
export { plotScenarioSums } from "./plot-scenario-sums";
