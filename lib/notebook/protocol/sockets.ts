// The main thread's side of sockets.worker.ts.
import { writeSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { packagePath } from "../../platform/package-files";
import { requireFromOurTslab } from "../tslab/modules";
import { allowStops } from "./stop-cell";
import type { Answer, Origin, Request } from "./wire";

export interface SocketsData {
  connectionFile: string;
  stopState: Int32Array;
  /** How many answers the thread has sent. */
  sentCount: Int32Array;
  /** 1 once the thread has closed its sockets. */
  isClosed: Int32Array;
}

export type Notice = Request | "interrupt" | "exit";

/** Sends a reply back on its request's channel, and any other type of message to all who listen. */
export type Send = (origin: Origin, type: string, content: object) => void;

export interface Listeners {
  onRequest(request: Request): void;
  /** `stack` tells where a busy cell was stopped, if one was. */
  onInterrupt(stack?: string): void;
}

/** A loop of outputs waits here, so that an interrupt does not queue behind millions of them. */
const MOST_UNSENT = 1000;
const CLOSING_MS = 1000;

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

/** Opens the sockets that Jupyter's connection file names. No listener is called in this turn. */
export function openSockets(connectionFile: string, { onRequest, onInterrupt }: Listeners): Send {
  const [stopState, sentCount, isClosed] = [sharedNumber(), sharedNumber(), sharedNumber()];
  const workerData: SocketsData = { connectionFile, stopState, sentCount, isClosed };
  const takeInterrupt = allowStops(stopState, onInterrupt);
  // Node unloads an addon with the last thread that uses it, and on Windows zeromq then crashes.
  requireFromOurTslab()("zeromq");
  const thread = new Worker(packagePath("dist", "workers", "sockets.js"), { workerData })
    .on("message", (notice: Notice) => {
      if (notice === "exit") process.exit();
      // The timer lets a cell that has just been asked for start first.
      else if (notice === "interrupt") setTimeout(takeInterrupt);
      else onRequest(notice);
    })
    .on("error", ({ message }) => {
      writeSync(2, `The var-bounds kernel cannot serve ${connectionFile}: ${message}\n`);
      process.exit(1);
    });
  // zeromq aborts the process if its thread is ended while a socket still listens.
  process.on("exit", () => {
    thread.postMessage("close");
    Atomics.wait(isClosed, 0, 0, CLOSING_MS);
  });

  let posted = 0;
  return (origin, type, content) => {
    thread.postMessage({ origin, type, content: JSON.stringify(content) } satisfies Answer);
    posted = (posted + 1) | 0;
    const sent = Atomics.load(sentCount, 0);
    if (((posted - sent) | 0) > MOST_UNSENT) Atomics.wait(sentCount, 0, sent);
  };
}
