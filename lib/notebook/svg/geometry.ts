// happy-dom lays nothing out, while Plotly places legends, titles and margins by measuring. These
// functions answer its questions as a browser would.
import type { Element, Node, SVGElement, Window } from "happy-dom";
import { widthInEms } from "./text-width";

type Point = readonly [x: number, y: number];

const ASCENT = 0.905;
const DESCENT = 0.212;
const BOLD_WIDENING = 1.07;
const ANCHOR_SHIFT: Record<string, number> = { middle: 0.5, end: 1 };

function attribute(element: Element, name: string): number {
  return parseFloat(element.getAttribute(name) ?? "") || 0;
}

function numbersIn(text: string): number[] {
  return (text.match(/-?[\d.]+(e[-+]?\d+)?/gi) ?? []).map(Number);
}

function fontSize(element: Element | null): number {
  if (element === null) return 12;
  const size = (element as SVGElement).style.fontSize;
  if (size.endsWith("px")) return parseFloat(size);
  return fontSize(element.parentElement) * (size.endsWith("%") ? parseFloat(size) / 100 : 1);
}

function lineWidth(node: Node): number {
  if (node.nodeType === node.TEXT_NODE) {
    return widthInEms(node.textContent) * fontSize(node.parentElement);
  }
  const isBold = /bold|[6-9]00/.test((node as SVGElement).style.fontWeight);
  const width = [...node.childNodes].reduce((sum, child) => sum + lineWidth(child), 0);
  return isBold ? width * BOLD_WIDENING : width;
}

function corners(left: number, top: number, right: number, bottom: number): Point[] {
  return [left, right].flatMap((x) => [top, bottom].map((y): Point => [x, y]));
}

/** How far a line's superscripts and subscripts stand out above and below it, in ems. */
function overhang(line: Element): Point {
  const shifts = [...line.querySelectorAll("tspan")]
    .filter((span) => (span as SVGElement).style.fontSize.endsWith("%"))
    .map((span) => attribute(span, "dy"));
  return [shifts.some((dy) => dy < 0) ? 0.15 : 0, shifts.some((dy) => dy > 0) ? 0.15 : 0];
}

function textCorners(text: Element): Point[] {
  if (text.textContent === "") return [];
  const spans = [...text.children].filter((child) => child.classList.contains("line"));
  const size = fontSize(text);
  const anchor = text.getAttribute("text-anchor") ?? "start";
  return (spans.length > 0 ? spans : [text]).flatMap((line) => {
    const width = lineWidth(line);
    const left = attribute(text, "x") - width * (ANCHOR_SHIFT[anchor] ?? 0);
    const baseline = attribute(text, "y") + size * attribute(line, "dy");
    const [above, below] = overhang(line);
    const top = baseline - size * (ASCENT + above);
    return corners(left, top, left + width, baseline + size * (DESCENT + below));
  });
}

function transformed(element: Element, points: Point[]): Point[] {
  const steps = [...(element.getAttribute("transform") ?? "").matchAll(/(\w+)\(([^)]*)\)/g)];
  return steps.reduceRight((moved, [, name, list]) => {
    const [a, b, c] = numbersIn(list);
    return moved.map(([x, y]): Point => {
      if (name === "translate") return [x + a, y + (b ?? 0)];
      if (name === "scale") return [x * a, y * (b ?? a)];
      if (name !== "rotate") return [x, y];
      const [cos, sin] = [Math.cos((a * Math.PI) / 180), Math.sin((a * Math.PI) / 180)];
      const [dx, dy] = [x - (b ?? 0), y - (c ?? 0)];
      return [(b ?? 0) + dx * cos - dy * sin, (c ?? 0) + dx * sin + dy * cos];
    });
  }, points);
}

/** Points whose hull is the element's text and rectangles, in its own coordinates. */
function outline(element: Element): Point[] {
  if (element.localName === "text") return textCorners(element);
  if (element.localName === "tspan") return corners(0, 0, lineWidth(element), fontSize(element));
  if (element.localName === "rect") {
    const [x, y] = [attribute(element, "x"), attribute(element, "y")];
    return corners(x, y, x + attribute(element, "width"), y + attribute(element, "height"));
  }
  return [...element.children].flatMap((child) => transformed(child, outline(child)));
}

function boundingBox(points: Point[]): Record<string, number> {
  const [xs, ys] = [0, 1].map((k) => (points.length > 0 ? points.map((point) => point[k]) : [0]));
  const [left, right] = [Math.min(...xs), Math.max(...xs)];
  const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
  return { x: left, y: top, left, top, right, bottom, width: right - left, height: bottom - top };
}

/** The segments of a path of straight lines, which is what Plotly measures for an arrow. */
function segments(path: Element): { from: Point; to: Point; length: number }[] {
  const points = (path.getAttribute("d") ?? "")
    .split(/[ML]/)
    .map((pair) => numbersIn(pair).slice(-2) as unknown as Point)
    .filter((pair) => pair.length === 2);
  return points.slice(1).map((to, i) => {
    const from = points[i];
    return { from, to, length: Math.hypot(to[0] - from[0], to[1] - from[1]) };
  });
}

const measures = {
  getBBox(this: Element) {
    return boundingBox(outline(this));
  },
  getBoundingClientRect(this: Element) {
    let points = transformed(this, outline(this));
    for (let parent = this.parentElement; parent; parent = parent.parentElement) {
      points = transformed(parent, points);
    }
    return boundingBox(points);
  },
  getComputedTextLength(this: Element) {
    return lineWidth(this);
  },
  getTotalLength(this: Element) {
    return segments(this).reduce((sum, { length }) => sum + length, 0);
  },
  getPointAtLength(this: Element, distance: number) {
    let end = { x: 0, y: 0 };
    for (const { from, to, length } of segments(this)) {
      const share = length > 0 ? Math.min(distance / length, 1) : 1;
      end = { x: from[0] + share * (to[0] - from[0]), y: from[1] + share * (to[1] - from[1]) };
      if (distance <= length) break;
      distance -= length;
    }
    return end;
  },
};

/** Teaches the window's SVG elements to measure themselves. */
export function addGeometry(window: Window): void {
  for (const name of ["g", "path", "rect", "text", "tspan"]) {
    const element = window.document.createElementNS("http://www.w3.org/2000/svg", name);
    Object.assign(Object.getPrototypeOf(element), measures);
  }
}
