import { hasTag, type Notebook, type Output } from "../lib/notebook/ipynb";
import { PLOTLY_TYPE } from "../lib/notebook/plain-figure";
import { withoutSliders } from "../lib/notebook/sliders/output";

export const MOST_COMMITTED_BYTES = 500_000;

/** A figure becomes its image. */
function staticOutput(output: Output): Output {
  if (!("data" in output && PLOTLY_TYPE in output.data)) return output;
  const { "image/svg+xml": svg, "text/plain": text } = output.data;
  return { ...output, data: { "image/svg+xml": svg, "text/plain": text } };
}

/** An executed notebook as the repository keeps it: static figures, and nothing about the run. */
export function committedForm(executed: Notebook): Notebook {
  const { kernelspec, language_info } = executed.metadata;
  const cells = executed.cells.map((cell) =>
    cell.outputs
      ? { ...cell, outputs: cell.outputs.flatMap(withoutSliders).map(staticOutput) }
      : cell,
  );
  return { ...executed, cells, metadata: { kernelspec, language_info } };
}

/** The numbers, from 1, of the cells that differ. A cell tagged `timing` may differ in its text. */
export function staleCells(committed: Notebook, fresh: Notebook): number[] {
  const [before, after] = [committed, fresh].map(({ cells }) =>
    cells.map((cell) => {
      const results = cell.outputs?.map((output) => {
        const forms = output.output_type === "stream" ? { text: output.text } : output.data;
        return hasTag(cell, "timing") ? Object.keys(forms).sort() : Object.entries(forms).sort();
      });
      return JSON.stringify([cell.source, cell.execution_count, results]);
    }),
  );
  const longer = before.length > after.length ? before : after;
  return longer.flatMap((_, i) => (before[i] === after[i] ? [] : [i + 1]));
}
