export { defineStudy, sliceStudy, type Study, type StudyOptions } from "./define-study";
export type { Labels, Where } from "./labels";
export { paperStudy, type PaperStudyName } from "./paper-study";
export { paperResults, readStudy } from "./read-study";
export { runStudy, type RunStudyOptions } from "./run-study";
export { saveStudy } from "./save-study";
export type { Scenario, ScenarioPlan } from "./scenario";
export type { StudyResults, StudyRun } from "./study-results";
