// All room is reckoned here, in pixels, so that a browser and the static form agree on it.
import { LABEL_DEPTH, type DrawnAxis } from "./axis";
import type { Layout } from "./figure";
import { domain, type GridAxes } from "./grid";
import { INSET, onPaper, type Heading } from "./heading";
import type { Legend } from "./legend";
import { lineCount, plotlyText, shorten, textWidth, wrapText, type Text } from "./text";
import { FONT_SIZE } from "./theme";

/** What must find a place in a grid of panels. */
export interface Plan {
  readonly head: Heading;
  readonly legend: Legend;
  readonly columns: number;
  /** One for each panel, row by row. */
  readonly titles: readonly (Text | undefined)[];
  /** The two labels that serve all the panels. */
  readonly labels: { readonly x?: Text; readonly y?: Text };
  /** The pixels that the marks need to the right of the panels. */
  readonly rightMargin: number;
  /** The height of a panel's data area, unless `height` sets the figure's. */
  readonly panelHeight: number;
  readonly height?: number;
  /** The panels' axes in one direction, if each is about so long. */
  axes(direction: "x" | "y", length: number): GridAxes;
}

export interface Arrangement {
  readonly layout: Layout;
  readonly xs: readonly DrawnAxis[];
  readonly ys: readonly DrawnAxis[];
  /** That of one panel. */
  readonly size: { readonly width: number; readonly height: number };
}

const EDGE = 8;
const RIGHT_EDGE = 22;
const GAP = 14;

/** What follows "x" or "xaxis" in Plotly's names for the axes of panel `k`. */
export function axisNumber(k: number): string {
  return k === 0 ? "" : String(k + 1);
}

/** The names of our annotations, by which `narrowed` finds them again. */
export const ANNOTATIONS = {
  panel: (k: number): string => `panel ${k + 1}`,
  label: (direction: "x" | "y"): string => `${direction} label`,
};

export function arrange(plan: Plan): Arrangement {
  const { head, legend, columns, panelHeight } = plan;
  const rows = Math.ceil(plan.titles.length / columns);
  const ys = plan.axes("y", plan.height ? (plan.height - 100) / rows - 30 : panelHeight);
  const sides = { l: EDGE + ys.outer, r: Math.max(RIGHT_EDGE, legend.right, plan.rightMargin) };
  const innerWidth = Math.max(head.layout.width - sides.l - sides.r, 40);
  const across = (k: number) => domain(k % columns, columns, (ys.inner + GAP) / innerWidth);
  const panelWidth = across(0)[1] * innerWidth;
  const xs = plan.axes("x", panelWidth);

  const titles = plan.titles.map((title) => title && panelTitle(title, panelWidth + GAP));
  const titleHeight = Math.max(0, ...titles.map((title) => (title ? title.height : 0)));
  const margin = { ...sides, t: head.height + legend.top + titleHeight + EDGE, b: EDGE + xs.outer };
  const rowGap = xs.inner + titleHeight + GAP / 2;
  const naturalHeight = Math.max(rows * (panelHeight + rowGap) - rowGap, legend.height);
  const height = plan.height ?? Math.round(margin.t + naturalHeight + margin.b);
  const innerHeight = Math.max(height - margin.t - margin.b, 40);
  const up = (k: number) => domain(rows - 1 - Math.floor(k / columns), rows, rowGap / innerHeight);

  const layout: Layout = {
    ...head.layout,
    height,
    margin,
    ...legend.layout((titleHeight + 4) / innerHeight, (INSET - margin.l) / innerWidth),
    annotations: [...head.annotations(margin), ...gridLabels(plan.labels, margin)],
  };
  titles.forEach((title, k) => {
    const id = axisNumber(k);
    layout[`xaxis${id}`] = { ...xs.axes[k].layout, domain: across(k), anchor: `y${id}` };
    layout[`yaxis${id}`] = { ...ys.axes[k].layout, domain: up(k), anchor: `x${id}` };
    if (!title) return;
    const place = onPaper((across(k)[0] + across(k)[1]) / 2, up(k)[1], "center", "bottom");
    layout.annotations.push({ name: ANNOTATIONS.panel(k), ...title.words, ...place, yshift: 3 });
  });
  const size = { width: panelWidth, height: (up(0)[1] - up(0)[0]) * innerHeight };
  return { layout, xs: xs.axes, ys: ys.axes, size };
}

/** A panel's title, made smaller and then wrapped until it fits. */
function panelTitle(title: Text, width: number): { words: Layout; height: number } {
  const text = shorten(title, 100);
  const fitting = Math.floor(width / textWidth(text, 1));
  const size = Math.max(FONT_SIZE.least, Math.min(FONT_SIZE.legend, fitting));
  const wrapped = wrapText(text, width, size);
  return {
    words: { text: plotlyText(wrapped), font: { size } },
    height: Math.ceil(lineCount(wrapped) * size * 1.3) + 6,
  };
}

function gridLabels(labels: Plan["labels"], margin: { l: number; b: number }): Layout[] {
  const middle = EDGE + LABEL_DEPTH / 3;
  const places = {
    x: { ...onPaper(0.5, 0, "center", "middle"), yshift: middle - margin.b },
    y: { ...onPaper(0, 0.5, "center", "middle"), xshift: middle - margin.l, textangle: -90 },
  };
  return (["x", "y"] as const).flatMap((direction) => {
    const label = labels[direction];
    if (!label) return [];
    const words = { text: plotlyText(label), font: { size: FONT_SIZE.label } };
    return { name: ANNOTATIONS.label(direction), ...places[direction], ...words };
  });
}
