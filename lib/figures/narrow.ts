// A figure that is only scaled down to a phone's width cannot be read. So the page lays it out again,
// with text of the usual size: fewer columns, fewer ticks, wrapped titles, and the legend on top.
// The page has only the finished figure, which its author may have edited, so the plan is read back
// from that. The traces stay as they are.
import { ANNOTATIONS, arrange, axisNumber, type Plan } from "./arrange";
import { drawAxis, type DrawnAxis } from "./axis";
import type { Figure, Layout } from "./figure";
import { withRoom } from "./grid";
import { type Heading, INSET, NOTE, stackHeading } from "./heading";
import { placeLegend } from "./legend";
import { type Axis, fitScale, type Scale } from "./scale";
import { lineCount, type Markup, textWidth, wrapText } from "./text";
import { FONT_SIZE } from "./theme";

type Direction = "x" | "y";

/** A grid loses a column rather than let its panels shrink below this share of their width. */
const LEAST_SHARE = 0.65;
/** The share of the figure's width that the names along a y axis may take. */
const NAMES_SHARE = 0.3;
const LINE_HEIGHT = 14;
/** In pixels. A panel may become this low, to keep its shape. */
const LEAST_HEIGHT = 200;
/** Plotly scales a 3-D scene to its height, and cuts off the sides of one that is taller than this. */
const SCENE_SHAPE = 0.85;

function unwrapped(html = ""): Markup {
  return { html: String(html).replaceAll("<br>", " ") };
}

function named(layout: Layout, name: string): Layout[] {
  return (layout.annotations ?? []).filter((note: Layout) => note.name === name);
}

function textNamed(layout: Layout, name: string): Markup | undefined {
  const [note] = named(layout, name);
  return note && unwrapped(note.text);
}

function hasCategories(axis: Layout): boolean {
  return axis.showgrid === false && axis.ticktext !== undefined;
}

function wrappedNames(axis: Layout, width: number): Markup[] {
  return axis.ticktext.map((html: string) =>
    wrapText({ html }, NAMES_SHARE * width, FONT_SIZE.tick),
  );
}

/** Every tick, or every second or third: the most whose labels keep apart along so many pixels. */
function thinned(direction: Direction, old: Layout, scale: Scale, length: number): Axis {
  const { tickvals, ticktext } = old;
  const all = (tickvals as number[]).map((value, k) => ({ value, label: { html: ticktext[k] } }));
  const reach = (k: number): number =>
    3 + (direction === "x" ? textWidth(all[k].label, FONT_SIZE.tick) : LINE_HEIGHT) / 2;
  const at = (k: number): number => scale.fraction(all[k].value) * length;
  const collide = (j: number, k: number): boolean =>
    k in all && Math.abs(at(k) - at(j)) < reach(j) + reach(k);
  let stride = 1;
  while (all.some((_, k) => k % stride === 0 && collide(k, k + stride))) stride++;
  const kept = all.filter((_, k) => k % stride === 0);
  return { ticks: kept.map(({ value }) => value), tickLabels: kept.map(({ label }) => label) };
}

function redrawn(
  direction: Direction,
  old: Layout,
  room: { length: number; bare: boolean; width: number },
): DrawnAxis {
  const log = old.type === "log";
  const ends: number[] = old.range.map((end: number) => (log ? 10 ** end : end));
  const range = [Math.min(...ends), Math.max(...ends)] as const;
  const scale = fitScale({ scale: log ? "log" : "linear", range }, []);
  const labels: Markup[] = old.ticktext?.map((html: string) => ({ html }));
  const ticks = (): Axis => {
    if (labels === undefined) return { suffix: old.ticksuffix };
    if (hasCategories(old))
      return { categories: direction === "x" ? labels : wrappedNames(old, room.width) };
    return thinned(direction, old, scale, room.length);
  };
  const label = old.title?.text && { html: old.title.text };
  const drawn = drawAxis(direction, { ...ticks(), label }, scale, room);
  const { nticks, tickvals, ticktext, tickangle, showticklabels } = drawn.layout;
  const changes = labels ? { tickvals, ticktext, tickangle } : { nticks };
  // The page enlarges exponents, which would then touch their ticks.
  const ticklabelstandoff = direction === "x" ? 3 : 0;
  return { ...drawn, layout: { ...old, ...changes, showticklabels, ticklabelstandoff } };
}

