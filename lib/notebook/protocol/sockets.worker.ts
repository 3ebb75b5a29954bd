// The kernel's second thread. It keeps Jupyter's sockets, so that the stop button, a shutdown and
// the heartbeat are heard while a cell has the main thread. All other requests it passes on.
import { readFileSync, writeSync } from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { requireFromOurTslab } from "../tslab/modules";
import { cellStopper } from "./stop-cell";
import type { Notice, SocketsData } from "./sockets";
import { onJupyterEnd } from "./watch-jupyter";
import { type Answer, type Channel, type Connection, decode, encode, type Origin } from "./wire";

interface Socket extends AsyncIterable<Buffer[]> {
  bind(address: string): Promise<void>;
  send(frames: unknown[]): Promise<void>;
  close(): void;
}

/** Longer than the stopper's patience, so that it is only a cell in native code that is killed. */
const KILL_AFTER_MS = 5000;

// A socket with no timeout never defers a send, and one with no high-water mark drops nothing.
const SOCKET_OPTIONS = { sendTimeout: 0, sendHighWaterMark: 0, linger: 500 };

const { connectionFile, stopState, sentCount, isClosed } = workerData as SocketsData;
const connection: Connection = JSON.parse(readFileSync(connectionFile, "utf8"));
const { Publisher, Reply, Router } = requireFromOurTslab()("zeromq");
const sockets: Record<Channel, Socket> = {
  iopub: new Publisher(SOCKET_OPTIONS),
  shell: new Router(SOCKET_OPTIONS),
  control: new Router(SOCKET_OPTIONS),
  stdin: new Router(SOCKET_OPTIONS),
  hb: new Reply(SOCKET_OPTIONS),
};
let isOpen = true;

const tell = (notice: Notice): void => parentPort!.postMessage(notice);
const stopCell = cellStopper(stopState, () => tell("interrupt"));

/** This thread's console would wait for the main thread, and then write into a cell. */
function log(what: string, error: unknown): void {
  writeSync(2, `The var-bounds kernel ${what}: ${(error as Error).message}.\n`);
}

function send(answer: Answer): void {
  if (!isOpen) return;
  const socket = sockets[answer.type.endsWith("_reply") ? answer.origin.channel : "iopub"];
  socket.send(encode(answer, connection)).catch((error) => log("lost a message", error));
}

function answerAtOnce(origin: Origin, type: string, content: object): void {
  send({ origin, type: "status", content: '{"execution_state":"busy"}' });
  send({ origin, type, content: JSON.stringify({ status: "ok", ...content }) });
  send({ origin, type: "status", content: '{"execution_state":"idle"}' });
}

function close(): void {
  isOpen = false;
  for (const socket of Object.values(sockets)) socket.close();
  // zeromq finishes closing in the turn after this one.
  setTimeout(() => {
    Atomics.store(isClosed, 0, 1);
    Atomics.notify(isClosed, 0);
  });
}

function end(): void {
  setTimeout(() => process.kill(process.pid, "SIGKILL"), KILL_AFTER_MS);
  void stopCell().then(() => tell("exit"));
}

// The protocol has interrupts on the control channel, but some versions of VS Code use the shell's.
function receive(frames: Buffer[], channel: Channel): void {
  const request = decode(frames, channel, connection);
  const { origin, content } = request;
  if (origin.header.msg_type === "interrupt_request") {
    void stopCell();
    answerAtOnce(origin, "interrupt_reply", {});
  } else if (origin.header.msg_type === "shutdown_request") {
    answerAtOnce(origin, "shutdown_reply", { restart: Boolean(content.restart) });
    end();
  } else tell(request);
}

async function serve(channel: Channel): Promise<void> {
  const { transport, ip } = connection;
  const socket = sockets[channel];
  const port = connection[`${channel}_port`];
  await socket.bind(`${transport}://${ip}${transport === "ipc" ? "-" : ":"}${port}`);
  if (channel === "iopub" || channel === "stdin") return;
  for await (const frames of socket) {
    try {
      if (channel === "hb") await socket.send(frames);
      else receive(frames, channel);
    } catch (error) {
      log("ignored a message", error);
    }
  }
}

async function start(): Promise<void> {
  // A socket that is still being bound refuses to send.
  await serve("iopub");
  onJupyterEnd(end);
  await Promise.all((["shell", "control", "stdin", "hb"] as const).map(serve));
}

parentPort!.on("message", (answer: Answer | "close") => {
  if (answer === "close") return close();
  send(answer);
  Atomics.add(sentCount, 0, 1);
  Atomics.notify(sentCount, 0);
});
void start();
