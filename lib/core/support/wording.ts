import { platform } from "./platform";
import { posixWord, windowsWord } from "./shell-words";

const MOST_LISTED = 6;
const LONGEST_NAME = 60;

/** A file's text, cut to a length that suits a message. */
export function clipped(text: string | number): string {
  const whole = String(text);
  return whole.length > LONGEST_NAME ? `${whole.slice(0, LONGEST_NAME)}…` : whole;
}

/** "A, B, C", or the first few "and 12 more". */
export function listed(items: readonly (string | number)[], most = MOST_LISTED): string {
  const shown = items.slice(0, most).map(clipped).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** "1 row", "2 rows". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString("en")} ${count === 1 ? noun : plural}`;
}

/** A word as a shell must be given it, so that a user's text stays text when it is pasted. */
export function shellWord(text: string): string {
  return platform().hasWindowsShell ? windowsWord(text) : posixWord(text);
}

/** "--date-order" for dateOrder. */
export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** How to give an option, on the command line and in code. */
export function optionHint(option: string, ...values: string[]): string {
  const flags = values.map((value) => `${flagOf(option)} ${shellWord(value)}`);
  return `${flags.join(" or ")} (in code, the option ${option})`;
}
