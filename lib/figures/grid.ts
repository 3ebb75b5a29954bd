import { drawAxis, LABEL_DEPTH, type DrawnAxis } from "./axis";
import type { Mark } from "./marks/mark";
import { fitScale, type Axis } from "./scale";
import type { Text } from "./text";

export interface Panel {
  readonly title?: Text;
  /** Drawn in order, the first at the back. */
  readonly marks: readonly Mark[];
  /** What this panel changes in the figure's axes. A `label` here is drawn at this panel. */
  readonly x?: Axis;
  readonly y?: Axis;
}

export interface Grid {
  /** Row by row. */
  readonly panels: readonly Panel[];
  readonly columns: number;
  /** The axes of every panel. Their labels are drawn once, for the whole grid. */
  readonly x: Axis;
  readonly y: Axis;
}

/** One direction's axes, and the pixels that they need before the first panel and between two. */
export interface GridAxes {
  readonly axes: DrawnAxis[];
  readonly outer: number;
  readonly inner: number;
}

/** Fits each panel's axis to its own marks and those of the panels that it is shared with. */
export function gridAxes(direction: "x" | "y", grid: Grid, length: number): GridAxes {
  const { panels, columns } = grid;
  const { label, shared = false, ...common } = grid[direction];
  const family = (k: number): number =>
    ({ true: 0, false: k, row: Math.floor(k / columns), column: k % columns })[
      `${shared}` as const
    ];
  const axes = panels.map((panel, k) => {
    const axis = { ...common, ...panel[direction] };
    const marks = panels.flatMap((other, i) => (family(i) === family(k) ? other.marks : []));
    const scale = fitScale(
      axis,
      marks.map((mark) => mark[direction]),
    );
    const bare = direction === "y" && k % columns > 0 && family(k - 1) === family(k) && !panel.y;
    return drawAxis(direction, axis, scale, { length, bare });
  });
  return withRoom(direction, axes, columns, Boolean(label));
}

/** The axes of a grid, with the room that they and their common label need. */
export function withRoom(
  direction: "x" | "y",
  axes: DrawnAxis[],
  columns: number,
  hasLabel: boolean,
): GridAxes {
  const atEdge = (k: number): boolean =>
    direction === "y" ? k % columns === 0 : k + columns >= axes.length;
  const deepest = (edge: boolean): number =>
    axes.reduce((most, { depth }, k) => (atEdge(k) === edge ? Math.max(most, depth) : most), 0);
  return { axes, outer: deepest(true) + (hasLabel ? LABEL_DEPTH : 0), inner: deepest(false) };
}

/** The ends of the `index`th of `count` equal parts with gaps between, as shares of the whole. */
export function domain(index: number, count: number, gap: number): [number, number] {
  const usedGap = Math.min(gap, 0.7 / count);
  const size = (1 - usedGap * (count - 1)) / count;
  const start = index * (size + usedGap);
  return [Number(start.toFixed(5)), Number((start + size).toFixed(5))];
}
