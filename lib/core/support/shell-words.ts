// A suggested command holds the user's file names and headings, and is pasted into a shell. Each
// function here writes one word so that its shell passes it on as it is, and runs no part of it.

/** For sh, bash and zsh. */
export function posixWord(text: string): string {
  if (/^(?!=)[\w,./:=+-]{2,}$|^\w$/.test(text)) return text;
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", "'\\''")}'` : `"${text}"`;
}

/** What PowerShell or cmd.exe replaces even between double quotes: $name, $(…) and %name%. */
const VARIABLE = /\$[\p{L}\p{N}_?^$:{(]|%[\p{L}_][^%]*%/u;

function doubleQuoted(text: string): string {
  // A program reads backslashes before a quote in pairs.
  const paired = text.replace(/(?<!\\)\\+(?="|$)/g, "$&$&");
  // PowerShell takes curly quotes for quotes, and a backtick for an escape.
  return `"${paired.replace(/["“”„`]/g, "$&$&")}"`;
}

/**
 * For cmd.exe and PowerShell alike, since nothing tells which of them the user has. They share only
 * double quotes. A `$` or `%` that stands outside them, right before an opening one, is plain in
 * both, but PowerShell joins such pieces only in a word that starts without a quote: US$"m".
 *
 * Where no form suits both, the word is right for PowerShell and harmless in cmd.exe.
 */
export function windowsWord(text: string): string {
  // PowerShell splits a bare word at a comma, and reads 007 and 1kb as numbers.
  if (/^[a-z][\w./:=+-]*$/i.test(text) || (/^-?[\d.]+$/.test(text) && `${+text}` === text))
    return text;
  // A line break would end the command in cmd.exe, and start another.
  const line = text.replace(/\p{Cc}/gu, " ");
  if (!VARIABLE.test(line)) return doubleQuoted(line);
  const [start] = /^[\p{L}\d./\\]*/u.exec(line)!;
  const rest = line.slice(start.length);
  const canJoin = /^[\p{L}\d.$%]/u.test(line) && !start.endsWith("\\") && !/\$\$|"/.test(line);
  if (canJoin) return start + rest.replace(/[^$%]+/g, doubleQuoted);
  return doubleQuoted(line).replaceAll("$", "`$");
}
