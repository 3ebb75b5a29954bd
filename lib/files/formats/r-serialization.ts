import { InputError } from "../../core/support/errors";
import { requireTableSize } from "../limits";
import { NA_INTEGER, openRStream, type RStream } from "./r-stream";

/** An R vector or list with its attributes. Integers are numbers, with NA as `NaN`; logicals are text. */
export interface RValue {
  readonly values: Float64Array | string[] | RValue[];
  readonly attributes: Map<string, RValue>;
}

// The type codes of R's serialize.c.
const SYMBOL = 1;
const PAIRS = 2;
const ENVIRONMENT = 4;
const CALL = 6;
const SPECIAL = 7;
const BUILTIN = 8;
const CHARACTERS = 9;
const LOGICALS = 10;
const INTEGERS = 13;
const REALS = 14;
const COMPLEX = 15;
const STRINGS = 16;
const LIST = 19;
const EXPRESSIONS = 20;
const BYTECODE = 21;
const POINTER = 22;
const WEAK_REFERENCE = 23;
const RAW = 24;
const S4 = 25;
const COMPACT = 238;
const SHARED_CALL_AGAIN = 243;
const SHARED_CALL = 244;
const REFERENCE = 255;

/** Pairs, functions, promises, calls and dots are all stored as linked lists. */
const LINKED = new Set([PAIRS, 3, 5, CALL, 17]);
/** NULL, a missing argument, and the environments that every session has. */
const CONSTANTS = new Set([241, 242, 250, 251, 252, 253, 254]);
/** Packages and namespaces are stored by their names. */
const NAMED = new Set([247, 248, 249]);
/** In bytecode, pairs and calls with attributes have codes of their own. */
const WITH_ATTRIBUTES = new Set([239, 240]);
const IN_CALL = new Set([PAIRS, CALL, SHARED_CALL, SHARED_CALL_AGAIN, ...WITH_ATTRIBUTES]);

const HAS_ATTRIBUTES = 1 << 9;
const HAS_TAG = 1 << 10;
const IS_LATIN1 = 1 << 14;
const DEEPEST = 400;
const MOST_OBJECTS = 500_000;

/** A text file too could start with "A" and a 3, so that form must go on with two versions of R. */
const START =
  /^(?:RD[XAB]\d\r?\n[XAB]\r?\n|X\n\0\0\0|B\n[^]\0\0\0|A\s+[23]\s+\d{6}\s+(?:131840|197888)\s)/;

/** Whether these (unpacked) bytes come from R's `save` or `saveRDS`. */
export function isRData(bytes: Buffer): boolean {
  return START.test(bytes.toString("latin1", 0, 32));
}

/** The objects in an .rda file by name, or the one object in an .rds file under "". */
export function readRObjects(source: string, bytes: Buffer): Map<string, RValue> {
  const isWorkspace = bytes.toString("latin1", 0, 2) === "RD";
  const start = isWorkspace ? bytes.indexOf("\n") + 1 : 0;
  const content = new RReader(source, bytes.subarray(start)).readFile();
  return isWorkspace ? content.attributes : new Map([["", content]]);
}

export function strings(value: RValue | undefined): string[] {
  return typeof value?.values?.[0] === "string" ? (value.values as string[]) : [];
}

function plain(values: RValue["values"]): RValue {
  return { values, attributes: new Map() };
}

/**
 * Reads data, and steps over the code of functions and fitted models, which it never runs. It checks
 * each length against the bytes left before it allocates.
 */
class RReader {
  private readonly stream: RStream;
  private cells = 0;
  private objects = 0;
  private readonly references: RValue[] = [];

  constructor(
    private readonly source: string,
    private readonly bytes: Buffer,
  ) {
    this.stream = openRStream(bytes, () => this.fail("it is damaged or cut off"));
  }

  readFile(): RValue {
    const version = this.integer();
    if (version !== 2 && version !== 3) this.fail(`its format, version ${version}, is not 2 or 3`);
    this.integer(); // The version of R that wrote it,
    this.integer(); // and the oldest that can read it.
    if (version === 3) this.stream.characters(this.integer()); // The writer's encoding.
    return this.item(0);
  }

  private fail(reason: string): never {
    throw new InputError(`${this.source} cannot be read as R data: ${reason}.`);
  }

  private integer(): number {
    return this.stream.integer();
  }

  private reserve(cells: number): number {
    if (!Number.isInteger(cells) || cells < 0) this.fail("it is damaged");
    requireTableSize(this.source, { cells: (this.cells += cells) });
    return cells;
  }

  private length(): number {
    const length = this.integer();
    if (length * this.stream.leastBytes > this.bytes.length) this.fail("it is damaged or cut off");
    return this.reserve(length);
  }

  private enter(depth: number): void {
    if (depth > DEEPEST) this.fail(`its lists are nested more than ${DEEPEST} deep`);
    if (++this.objects > MOST_OBJECTS) this.fail("it holds too many separate objects");
  }

  private item(depth: number, flags = this.integer()): RValue {
    this.enter(depth);
    const type = flags & 0xff;
    if (CONSTANTS.has(type)) return plain([]);
    if (LINKED.has(type)) return this.pairs(depth, flags);
    if (type === ENVIRONMENT || NAMED.has(type)) return this.environment(depth, type);
    if (type === COMPACT) return this.compact(depth);
    if (type === SYMBOL) return this.remember(plain([this.text()]));
    if (type === REFERENCE) {
      return this.references[(flags >>> 8 || this.integer()) - 1] ?? this.fail("it is damaged");
    }
    const values = this.values(type, depth);
    return flags & HAS_ATTRIBUTES
      ? { values, attributes: this.item(depth + 1).attributes }
      : plain(values);
  }

