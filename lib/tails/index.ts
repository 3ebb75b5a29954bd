export { fitGpd, type FitMethod, type GpdFit } from "./fit-gpd";
export { fitTails, type FitTailsOptions } from "./fit-tails";
export { smiTails } from "./smi-tails";
export type { TailFit, WholeTailFit } from "./tail-fit";
export { readTails, saveTails } from "./tails-file";
