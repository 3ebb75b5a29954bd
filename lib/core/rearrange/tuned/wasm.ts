import { platform } from "../../support/platform";

/** The exports of assembly/index.ts. They work on "the column at hand": `values` and `order`. */
export interface Routines {
  layOut(rows: number): void;
  orderRows(): void;
  widenOrder(): void;
  narrowOrder(): void;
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
  isPermutation(): number;
  addToTrueSums(): void;
  finishTrueSums(): void;
  seedShuffle(high: number, low: number): void;
  shuffle(): void;
  keepHazards(): void;
  gpdQuantiles(shape: number, scale: number): void;
  readonly memory: { readonly buffer: ArrayBuffer };
  readonly values: Address;
  readonly order: Address;
  readonly shortOrder: Address;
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
  /** Copies column j of a placement into `order`. */
  readonly loadOrder: (placement: Uint16Array | Uint32Array, j: number) => void;
  /** Copies `order` into column j of a placement. */
  readonly storeOrder: (placement: Uint16Array | Uint32Array, j: number) => void;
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

function layOut(routines: Routines, rows: number): Scratch {
  routines.layOut(rows);
  const { buffer } = routines.memory;
  const order = new Uint32Array(buffer, routines.order.value, rows);
  // `set` converts between widths one entry at a time, so the kernel does that instead.
  const shortOrder = new Uint16Array(buffer, routines.shortOrder.value, rows);
  return {
    routines,
    values: new Float64Array(buffer, routines.values.value, rows),
    order,
    loadOrder(placement, j) {
      const column = placement.subarray(j * rows, (j + 1) * rows);
      if (placement.BYTES_PER_ELEMENT === 4) return order.set(column);
      shortOrder.set(column);
      routines.widenOrder();
    },
    storeOrder(placement, j) {
      if (placement.BYTES_PER_ELEMENT === 4) return placement.set(order, j * rows);
      routines.narrowOrder();
      placement.set(shortOrder, j * rows);
    },
  };
}

/** Lends out scratch space. Work that is interrupted never returns it, and so spoils no later run. */
export function withScratch<T>(rows: number, work: (scratch: Scratch) => T): T {
  compiled ??= new WebAssembly.Module(platform().asset("kernel.wasm"));
  const routines = idle ?? new WebAssembly.Instance(compiled).exports;
  idle = undefined;
  const result = work(layOut(routines, rows));
  if (rows <= MOST_KEPT_ROWS) idle = routines;
  return result;
}
