import type { Layout } from "./figure";
import type { PlotOptions } from "./options";
import { lineCount, plainText, plotlyText, shorten, wrapText, type Text } from "./text";
import { DEFAULT_WIDTH, FONT_FAMILY, FONT_SIZE, INK, MUTED, WARNING } from "./theme";

/** The words that go with a figure. */
export interface Caption {
  readonly title: Text;
  /** A line in grey under the title: the parameters, or what a band means. */
  readonly subtitle?: Text;
  /** What the figure shows, in a sentence or two of plain text, for a reader who can't see it. */
  readonly alt: string;
  /** Such as a run that did not converge. They are drawn under the title, and added to `alt`. */
  readonly warnings?: readonly string[];
}

export interface Heading {
  /** In pixels, from the top of the figure. */
  readonly height: number;
  /** The theme, width, title and alt text. */
  readonly layout: Layout;
  /** The subtitle and warnings, once the figure's margins are known. */
  annotations(margin: { l: number; t: number }): Layout[];
}

/** A line under the title. */
export interface Note {
  readonly text: Text;
  readonly color: string;
}

export const INSET = 10;
/** The name of each note's annotation. */
export const NOTE = "note";
const LINE_SPACING = 1.3;

/** What every figure starts from, with or without axes. */
export function heading(caption: Caption, options: PlotOptions): Heading {
  const { title = caption.title, width = DEFAULT_WIDTH } = options;
  const warnings = [...new Set(caption.warnings)].map((warning) => `Warning: ${warning}`);
  const notes = [
    ...(caption.subtitle ? [{ text: caption.subtitle, color: MUTED }] : []),
    ...warnings.map((text) => ({ text, color: WARNING })),
  ];
  const stacked = stackHeading(title, notes, width);
  const theme = {
    font: { family: FONT_FAMILY, size: FONT_SIZE.tick, color: INK },
    paper_bgcolor: "#ffffff",
    plot_bgcolor: "#ffffff",
    meta: { alt: [caption.alt, ...warnings].join(" ") },
  };
  return { ...stacked, layout: { ...stacked.layout, ...theme } };
}

/** The title above the notes, all wrapped to the width. Its layout has nothing else. */
export function stackHeading(title: Text, lines: readonly Note[], width: number): Heading {
  let height = INSET;
  const stack = (text: Text, size: number, color: string) => {
    const wrapped = wrapText(shorten(text, 400), width - 2 * INSET, size);
    const top = height;
    if (plainText(text) !== "") height += Math.ceil(lineCount(wrapped) * size * LINE_SPACING) + 2;
    return { text: plotlyText(wrapped), font: { size, color }, top };
  };
  const { text, font } = stack(title, FONT_SIZE.title, INK);
  const notes = lines.map(({ text, color }) => stack(text, FONT_SIZE.legend, color));
  // Plotly hangs one line by its top, but several by the first one's baseline.
  const drop = text.includes("<br>") ? 0.7 * FONT_SIZE.title : 0;
  const place = { y: 1, yanchor: "top", pad: { l: INSET, t: INSET + 2 + drop } };
  return {
    height,
    layout: { width, title: { text, font, x: 0, xanchor: "left", ...place } },
    annotations: (margin) =>
      notes.map(({ top, ...note }) => ({
        name: NOTE,
        ...note,
        ...onPaper(0, 1, "left", "top"),
        align: "left",
        xshift: INSET - margin.l,
        yshift: margin.t - top,
      })),
  };
}

/** The attributes that pin an annotation to a place in the area inside the margins. */
export function onPaper(x: number, y: number, xanchor: string, yanchor: string): Layout {
  const bare = { showarrow: false, borderpad: 0, borderwidth: 0 };
  return { xref: "paper", yref: "paper", x, y, xanchor, yanchor, ...bare };
}
