export {
  type AnalysisOptions,
  analyzePortfolio,
  type PortfolioAnalysis,
} from "./analyze-portfolio";
export { type PpPoints, ppPoints, type TailCurve, tailCurve } from "./fit-checks";
export { type HillCurve, hillCurve } from "./hill";
export { type MeanExcessCurve, meanExcessCurve } from "./mean-excess";
export { type ShapeCurve, shapeCurve, type ShapeCurveOptions } from "./shape-curve";
export type { LossSeries, ThresholdCurve } from "./top-losses";
