export { readEvents, type ReadEventsOptions } from "./read-events";
export { readLoans, type ReadLoansOptions } from "./read-loans";
export { type DataKind, readLosses, type ReadLossesOptions } from "./read-losses";
export { type PortfolioFile, readPortfolio } from "./read-portfolio";
export { readPrices } from "./read-prices";
export type { ReadOptions } from "./reading/options";
export { sampleLoansPath, sampleLossesPath, samplePricesPath } from "./sample-files";
export { loadSmiPrices, type SmiPricesOptions } from "./smi-prices";
export { readTails, saveTails } from "./tails-file";
