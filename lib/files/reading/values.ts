import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { isMissing } from "../cells/missing";
import { type DecimalMark, isNumber, parseNumber, truthValue } from "../cells/numbers";
import { type GridCell, type GridRow, placeOf } from "../formats/grid";
import { clipped, optionHint } from "../../core/support/wording";
import type { Column } from "./columns";
import type { Frame } from "./frame";
import { declaredCodes } from "./missing-codes";

const COMMA_NOTE = "The decimal mark is a comma.";
const ENOUGH_VOTES = 15;

interface Evidence {
  /** The mark that most of the telling cells have, if there are any. */
  readonly mark?: DecimalMark;
  /** A cell, such as 1,234, that is a different number under each. */
  readonly doubt?: { row: GridRow; cell: string };
}

/**
 * A function that gives a column's decimal mark: the one that its own numbers show, else the one on
 * which the other columns agree.
 */
export function decimalMarks(frame: Frame, all: Column[]): (column: Column) => DecimalMark {
  const known = new Map<Column, Evidence>();
  const evidenceOf = (column: Column): Evidence =>
    known.get(column) ?? (known.set(column, evidence(frame, column)).get(column) as Evidence);
  let shown: DecimalMark[] | undefined;
  return (column) => {
    const { mark, doubt } = evidenceOf(column);
    if (mark || !doubt) return mark ?? ".";
    shown ??= [...new Set(all.flatMap((each) => evidenceOf(each).mark ?? []))];
    if (shown.length === 1) return shown[0];
    // Where commas separate, a point is a decimal point.
    if (shown.length === 0 && frame.grid.separator === "," && doubt.cell.includes(".")) return ".";
    const [one, other] = ([".", ","] as const).map((each) => parseNumber(doubt.cell, each));
    throw new OpenQuestion(
      `${placeOf(frame.grid, doubt.row)}: "${doubt.cell}" is ambiguous: it could be ${one} or ${other}, and the other numbers do not settle it. Give the decimal mark with ${optionHint("decimal", ".", ",")}.`,
      ...(frame.grid.separator === ";" ? [",", "."] : [".", ","]).map((decimal) => ({ decimal })),
    );
  };
}

function evidence({ body }: Frame, { index }: Column): Evidence {
  let [points, commas] = [0, 0];
  let doubt: Evidence["doubt"];
  for (const row of body) {
    const cell = row.cells[index];
    if (typeof cell !== "string" || !/[.,．]/.test(cell)) continue;
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    if (withPoint === withComma) continue;
    if (withComma === undefined) points++;
    else if (withPoint === undefined) commas++;
    else doubt ??= { row, cell };
    if (points + commas >= ENOUGH_VOTES) break;
  }
  return { mark: commas > points ? "," : points > 0 ? "." : undefined, doubt };
}

/** A function that reads one column of some rows as numbers, with `NaN` for the missing ones. */
export function numberReader(
  frame: Frame,
  markOf: (column: Column) => DecimalMark,
  given: readonly GridCell[] = [],
): (rows: readonly GridRow[], column: Column, name: string) => Float64Array {
  const { grid, log } = frame;
  const declared = declaredCodes(frame);
  const missing = [...given, ...declared.numbers];
  const marks = new Set([...missing, ...declared.words].map((mark) => `${mark}`.toLowerCase()));
  const markedNumbers = new Set(
    missing.map((mark) => parseNumber(mark, ".") ?? parseNumber(mark, ",")),
  );
  // The code −99.99 may have been given a percent sign with the rest of its column.
  const isMarked = (cell: GridCell, value: number, decimal: DecimalMark): boolean =>
    missing.length > 0 &&
    (markedNumbers.has(value) ||
      (`${cell}`.endsWith("%") &&
        markedNumbers.has(parseNumber(`${cell}`.slice(0, -1).trim(), decimal) ?? NaN)));
  const firstValue = (index: number): GridCell | undefined =>
    frame.body.find(({ cells }) => !isMissing(cells[index]))?.cells[index];
  const read = (row: GridRow, index: number, name: string, decimal: DecimalMark): number => {
    const cell = row.cells[index] ?? "";
    const value = parseNumber(cell, decimal);
    if (value !== undefined) return isMarked(cell, value, decimal) ? NaN : value;
    if (isMissing(cell) || marks.has(`${cell}`.toLowerCase())) return NaN;
    const truth = isNumber(firstValue(index)) ? undefined : truthValue(cell);
    if (truth !== undefined) return truth;
    const fault = `${placeOf(grid, row)}, ${grid.unit === "column" ? "row" : "column"} ${clipped(name)}: "${clipped(cell)}" is not a number`;
    if (isNumber(cell)) throw new InputError(`${fault} with the decimal mark "${decimal}".`);
    const message = `${fault}. If it marks a missing value, say so with ${optionHint("missing", clipped(cell))}.`;
    // A cell with digits is more likely a typo, to be mended in the file.
    const isMark = /^\D{1,20}$/.test(`${cell}`);
    throw isMark ? new OpenQuestion(message, { missing: [cell] }) : new InputError(message);
  };
  return (rows, column, name) => {
    const decimal = markOf(column);
    if (decimal === "," && !log.decisions.includes(COMMA_NOTE)) log.decisions.push(COMMA_NOTE);
    return new Float64Array(rows.length).map((_, i) => read(rows[i], column.index, name, decimal));
  };
}
