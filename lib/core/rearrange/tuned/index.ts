// All that the algorithms ask of this folder, which exists only for speed. Nothing here changes what
// they compute: not the kernel chosen, the number of threads, nor the levels that ARA passes over.
export { checkedRowSums } from "./checked-sums";
export { countOppositelyOrdered, onFastestKernel } from "./choose-kernel";
export { fillGrids, type Grid } from "./fill-grids";
export { ladderOf } from "./ladder";
export { defaultMaxMemory, mostRowsWithin, requireRoom, whyTooLarge } from "./memory";
export { workbench } from "./second-thread";
export { sortColumns } from "./sort-columns";
export { ascendingPlacement, shuffledPlacement } from "./starting-placement";
