// The tuned kernel's inner loops, in AssemblyScript. ../wasm.ts describes what is exported.
export { blockStep, clearPart, followBlock } from "./block-step";
export { orderRows } from "./column-order";
export { clearSums, isOppositelyOrdered, step, subtractColumn } from "./column-step";
export { toFixedPoint } from "./fixed-point";
export { gpdQuantiles, keepHazards } from "./gpd-quantiles";
export {
  addToTrueSums,
  clearTrueSums,
  finishTrueSums,
  isPermutation,
  largestShortfall,
  largestSums,
  smallestShortfall,
} from "./row-sums";
export { layOut, order, part, shortOrder, sums, values } from "./scratch";
export { narrowOrder, widenOrder } from "./short-order";
export { seedShuffle, shuffle } from "./shuffle";