function planOf({ data, layout }: Figure, head: Heading): Plan {
  const { width } = head.layout;
  const panels = [...Array<number>(layout.meta.panels).keys()];
  const fitting = Math.floor((layout.meta.columns * width) / layout.width / LEAST_SHARE);
  // A single row that does not fit becomes a single column.
  const columns =
    fitting < panels.length && panels.length === layout.meta.columns
      ? 1
      : Math.max(1, Math.min(layout.meta.columns, fitting));
  const [x, y] = (["x", "y"] as const).map((way) => textNamed(layout, ANNOTATIONS.label(way)));
  const labels = { x, y };

  const { yaxis, margin } = layout;
  const oldHeight = (yaxis.domain[1] - yaxis.domain[0]) * (layout.height - margin.t - margin.b);
  const names = hasCategories(yaxis) ? wrappedNames(yaxis, width) : [];
  const entries = data.flatMap(({ showlegend, name }) => (showlegend ? { html: name } : []));
  return {
    head,
    legend: placeLegend(layout.showlegend ? entries : [], width, "across"),
    columns,
    titles: panels.map((k) => textNamed(layout, ANNOTATIONS.panel(k))),
    labels,
    rightMargin: data.some(({ showscale }) => showscale) ? margin.r : 0,
    panelHeight:
      names.length > 0
        ? Math.max(oldHeight, names.length * LINE_HEIGHT * Math.max(...names.map(lineCount)))
        : Math.min(oldHeight, Math.max(LEAST_HEIGHT, (0.75 * width) / columns)),
    axes(direction, length) {
      const axes = panels.map((k) => {
        const old = layout[`${direction}axis${axisNumber(k)}`];
        // A panel that began a row may now follow another, and one that followed may begin a row.
        const bare = old.showticklabels === false && k % columns > 0;
        return redrawn(direction, old, { length, bare, width });
      });
      return withRoom(direction, axes, columns, labels[direction] !== undefined);
    },
  };
}

/** Whether the figure is one of `plotPanels`, and no edit has taken away what its plan rests on. */
function isGrid({ meta, margin, ...layout }: Layout): boolean {
  const isWhole = (axis?: Layout): boolean =>
    axis?.domain && axis.range?.every(Number.isFinite) && !axis.tickvals === !axis.ticktext;
  const axesOf = (k: number): Layout[] => ["x", "y"].map((a) => layout[`${a}axis${axisNumber(k)}`]);
  const panels = Number.isInteger(meta?.panels) ? [...Array(meta.panels).keys()] : [];
  return margin?.t >= 0 && panels.length > 0 && panels.flatMap(axesOf).every(isWhole);
}

/** The changes to any other figure. Plotly finds room for its axes. */
function loosely({ data, layout }: Figure, head: Heading): Layout {
  const { width } = head.layout;
  const listed = data.filter(({ showlegend = true }) => showlegend);
  const names = listed.map(({ name }, k) => ({ html: String(name ?? `trace ${k}`) }));
  const hasLegend = layout.showlegend ?? names.length > 1;
  const legend = placeLegend(hasLegend ? names : [], width - 100, "above");
  const margin = { l: INSET, r: INSET, b: INSET, t: head.height + legend.top + INSET };
  const axes = Object.keys({ xaxis: 0, yaxis: 0, ...layout }).filter((key) =>
    /^[xy]axis\d*$/.test(key),
  );
  return {
    ...head.layout,
    ...Object.fromEntries(axes.map((key) => [key, { ...layout[key], automargin: true }])),
    ...(layout.scene && {
      height: Math.min(layout.height, Math.round(margin.t + SCENE_SHAPE * width)),
    }),
    margin,
    legend: { ...layout.legend, ...legend.layout(0.01, 0).legend },
    annotations: head.annotations(margin),
  };
}

/** A figure that has its size, laid out for a smaller width. The figure itself is not changed. */
export function narrowed(figure: Figure, width: number): Figure {
  const { data, layout } = figure;
  if (width >= layout.width) return figure;
  const notes = named(layout, NOTE).map(({ text, font }) => ({
    text: unwrapped(text),
    color: font?.color,
  }));
  const head = stackHeading(unwrapped(layout.title?.text), notes, width);
  const changes = isGrid(layout) ? arrange(planOf(figure, head)).layout : loosely(figure, head);
  const remade = new Set(changes.annotations.map(({ name }: Layout) => name));
  const others = (layout.annotations ?? []).filter(({ name }: Layout) => !remade.has(name));
  const annotations = [...changes.annotations, ...others];
  return { data, layout: { ...layout, ...changes, annotations } };
}
