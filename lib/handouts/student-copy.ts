import {
  type CellDraft,
  codeCell,
  hasTag,
  type Notebook,
  notebookFromCells,
} from "../notebook/ipynb";

function isSolution(cell?: CellDraft): boolean {
  return cell !== undefined && hasTag(cell, "solution");
}

/** Every cell keeps its place, but no solution runs. */
export function withSolutionsSkipped(notebook: Notebook): Notebook {
  const cells = notebook.cells.map((cell) =>
    isSolution(cell) ? { ...cell, cell_type: "raw" as const } : cell,
  );
  return { ...notebook, cells };
}

/** Drops the solutions. Where a run of them has code in the `source`, one empty cell takes its place. */
export function withoutSolutions(executed: Notebook, source: Notebook): Notebook {
  let hasCode = false;
  const cells = executed.cells.flatMap((cell, k): CellDraft[] => {
    hasCode = isSolution(cell) && (hasCode || source.cells[k].cell_type === "code");
    if (!isSolution(cell)) return [cell];
    return hasCode && !isSolution(source.cells[k + 1]) ? [codeCell("", ["answer"])] : [];
  });
  return notebookFromCells(cells, executed.metadata);
}
