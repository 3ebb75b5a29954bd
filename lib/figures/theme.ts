/** Fonts with Arial's metrics, so that text takes the same room in a browser and in static SVG. */
export const FONT_FAMILY = "Arial, Helvetica, 'Liberation Sans', sans-serif";
export const FONT_SIZE = { title: 15, label: 13, legend: 12, tick: 11, least: 10 } as const;
export const DEFAULT_WIDTH = 720;

export const INK = "#222222";
export const MUTED = "#6b6b6b";
export const GRID = "#e8e8e8";
export const WARNING = "#a63a00";

/** Okabe and Ito's colours, which colour-blind readers tell apart. In grey, the symbols do it. */
const COLORS = ["#0072b2", "#d55e00", "#009e73", INK, "#cc79a7", "#e69f00", "#56b4e9"];
// Eight symbols against seven colours, so that 56 series pass before a pair comes again.
const SYMBOLS = [
  "circle",
  "square",
  "triangle-up",
  "diamond",
  "triangle-down",
  "x",
  "star",
  "cross",
];

/** Light to dark in one hue, so that it reads the same in greyscale. */
export const SEQUENTIAL_SCALE: readonly (readonly [number, string])[] = [
  [0, "#f2f7fb"],
  [0.5, "#56b4e9"],
  [1, "#03304d"],
];

/** How a mark looks. Leave all of it out for a lone curve in the first colour. */
export interface Look {
  /** The series' place in the theme, from 0. It sets the colour and the symbol. */
  readonly series?: number;
  /** A `#rrggbb` colour in place of the series' own. */
  readonly color?: string;
  /** A Plotly marker symbol in place of the series' own; `null` for none. */
  readonly symbol?: string | null;
  /** "dash" means best VaR and nothing else; "dot" is for reference lines. */
  readonly dash?: "solid" | "dash" | "dot";
}

/** Looks to spread into a mark's options, so that one thing looks the same in every figure. */
export const LOOKS = {
  best: { dash: "dash" },
  worst: { dash: "solid" },
  lower: { series: 0, symbol: "triangle-up" },
  upper: { series: 1, symbol: "triangle-down" },
} as const satisfies Record<string, Look>;

export function colorOf({ series = 0, color }: Look): string {
  return color ?? COLORS[series % COLORS.length];
}

/** A Plotly marker. Pointed symbols are drawn larger, to look as heavy as a circle of that size. */
export function markerOf(
  look: Look,
  size: number,
): { color: string; symbol: string; size: number } {
  const symbol = look.symbol ?? SYMBOLS[(look.series ?? 0) % SYMBOLS.length];
  const isPointed = /^(triangle|star)/.test(symbol);
  return { color: colorOf(look), symbol, size: isPointed ? 1.25 * size : size };
}

/** The red, green and blue of a `#rrggbb` colour. */
export function channels(color: string): number[] {
  return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
}

export function translucent(color: string, opacity: number): string {
  return `rgba(${channels(color).join(",")},${opacity})`;
}
