import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { isTimeOfDay } from "../cells/dates";
import { wholeNumber } from "../cells/numbers";
import { placeOf } from "../formats/grid";
import { clipped, listed, optionHint } from "../../core/support/wording";
import type { Column } from "./columns";
import type { Frame } from "./frame";
import { keyOf, symbolRank } from "./headings";
import type { Label } from "./labels";

/**
 * The column that names each row's series, if the table is a long one: where dates repeat, the one
 * that tells the repeats apart, and else one that is headed as symbols are.
 */
export function symbolColumn(
  { body }: Frame,
  columns: Column[],
  days: string[],
): Column | undefined {
  const repeats = days.length - new Set(days).size;
  const isCandidate = ({ index, content, heading }: Column): boolean => {
    const isHeaded = symbolRank(heading) < Infinity;
    if (content === "empty" || content === "flags" || !(isHeaded || repeats > 0)) return false;
    if (content === "text") return !isTimeOfDay(body[0].cells[index]);
    const isCode =
      body.some(({ cells }) => typeof cells[index] === "string" && /[a-z]/i.test(cells[index])) ||
      body.every(({ cells }) => wholeNumber(cells[index]) >= 0);
    return (
      isHeaded &&
      isCode &&
      columns.some((other) => other.index !== index && other.content === "numbers")
    );
  };
  const rank = ({ heading }: Column): number => Math.min(symbolRank(heading), 1000);
  return columns
    .filter(isCandidate)
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, 10)
    .find(({ index, heading, content }) => {
      const symbols = body.map(({ cells }) => cells[index] ?? "");
      const count = new Set(symbols).size;
      if (count === 1)
        return (
          content === "text" &&
          namesOneStock(heading) &&
          symbols[0] !== "" &&
          repeats < days.length / 4
        );
      const repeatsLeft = days.length - new Set(symbols.map((symbol, i) => days[i] + symbol)).size;
      return count <= body.length / 2 && repeatsLeft <= repeats / 2;
    });
}

/** One value all the way down under "Series" or "Item" is more often a class than a name. */
function namesOneStock(heading: string): boolean {
  return symbolRank(heading) < Infinity && !/^(?:series|variable|item)$/i.test(heading);
}

/** The rows of each series in a long table. */
export function rowsBySymbol(
  frame: Frame,
  symbols: Column,
  chosen: Label[],
  days: string[],
): Map<string, number[]> {
  const { grid, body, log } = frame;
  const heading = clipped(symbols.heading || `column ${symbols.index + 1}`);
  if (chosen.length > 1) {
    const headings = listed(chosen.map(({ column }) => column.heading));
    throw new OpenQuestion(
      `${grid.source} has a row for each date and ${heading}, and several values in it: ${headings}. Choose one with ${optionHint("field", "HEADING")}.`,
      ...chosen.map(({ column }) => ({ field: column.heading })),
    );
  }
  log.decisions.push(`The table is a long one, with the series named under ${heading}.`);
  const rows = new Map<string, number[]>();
  body.forEach((row, i) => {
    const symbol = `${row.cells[symbols.index] ?? ""}`;
    if (symbol === "") throw new InputError(`${placeOf(grid, row)} has no name under ${heading}.`);
    if (!rows.get(symbol)?.push(i)) rows.set(symbol, [i]);
  });
  requireOneSpelling(frame, rows, days);
  return rows;
}

/** Names that differ only in case or punctuation, and never share a day, are one series mistyped. */
function requireOneSpelling(
  { grid, body }: Frame,
  rows: Map<string, number[]>,
  days: string[],
): void {
  const seen = new Map<string, { symbol: string; days: Set<string> }>();
  const largestFirst = [...rows].sort(([, a], [, b]) => b.length - a.length);
  for (const [symbol, own] of largestFirst) {
    const twin = seen.get(keyOf(symbol));
    if (!twin) seen.set(keyOf(symbol), { symbol, days: new Set(own.map((i) => days[i])) });
    else if (!own.some((i) => twin.days.has(days[i]))) {
      throw new InputError(
        `${placeOf(grid, body[own[0]])}: "${clipped(symbol)}" is spelt "${clipped(twin.symbol)}" elsewhere. Use one spelling for each series.`,
      );
    }
  }
}
