import { OpenQuestion } from "../../core/support/open-question";
import { isNumber } from "../cells/numbers";
import { type Grid, sampleOf, widthOf } from "../formats/grid";
import { listed, optionHint } from "../../core/support/wording";
import { type DateColumn, findDateColumns } from "./date-columns";
import { isPlainDateHeading } from "./headings";
import type { ReadOptions } from "./options";

/** A part of a grid that has one column of dates, or none. */
export interface Block {
  readonly grid: Grid;
  readonly dates?: DateColumn;
}

/** The grid as one block, or as several where series stand side by side, each with its own dates. */
export function blocksOf(grid: Grid, options: ReadOptions): Block[] {
  if (options.dateColumn === "none") return [{ grid }];
  const found = findDateColumns(grid, options);
  if (found.length < 2) return [{ grid, dates: found[0] }];
  const sample = sampleOf(grid.rows);
  const headings = found.map(({ index, read }) => {
    const first = sample.findIndex(read);
    return `${sample.slice(0, first).findLast(({ cells }) => cells[index])?.cells[index] ?? ""}`;
  });
  const indices = new Set(found.map(({ index }) => index));
  const leadsNumbers = ({ index }: DateColumn): boolean =>
    !indices.has(index + 1) && sample.some(({ cells }) => isNumber(cells[index + 1]));
  const areAlike = new Set(headings.map((heading) => heading.replace(/[^\p{L}]/gu, ""))).size === 1;
  const agree = (): boolean =>
    grid.rows.every((row) => new Set(found.map(({ read }) => read(row)?.dmy)).size === 1);
  if (found.every(leadsNumbers) && (areAlike || !agree())) return sideBySide(grid, found);
  const plain = found.filter((_, k) => isPlainDateHeading(headings[k]));
  if (plain.length === 1 || agree()) return [{ grid, dates: plain[0] ?? found[0] }];
  throw new OpenQuestion(
    `${grid.source} has several columns of dates: ${listed(headings)}. Choose one with ${optionHint("dateColumn", "HEADING")}.`,
    ...headings.filter(Boolean).map((dateColumn) => ({ dateColumn })),
  );
}

function sideBySide(grid: Grid, found: DateColumn[]): Block[] {
  return found.map(({ index }, k) => {
    const rows = grid.rows
      .map(({ line, cells }) => ({
        line,
        cells: cells.slice(k === 0 ? 0 : index, found[k + 1]?.index),
      }))
      .filter((row) => widthOf([row]) > 0);
    const part = { ...grid, rows };
    return { grid: part, dates: findDateColumns(part)[0] };
  });
}
