export { plotDualBound, plotDualObjective } from "./plot-dual";
export { plotMethodComparison } from "./plot-method-comparison";
export { plotNaiveBrackets } from "./plot-naive-brackets";
export { plotVaRCurves } from "./plot-var-curves";
export { plotWangObjective, plotWangTerms } from "./plot-wang";
