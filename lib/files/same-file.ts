import { statSync } from "node:fs";
import { resolve } from "node:path";

function identity(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    // Some network drives give all their files the number 0.
    return ino === 0n ? undefined : `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Whether two paths name one file or folder, now or once it is made. Links are followed. */
export function isSameFile(a: string, b: string, system: string = process.platform): boolean {
  const [first, second] = [a, b].map(identity);
  if (first && second) return first === second;
  const ignoresCase = system === "win32" || system === "darwin";
  const spelling = (path: string): string =>
    ignoresCase ? resolve(path).normalize().toLowerCase() : resolve(path);
  return spelling(a) === spelling(b);
}
