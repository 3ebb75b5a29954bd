export type { AnalysisModel, PortfolioAnalysis } from "./analysis";
export { type AnalysisOptions, analyzePortfolio } from "./analyze-portfolio";
export type { EventFit, EventRisks, Period } from "./event-risks";
export type { LoanBook } from "./loan-book";
export { losses } from "./losses";
export type { Positions } from "./positions";
