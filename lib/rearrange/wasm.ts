import { existsSync, readFileSync } from "node:fs";
import { packagePath } from "../support/package-files";

/** The exports of assembly/index.ts. They work on "the column at hand": `values` and `order`. */
export interface Routines {
  layOut(rows: number): void;
  orderRows(): void;
  toFixedPoint(origin: number, scale: number, knee: number): void;
  clearSums(ceiling: number): void;
  subtractColumn(array: number): void;
  step(): number;
  isOppositelyOrdered(): number;
  clearPart(): void;
  blockStep(floor: number): number;
  followBlock(): void;
  largestShortfall(): number;
  smallestShortfall(): number;
  largestSums(count: number, top: number, unit: number): void;
  clearTrueSums(): void;
  addToTrueSums(): void;
  finishTrueSums(): void;
  seedShuffle(high: number, low: number): void;
  shuffle(): void;
  keepHazards(): void;
  gpdQuantiles(shape: number, scale: number): void;
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly values: Address;
  readonly order: Address;
  readonly sums: Address;
  readonly part: Address;
}

interface Address {
  readonly value: number;
}

/** WebAssembly memory holds one column at a time, so a matrix may be larger than its 4 GB. */
export interface Scratch {
  readonly routines: Routines;
  readonly values: Float64Array;
  readonly order: Uint32Array;
}

// TypeScript declares this global only among the browser's types.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object) => { exports: Routines };
};

/** WebAssembly memory never shrinks, so a larger scratch space is not kept for the next run. */
const MOST_KEPT_ROWS = 2 ** 19;

let compiled: object | undefined;
let idle: Routines | undefined;

function compile(): object {
  const path = packagePath("dist", "kernel.wasm");
  if (!existsSync(path)) throw new Error(`${path} is missing. Run "npm run build".`);
  return new WebAssembly.Module(readFileSync(path));
}

/** Lends out scratch space. Work that is interrupted never returns it, and so spoils no later run. */
export function withScratch<T>(rows: number, work: (scratch: Scratch) => T): T {
  const routines = idle ?? new WebAssembly.Instance((compiled ??= compile())).exports;
  idle = undefined;
  routines.layOut(rows);
  const { buffer } = routines.memory;
  const result = work({
    routines,
    values: new Float64Array(buffer, routines.values.value, rows),
    order: new Uint32Array(buffer, routines.order.value, rows),
  });
  if (rows <= MOST_KEPT_ROWS) idle = routines;
  return result;
}
