import { NeedsNode } from "../../platform/stand-ins/needs-node";

export interface Declaration {
  name: string;
  isConstant: boolean;
}

const NODE_GLOBALS = ["process", "Buffer", "__dirname", "__filename"];

/** The top-level variables of the cells that have run. */
export class Variables {
  /** What compiled cells know as `exports`. */
  readonly values: Record<string, unknown> = Object.create(null);

  constructor() {
    for (const name of NODE_GLOBALS) this.withhold(name, () => new NeedsNode(name));
  }

  has(name: string): boolean {
    return name in this.values;
  }

  /**
   * Makes a cell's own variable known to later cells. As in tslab, what they assign to it holds for
   * them, until the cell's own code assigns to it again. `lack` is the error while it has no value.
   */
  share({ name, isConstant }: Declaration, read: () => unknown, lack: () => Error): void {
    let assigned: { value: unknown; over: unknown } | undefined;
    const own = (): unknown => {
      try {
        return read();
      } catch {
        throw lack();
      }
    };
    this.#define(
      name,
      () => {
        const value = own();
        if (assigned && !Object.is(assigned.over, value)) assigned = undefined;
        return assigned ? assigned.value : value;
      },
      (value) => {
        if (isConstant)
          throw new TypeError(`${name} is a constant. Declare it again to change it.`);
        assigned = { value, over: own() };
      },
    );
  }

  /** Makes every use of a name an error, until a cell declares it again. */
  withhold(name: string, lack: () => Error): void {
    const refuse = (): never => {
      throw lack();
    };
    this.#define(name, refuse, refuse);
  }

  #define(name: string, get: () => unknown, set: (value: unknown) => void): void {
    Object.defineProperty(this.values, name, { get, set, configurable: true });
  }
}
