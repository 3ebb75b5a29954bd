import { isTimeOfDay } from "../cells/dates";
import { wholeNumber } from "../cells/numbers";
import type { Column } from "./columns";
import type { Frame } from "./frame";
import { symbolRank } from "./headings";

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
    if (content === "empty" || !(isHeaded || repeats > 0)) return false;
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
    .find(({ index, heading }) => {
      const symbols = body.map(({ cells }) => cells[index] ?? "");
      const count = new Set(symbols).size;
      if (count === 1)
        return symbolRank(heading) < Infinity && symbols[0] !== "" && repeats < days.length / 4;
      const repeatsLeft = days.length - new Set(symbols.map((symbol, i) => days[i] + symbol)).size;
      return count <= body.length / 2 && repeatsLeft <= repeats / 2;
    });
}
