import { type ChildProcess, spawn } from "node:child_process";
import { createHmac, randomUUID } from "node:crypto";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- whatever the kernel sends
export type Message = { type: string; parent: string; content: any };

export async function freePorts(count: number) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

function parse(frames: Buffer[]): Message {
  const [header, parent, , content] = frames.slice(-4).map((frame) => JSON.parse(String(frame)));
  return { type: header.msg_type, parent: parent.msg_id, content };
}

/** Starts a kernel and speaks Jupyter's protocol to it. The connection file ends its arguments. */
export function connectKernel(args: string[], cwd: string, scratch: string) {
  const start = (file: string) =>
    spawn(process.execPath, [...args, file], { cwd, stdio: "ignore" });
  return connectTo(start, scratch);
}

export type Kernel = Awaited<ReturnType<typeof connectTo>>;

/** The same for any way of starting a kernel. The connection file is written into `scratch`. */
export async function connectTo(start: (connectionFile: string) => ChildProcess, scratch: string) {
  const [shell_port, iopub_port, stdin_port, control_port, hb_port] = await freePorts(5);
  const ports = { shell_port, iopub_port, stdin_port, control_port, hb_port };
  const [key, file] = [randomUUID(), join(scratch, "connection.json")];
  writeFileSync(file, JSON.stringify({ ...ports, key, transport: "tcp", ip: "127.0.0.1" }));
  const kernel = start(file);
  const exited = once(kernel, "exit");

  const [shell, control, heartbeat] = [shell_port, control_port, hb_port].map((port) => {
    const socket = new Dealer({ linger: 0 });
    socket.connect(`tcp://127.0.0.1:${port}`);
    return socket;
  });
  const iopub = new Subscriber();
  iopub.connect(`tcp://127.0.0.1:${iopub_port}`);
  iopub.subscribe();

  async function request(msg_type: string, content: object, socket = shell, secret: string = key) {
    const msg_id = randomUUID();
    const parts = [{ msg_id, msg_type }, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", secret).update(parts.join("")).digest("hex");
    await socket.send(["<IDS|MSG>", signature, ...parts]);
    return msg_id;
  }

  // What is published before the subscription arrives is lost, so ask until an answer is heard.
  while (!iopub.readable) {
    await request("kernel_info_request", {});
    await shell.receive();
    await sleep(50);
  }

  async function collect(id: string, watch?: (message: Message) => void) {
    const outputs: Message[] = [];
    for (;;) {
      const message = parse(await iopub.receive());
      if (message.parent !== id) continue;
      if (message.content.execution_state === "idle") break;
      if (["status", "execute_input"].includes(message.type)) continue;
      outputs.push(message);
      watch?.(message);
    }
    let answer: Message;
    do answer = parse(await shell.receive());
    while (answer.parent !== id);
    const { type, content: reply } = answer;
    const texts = outputs.map(({ type, content }) =>
      type === "execute_result"
        ? `${content.data["text/plain"]}\n`
        : (content.text ?? content.traceback?.join("\n") ?? ""),
    );
    return { type, status: reply.status, reply, outputs, text: texts.join("") };
  }

  return {
    request,
    /** Waits for all that answers a request. `watch` sees each output as it arrives. */
    collect,
    /** Runs a cell until the kernel is idle. */
    async execute(code: string, watch?: (message: Message) => void) {
      const answer = await collect(await request("execute_request", { code }), watch);
      // For 200 ms after an error, tslab's own kernel takes requests to be queued behind it.
      if (answer.status !== "ok" && !answer.reply.ename) await sleep(500);
      return answer;
    },
    interrupt: () => kernel.kill("SIGINT"),
    /** Sends a request on the control channel, and waits for its reply. */
    async control(type: string, content: object = {}) {
      await request(type, content, control);
      return parse(await control.receive());
    },
    async ping(text: string) {
      await heartbeat.send(["", text]);
      return String((await heartbeat.receive()).at(-1));
    },
    /** The process's exit status and signal, once it has ended. */
    exited,
    close() {
      kernel.kill("SIGKILL");
      for (const socket of [shell, control, heartbeat, iopub]) socket.close();
    },
  };
}
