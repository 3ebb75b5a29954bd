export {
  dualBoundCurves,
  type DualBoundCurves,
  dualObjectiveCurves,
  type DualObjectiveCurves,
} from "./dual-curves";
export type { ComparedMargins } from "./lists";
export { methodComparison } from "./method-comparison";
export { naiveBrackets, type NaiveBrackets } from "./naive-brackets";
export { type NaiveSwitches, naiveWorstVaR, type NaiveWorstVaR } from "./naive-worst-var";
export { preciseWorstVaR } from "./precise-worst-var";
export type { VaRCurves, VaRMethod } from "./sweep";
export { varAgainstDimension, varAgainstLevel, varAgainstParameter } from "./var-curves";
export { wangCurves, type WangCurves } from "./wang-curves";
