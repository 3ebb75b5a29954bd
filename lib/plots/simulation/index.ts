export { plotStudyBands } from "./plot-study-bands";
export { plotStudyBoxes } from "./plot-study-boxes";
export { plotWarmStart } from "./plot-warm-start";
export { plotWorstVaRGrowth } from "./plot-worst-var-growth";
export type { StudyPlotOptions } from "./study-panels";
