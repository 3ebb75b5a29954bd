// The core runs in Node and in a browser alike, so it imports nothing from either. The little that
// it needs of the outside is listed here, and each entry point hands in its own: see lib/platform/.

/** The way to another thread. `receive` gives a waiting message, or `undefined`, without blocking. */
export interface Thread {
  send(message: unknown): void;
  receive(): unknown;
}

export interface Platform {
  /** Whether the user's commands go to cmd.exe or PowerShell, and not to a POSIX shell. */
  readonly hasWindowsShell?: boolean;
  /** The bytes of memory that this process may use. */
  memory(): number;
  /** A file that ships with the package: the WebAssembly kernel, or the SMI's tail fits. */
  asset(name: "kernel.wasm" | "smi-tails.json"): Uint8Array;
  /** Starts the thread that rearranges a second matrix; `null` if there can be none. */
  startThread(onExit: () => void): Thread | null;
  /** A clock for timing work, in seconds: of the processor where that is known. */
  cpuSeconds(): number;
  /** seedrandom's generator for this seed. The library is slow to load, so it is on demand. */
  seedrandom(seed: string): () => number;
  /** One of stdlib's special functions, such as "erfc", on demand for the same reason. */
  specialFunction(name: string): (...args: never[]) => number;
  /** A new mathjs instance with these settings, on demand too. */
  mathjs(settings: { predictable?: boolean; precision?: number }): unknown;
}

let current: Platform | undefined;

export function setPlatform(chosen: Platform): void {
  current = chosen;
}

export function platform(): Platform {
  if (current) return current;
  throw new Error('No platform is set. Import "var-bounds" or "var-bounds/browser".');
}

/** The result of `work`, and the time spent on it. */
export function cpuTimed<T>(work: () => T): { result: T; seconds: number } {
  const start = platform().cpuSeconds();
  const result = work();
  return { result, seconds: Math.round(1e6 * (platform().cpuSeconds() - start)) / 1e6 };
}
