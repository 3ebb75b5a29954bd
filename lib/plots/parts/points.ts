import { coordinates, legendName, naming, type Mark, type MarkOptions } from "./mark";
import { plotlyText, type Text } from "./text";
import { markerOf } from "./theme";

export interface PointOptions extends MarkOptions {
  /** In pixels. By default, the more points, the smaller. */
  readonly size?: number;
  readonly opacity?: number;
  /** What hovering over each point shows, besides its coordinates. */
  readonly hover?: readonly Text[];
}

/** A symbol at each point. One that is NaN, infinite or off a log axis is left out. */
export function points(
  x: ArrayLike<number>,
  y: ArrayLike<number>,
  options: PointOptions = {},
): Mark {
  const many = x.length > 200;
  const { size = many ? 4 : 7, opacity = many ? 0.6 : 1, hover } = options;
  return {
    x,
    y,
    name: legendName(options),
    draw: (frame) => [
      {
        type: "scatter",
        mode: "markers",
        x: coordinates(x, frame.x),
        y: coordinates(y, frame.y),
        marker: { ...markerOf(options, size), opacity },
        ...(hover && { hovertext: hover.map(plotlyText) }),
        ...naming(options),
      },
    ],
  };
}
