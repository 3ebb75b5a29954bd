// Windows refuses to replace, change or delete a file that another program has open. A virus scanner
// or a syncing folder opens each new file for a moment; Excel keeps its own until it is closed.

const PAUSES_MS = [10, 20, 40, 80, 160, 320, 640];

function isHeld(error: unknown, system: string): boolean {
  const { code = "" } = error as NodeJS.ErrnoException;
  return system === "win32" && ["EBUSY", "EPERM", "EACCES"].includes(code);
}

/** Makes a change to a file, and on Windows tries for a second while another program holds it. */
export function whenFree(change: () => void, system: string = process.platform): void {
  for (const pause of PAUSES_MS) {
    try {
      return change();
    } catch (error) {
      if (!isHeld(error, system)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  change();
}

/** Why a file cannot be written, with the likely cure. */
export function writeFault(
  path: string,
  error: unknown,
  system: string = process.platform,
): string {
  const cure = isHeld(error, system) ? ". If another program has it open, close it there." : "";
  return `${path} cannot be written: ${(error as Error).message}${cure}`;
}
