export type { Matrix, MatrixLike } from "./matrix";
export type { Target } from "./objective";
export { rearrange, type RearrangeOptions } from "./rearrange";
export type { RearrangeResult } from "./run-result";
export type { RunOptions, ToleranceType } from "./settings";
export type { TraceStep } from "./trace";
