import type { Layout, Trace } from "./figure";
import { plotlyText, textWidth, type Text } from "./text";
import { FONT_SIZE } from "./theme";

/** A legend outside the panels, so that it never covers data, and the room that it needs there. */
export interface Legend {
  readonly top: number;
  readonly right: number;
  /** The height that the panels must have for it to fit beside them. */
  readonly height: number;
  /**
   * `lift` is the gap between the panels and a legend above them, as a share of their height, and
   * `edge` the figure's left edge, as a share of their width.
   */
  layout(lift: number, edge: number): Layout;
}

const ROW_HEIGHT = 21;
const GLYPH_WIDTH = 46;

/**
 * "above" the panels, or "across" the whole figure there. In "any" place, it goes to their right if
 * it would take more than one row.
 */
export function placeLegend(
  entries: readonly Text[],
  width: number,
  place: "any" | "above" | "across",
): Legend {
  const names = new Set(entries.map(plotlyText));
  const widths = [...names].map((html) => GLYPH_WIDTH + textWidth({ html }, FONT_SIZE.legend));
  const widest = Math.max(0, ...widths);
  const fitsOneRow = widths.reduce((total, entry) => total + entry, 0) <= width;
  const beside = !fitsOneRow && place === "any" && widest < width / 3;
  const rows = fitsOneRow ? 1 : Math.ceil(names.size / Math.max(1, Math.floor(width / widest)));
  const common = { font: { size: FONT_SIZE.legend }, tracegroupgap: 0, traceorder: "normal" };
  return {
    top: beside || names.size === 0 ? 0 : rows * ROW_HEIGHT + 10,
    right: beside ? Math.ceil(widest) + 8 : 0,
    height: beside ? names.size * ROW_HEIGHT + 10 : 0,
    layout: (lift, edge) => ({
      showlegend: names.size > 0,
      legend: beside
        ? { ...common, x: 1.015, xanchor: "left", y: 1, yanchor: "top" }
        : {
            ...common,
            orientation: "h",
            x: place === "across" ? edge : 0,
            xanchor: "left",
            y: 1 + lift,
            yanchor: "bottom",
          },
    }),
  };
}

/** Leaves each name in the legend once, however many panels draw it. */
export function listEachNameOnce(traces: readonly Trace[]): Trace[] {
  const listed = new Set<string>();
  return traces.map((trace) => {
    if (!trace.showlegend) return trace;
    const showlegend = !listed.has(trace.name);
    listed.add(trace.name);
    return { ...trace, showlegend };
  });
}