  private remember(value: RValue): RValue {
    this.references.push(value);
    return value;
  }

  private values(type: number, depth: number): RValue["values"] {
    switch (type) {
      case LOGICALS:
        return Array.from(this.values(INTEGERS, depth) as Float64Array, (value) =>
          Number.isNaN(value) ? "" : value ? "TRUE" : "FALSE",
        );
      case INTEGERS:
        return new Float64Array(this.length()).map(() => {
          const value = this.integer();
          return value === NA_INTEGER ? NaN : value;
        });
      case REALS:
        return this.stream.doubles(this.length());
      case STRINGS:
        return Array.from({ length: this.length() }, () => this.text());
      case LIST:
      case EXPRESSIONS:
        return Array.from({ length: this.length() }, () => this.item(depth + 1));
      case POINTER: // Every data.table has one as an attribute.
        this.remember(plain([]));
        return [this.item(depth + 1), this.item(depth + 1)];
      default:
        this.stepOver(type, depth);
        return [];
    }
  }

  private stepOver(type: number, depth: number): void {
    if (type === RAW) this.stream.skipRaw(this.integer());
    else if (type === SPECIAL || type === BUILTIN) this.stream.characters(this.integer());
    else if (type === COMPLEX) this.stream.doubles(2 * this.length());
    else if (type === WEAK_REFERENCE) this.remember(plain([]));
    else if (type === BYTECODE) {
      this.integer(); // The number of shared calls.
      this.bytecode(depth + 1);
    } else if (type !== S4) this.fail(`it is damaged (R has no type ${type})`);
  }

  private environment(depth: number, type: number): RValue {
    const environment = this.remember(plain([]));
    this.integer(); // Whether it is locked.
    if (NAMED.has(type)) this.values(STRINGS, depth);
    // Its parent, its variables as a list and as a hash table, and its attributes.
    else for (let part = 0; part < 4; part++) this.item(depth + 1);
    return environment;
  }

  /** A compiled function: its instructions, then its constants. */
  private bytecode(depth: number): void {
    this.item(depth);
    for (let left = this.length(); left > 0; left--) {
      const type = this.integer();
      if (type === BYTECODE) this.bytecode(depth + 1);
      else this.constant(depth + 1, type);
    }
  }

  private constant(depth: number, firstType: number): void {
    for (let type = firstType; IN_CALL.has(type); type = this.integer()) {
      this.enter(depth);
      if (type === SHARED_CALL || type === SHARED_CALL_AGAIN) this.integer(); // Its number.
      if (type === SHARED_CALL_AGAIN) return;
      if (WITH_ATTRIBUTES.has(type === SHARED_CALL ? this.integer() : type)) this.item(depth + 1);
      this.item(depth + 1); // The argument's name.
      this.constant(depth + 1, this.integer());
    }
    this.item(depth + 1);
  }

  private text(): string {
    const flags = this.integer();
    if ((flags & 0xff) !== CHARACTERS) this.fail("it is damaged");
    const length = this.integer();
    return length === -1
      ? "NA"
      : this.stream.characters(length).toString(flags & IS_LATIN1 ? "latin1" : "utf8");
  }

  /** A linked list: its entries in order as `values`, and the tagged ones as `attributes`. */
  private pairs(depth: number, firstFlags: number): RValue {
    const values: RValue[] = [];
    const attributes = new Map<string, RValue>();
    let flags = firstFlags;
    for (; LINKED.has(flags & 0xff); flags = this.integer()) {
      if (flags & HAS_ATTRIBUTES) this.item(depth + 1);
      const tag = flags & HAS_TAG ? this.item(depth + 1).values[0] : undefined;
      const value = this.item(depth + 1);
      values.push(value);
      if (typeof tag === "string") attributes.set(tag, value);
    }
    this.item(depth + 1, flags);
    return { values, attributes };
  }

  /** R's ALTREP forms: a sequence such as 1:n, a wrapped vector, or numbers standing for their text. */
  private compact(depth: number): RValue {
    const first = (list: RValue): RValue["values"] =>
      (list.values[0] as RValue | undefined)?.values ?? this.fail("it is damaged");
    const form = first(this.item(depth + 1))[0];
    const state = this.item(depth + 1);
    const { attributes } = this.item(depth + 1);
    if (typeof form !== "string") this.fail("it is damaged");
    if (form.startsWith("wrap_")) return { values: first(state), attributes };
    const numbers = form === "deferred_string" ? first(state) : state.values;
    if (!(numbers instanceof Float64Array)) this.fail("it holds a vector in an unknown form");
    const length = form === "deferred_string" ? numbers.length : numbers[0];
    requireTableSize(this.source, { rows: this.reserve(length) });
    if (form === "deferred_string") return { values: Array.from(numbers, String), attributes };
    if (!form.startsWith("compact_")) this.fail("it holds a vector in an unknown form");
    const [, start, step] = numbers;
    return { values: new Float64Array(length).map((_, i) => start + i * step), attributes };
  }
}
