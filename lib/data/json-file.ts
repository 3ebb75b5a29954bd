import { requireInteger } from "../support/checks";
import { InputError } from "../support/errors";

/** Runs a reader, and puts the file's name in front of any complaint about its content. */
export function naming<T>(source: string, read: () => T): T {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof InputError)) throw cause;
    throw new InputError(`${source}: ${cause.message}`, { cause });
  }
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The object in a JSON file of ours. No version means 1, and a newer one is refused. */
export function parseVersioned(text: string, newest: number): Record<string, unknown> {
  const content = parseJson(text);
  if (!isRecord(content)) throw new InputError("the file must hold one JSON object, { … }.");
  const { version = 1 } = content as { version?: number };
  requireInteger("version", version, 1);
  if (version > newest) {
    throw new InputError(
      `the file has version ${version}, but this var-bounds reads up to version ${newest}. Update var-bounds.`,
    );
  }
  return content;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    const reason = (cause as Error).message.replace(
      /(?:in JSON )?at position (\d+).*/,
      (_, position) => `on line ${text.slice(0, Number(position)).split(/\r\n?|\n/).length}`,
    );
    throw new InputError(`this is not valid JSON: ${reason}.`, { cause });
  }
}
