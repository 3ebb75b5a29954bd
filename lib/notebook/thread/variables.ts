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
  /** For each name, what each cell has made of it, by the cell's number. */
  readonly #meanings = new Map<string, Map<number, PropertyDescriptor>>();
  #cell = 0;

  constructor() {
    for (const name of NODE_GLOBALS) this.withhold(name, () => new NeedsNode(name));
  }

  /**
   * Prepares for a run of this cell. A name that several cells declare means what the nearest above
   * says, as in a run from the top. So a reader who reuses a name in an answer breaks no other cell.
   */
  enter(cell: number): void {
    this.#cell = cell;
    for (const [name, meanings] of this.#meanings) {
      const above = meanings.get(Math.max(...[...meanings.keys()].filter((k) => k < cell)));
      if (above === undefined) continue;
      meanings.delete(cell);
      Object.defineProperty(this.values, name, above);
    }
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

  /** Makes every use of a name an error, from the present cell on. */
  withhold(name: string, lack: () => Error): void {
    const refuse = (): never => {
      throw lack();
    };
    this.#define(name, refuse, refuse);
  }

  #define(name: string, get: () => unknown, set: (value: unknown) => void): void {
    const meaning = { get, set, configurable: true };
    this.#meanings.set(name, (this.#meanings.get(name) ?? new Map()).set(this.#cell, meaning));
    Object.defineProperty(this.values, name, meaning);
  }
}
