export { arrangedDraws, type ArrangedDraws, type ArrangementName } from "./arranged-draws";
export { matrixRanks, type MatrixRanks } from "./matrix-ranks";
export { naiveRearrange, type NaiveRearrangement } from "./naive-rearrange";
export { qqPanels, type QqPanel } from "./qq-panels";
export { rearrangementCensus, type RearrangementCensus } from "./rearrangement-census";
export { runTimes, type RunTimes } from "./run-times";
export { toleranceSweep, type ToleranceSweep } from "./tolerance-sweep";
export { unsafeRearrange, type UnsafeRearrangement } from "./unsafe-rearrange";
