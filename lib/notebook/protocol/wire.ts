// Jupyter's messages as they cross a socket, by version 5.3 of its protocol: the sender's address,
// a delimiter, a signature, and four JSON texts.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

/** What Jupyter writes into a kernel's connection file. */
export type Connection = Record<`${Channel}_port`, number> & {
  transport: string;
  ip: string;
  /** An empty key turns signing off. */
  key: string;
  signature_scheme?: string;
};

export type Channel = "shell" | "control" | "iopub" | "stdin" | "hb";

/** What an answer needs to know of its request. It is plain data, to pass between threads. */
export interface Origin {
  channel: Channel;
  /** The frames that route a reply to the sender, in hexadecimal. */
  address: string[];
  header: { msg_type: string; session?: string; username?: string };
}

export interface Request {
  origin: Origin;
  content: Record<string, unknown>;
}

export interface Answer {
  origin: Origin;
  type: string;
  /** As JSON. */
  content: string;
}

const DELIMITER = "<IDS|MSG>";

function signature(texts: (string | Buffer)[], connection: Connection): Buffer {
  const { key, signature_scheme = "hmac-sha256" } = connection;
  if (!key) return Buffer.alloc(0);
  const hmac = createHmac(signature_scheme.replace(/^hmac-/, ""), key);
  for (const text of texts) hmac.update(text);
  return Buffer.from(hmac.digest("hex"));
}

/** Throws unless the frames are a message, signed with the connection's key. */
export function decode(frames: Buffer[], channel: Channel, connection: Connection): Request {
  const at = frames.findIndex((frame) => frame.toString() === DELIMITER);
  const [given, ...texts] = frames.slice(at + 1, at + 6);
  if (at < 0 || texts.length < 4) throw new Error("it is incomplete");
  const wanted = signature(texts, connection);
  const isSigned = given.length === wanted.length && timingSafeEqual(given, wanted);
  if (connection.key && !isSigned) throw new Error("its signature is wrong");
  const [header, , , content] = texts.map((text) => JSON.parse(text.toString()));
  if (typeof header?.msg_type !== "string") throw new Error("it has no type");
  const address = frames.slice(0, at).map((frame) => frame.toString("hex"));
  return { origin: { channel, address, header }, content: content ?? {} };
}

export function encode(answer: Answer, connection: Connection): (string | Buffer)[] {
  const { address, header: parent } = answer.origin;
  const header = {
    msg_id: randomUUID(),
    msg_type: answer.type,
    session: parent.session,
    username: parent.username,
    date: new Date().toISOString(),
    version: "5.3",
  };
  const texts = [JSON.stringify(header), JSON.stringify(parent), "{}", answer.content];
  const route = address.map((frame) => Buffer.from(frame, "hex"));
  return [...route, DELIMITER, signature(texts, connection), ...texts];
}
