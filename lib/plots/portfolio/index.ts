export { plotPp, plotTail } from "./plot-fit-checks";
export { plotHill, plotMeanExcess, plotShapeCurve } from "./plot-threshold-curves";
