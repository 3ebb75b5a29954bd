import { InputError } from "../../support/errors";
import { isMissing } from "../cells/missing";
import { type DecimalMark, parseNumber } from "../cells/numbers";
import { type GridCell, type GridRow, placeOf } from "../formats/grid";
import { clipped, optionHint } from "../wording";
import type { Column } from "./columns";
import type { Frame } from "./frame";

const ENOUGH_VOTES = 100;

interface Evidence {
  /** How many cells are numbers under this mark alone. */
  readonly votes: Record<DecimalMark, number>;
  /** A cell, such as 1,234, that is a different number under each. */
  doubt?: { row: GridRow; cell: string };
}

/** The file's decimal mark, as the `used` columns show it, or failing that the other ones. */
export function decimalMark(frame: Frame, used: Column[], all: Column[]): DecimalMark {
  const { votes, doubt } = evidence(frame, used);
  const leader = (count: Evidence["votes"]): DecimalMark | undefined =>
    count["."] + count[","] === 0 ? undefined : count[","] > count["."] ? "," : ".";
  const mark = leader(votes) ?? (doubt && leader(evidence(frame, all).votes));
  if (mark === ",") frame.log.decisions.push("The decimal mark is a comma.");
  if (mark || !doubt) return mark ?? ".";
  // Where commas separate, a point is a decimal point.
  if (frame.grid.separator === "," && doubt.cell.includes(".")) return ".";
  const [one, other] = ([".", ","] as const).map((each) => parseNumber(doubt.cell, each));
  throw new InputError(
    `${placeOf(frame.grid, doubt.row)}: "${doubt.cell}" is ambiguous: it could be ${one} or ${other}, and no number in the file settles it. Give the decimal mark with ${optionHint("decimal", ".", ",")}.`,
  );
}

function evidence({ body }: Frame, columns: Column[]): Evidence {
  const found: Evidence = { votes: { ".": 0, ",": 0 } };
  for (const row of body) {
    for (const { index } of columns) {
      const cell = row.cells[index];
      if (typeof cell !== "string" || !/[.,]/.test(cell)) continue;
      const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
      if (withPoint === withComma) continue;
      if (withComma === undefined) found.votes["."]++;
      else if (withPoint === undefined) found.votes[","]++;
      else found.doubt ??= { row, cell };
    }
    if (found.votes["."] + found.votes[","] >= ENOUGH_VOTES) break;
  }
  return found;
}

/** A function that reads one column of some rows as numbers, with `NaN` for the missing ones. */
export function numberReader(
  { grid }: Frame,
  decimal: DecimalMark,
  missing: readonly GridCell[] = [],
): (rows: readonly GridRow[], column: Column, name: string) => Float64Array {
  const marks = new Set(missing.map((mark) => `${mark}`.toLowerCase()));
  const markedNumbers = new Set(
    missing.map((mark) => parseNumber(mark, ".") ?? parseNumber(mark, ",")),
  );
  const read = (row: GridRow, index: number, name: string): number => {
    const cell = row.cells[index] ?? "";
    const value = parseNumber(cell, decimal);
    if (value !== undefined) return markedNumbers.has(value) ? NaN : value;
    if (isMissing(cell) || marks.has(`${cell}`.toLowerCase())) return NaN;
    const advice =
      parseNumber(cell, decimal === "." ? "," : ".") === undefined
        ? `. If it marks a missing value, say so with ${optionHint("missing", clipped(cell))}`
        : ` with the decimal mark "${decimal}"`;
    throw new InputError(
      `${placeOf(grid, row)}, ${grid.unit === "column" ? "row" : "column"} ${clipped(name)}: "${clipped(cell)}" is not a number${advice}.`,
    );
  };
  return (rows, { index }, name) =>
    new Float64Array(rows.length).map((_, i) => read(rows[i], index, name));
}
