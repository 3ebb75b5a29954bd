// A page opened from disk may neither fetch a file nor start a worker from one. So it carries its
// larger scripts as packed text, unpacks each on first use, and starts its workers from a Blob.

export interface PageWorker<Reply = never> {
  onmessage: (event: { data: Reply }) => void;
  onerror: (event: { message?: string }) => void;
  postMessage(message: unknown, transfer?: unknown[]): void;
  terminate(): void;
}

declare const Worker: new (url: string) => PageWorker;

/** What sliders and edited cells compute with. */
export interface Engine {
  /** Names the build of the library. */
  version: string;
  startWorker<Reply>(): Promise<PageWorker<Reply>>;
}

export const NO_WORKER = "The browser would not start a worker.";

/** The text of a script that `packedScript` has packed. */
export function unpackScript(packed: string): Promise<string> {
  const binary = atob(packed);
  const bytes = new Uint8Array(binary.length).map((_, k) => binary.charCodeAt(k));
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).text();
}

export function makeEngine(packedThread: string, version: string): Engine {
  let url: Promise<string> | undefined;
  const address = (source: string): string =>
    URL.createObjectURL(new Blob([source, "\nbundle.serve();"], { type: "text/javascript" }));
  return {
    version,
    startWorker: async <Reply>() =>
      new Worker(await (url ??= unpackScript(packedThread).then(address))) as PageWorker<Reply>,
  };
}
