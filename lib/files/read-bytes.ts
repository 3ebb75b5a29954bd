import { createReadStream, promises } from "node:fs";
import { requireThat } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { megabytes, MOST_BYTES, tooLarge } from "./limits";
import { unpacked } from "./packing/unpack";

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder, not a file",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
};

/** A data file's bytes, unpacked if it is packed. Nothing past the size limit is ever held. */
export async function readBytes(path: string): Promise<Buffer> {
  requireThat(typeof path === "string" && path !== "", "path", "be the path of a file", path);
  try {
    const file = await promises.stat(path);
    if (file.size > MOST_BYTES) throw tooLarge(path, `it has ${megabytes(file.size)}`);
    const bytes = await (file.isFile()
      ? promises.readFile(path)
      : collect(path, createReadStream(path)));
    return await unpacked(path, bytes);
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    const { code = "", message } = cause as NodeJS.ErrnoException;
    throw new InputError(`${path} cannot be read: ${REASONS[code] ?? message}.`, { cause });
  }
}

/** All the bytes of a stream whose length is not known beforehand. */
export async function collect(source: string, stream: AsyncIterable<Uint8Array>): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    if (size > MOST_BYTES) throw tooLarge(source, "it goes on past that");
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
