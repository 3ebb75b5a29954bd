import { requireThat } from "../core/support/checks";
import { arrange, axisNumber } from "./arrange";
import type { Figure } from "./figure";
import { gridAxes, type Panel } from "./grid";
import { heading, type Caption } from "./heading";
import { listEachNameOnce, placeLegend } from "./legend";
import type { Mark } from "./marks/mark";
import type { PlotOptions } from "./options";
import type { Axis } from "./scale";

interface Description extends Caption {
  readonly x?: Axis;
  readonly y?: Axis;
  /** The height of a panel's data area in pixels, unless the user sets the figure's. */
  readonly panelHeight?: number;
}

/** A figure of one panel. `options` are the user's, checked with `requirePlotOptions`. */
export function plot(
  { marks, x, y, ...rest }: Description & { readonly marks: readonly Mark[] },
  options: PlotOptions = {},
): Figure {
  return plotPanels({ ...rest, panels: [{ marks, x, y }] }, options);
}

/** A grid of panels under one title and one legend; two columns unless you say otherwise. */
export function plotPanels(
  description: Description & { readonly panels: readonly Panel[]; readonly columns?: number },
  options: PlotOptions = {},
): Figure {
  const { panels, x = {}, y = {} } = description;
  requireThat(panels.length > 0, "What is plotted", "hold at least one entry", panels);
  const columns = Math.min(description.columns ?? 2, panels.length);
  const rows = Math.ceil(panels.length / columns);
  const head = heading(description, options);
  const marks = panels.flatMap((panel) => panel.marks);
  const names = marks.flatMap(({ name }) => name ?? []);
  const { layout, xs, ys, size } = arrange({
    head,
    legend: placeLegend(names, head.layout.width - 100, columns === 1 ? "any" : "above"),
    columns,
    titles: panels.map(({ title }) => title),
    labels: { x: x.label, y: y.label },
    rightMargin: marks.reduce((most, mark) => Math.max(most, mark.rightMargin ?? 0), 0),
    panelHeight:
      description.panelHeight ?? (panels.length === 1 ? 320 : 480 / columns ** 0.8 / rows ** 0.4),
    height: options.height,
    axes: (direction, length) => gridAxes(direction, { panels, columns, x, y }, length),
  });
  const traces = panels.flatMap((panel, k) =>
    panel.marks
      .flatMap((mark) => mark.draw({ x: xs[k].scale, y: ys[k].scale, ...size }))
      .map((trace) => ({ ...trace, xaxis: `x${axisNumber(k)}`, yaxis: `y${axisNumber(k)}` })),
  );
  const meta = { ...layout.meta, panels: panels.length, columns };
  return {
    data: listEachNameOnce(traces),
    layout: { ...layout, meta, hovermode: "closest", barmode: "overlay" },
  };
}
