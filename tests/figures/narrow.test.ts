import { expect, test } from "vitest";
import { smiTails } from "../../lib/core";
import { plotQqPanels, qqPanels } from "../../lib/diagnostics";
import { curve } from "../../lib/figures/marks/curve";
import { narrowed } from "../../lib/figures/narrow";
import { plot, plotPanels } from "../../lib/figures/plot";
import { plainFigure } from "../../lib/notebook/plain-figure";
import { drawnTexts, expectWellFormed, HOSTILE_NAMES } from "./figure-checks";

const caption = { title: "A title that is far too long for one line of a phone", alt: "Lines." };
const marks = [curve([1, 1e12], [1, 2], { name: "one" })];

test("a figure that has room stays as it is", () => {
  const figure = plot({ ...caption, marks });
  expect(narrowed(figure, 720)).toBe(figure);
});

test("a grid loses columns, and keeps its traces, ranges and words", () => {
  const figure = plotQqPanels(qqPanels(smiTails()));
  const before = structuredClone(figure);
  const { data, layout } = narrowed(figure, 350);
  expectWellFormed({ data, layout });
  const axes = Object.keys(layout).filter((key) => key.startsWith("xaxis"));
  expect(new Set(axes.map((key) => layout[key].domain[0])).size).toBe(2);
  expect(axes.map((key) => layout[key].range)).toEqual(axes.map((key) => before.layout[key].range));
  const words = ({ annotations }) => annotations.map(({ text }) => text.replace("<br>", " "));
  expect([data, words(layout)]).toEqual([before.data, words(before.layout)]);
  expect(figure).toEqual(before);
});

test("a panel that comes to begin a row gets its tick labels, and crowded ticks thin out", () => {
  const panels = [{ marks }, { marks }];
  const { layout } = plotPanels({ ...caption, panels, x: { scale: "log" }, y: { shared: true } });
  const narrow = narrowed({ data: [], layout }, 200).layout;
  expect([layout.yaxis2.showticklabels, narrow.yaxis2.showticklabels]).toEqual([false, true]);
  expect(narrow.xaxis.tickvals.length).toBeLessThan(layout.xaxis.tickvals.length);
  expect(layout.xaxis.tickvals).toEqual(expect.arrayContaining(narrow.xaxis.tickvals));
});

test("an author's edits stay, even those that take an axis' range away", () => {
  for (const range of [[0, 5], undefined]) {
    const figure = plot({ ...caption, subtitle: "Below", marks });
    figure.layout.yaxis.range = range;
    figure.layout.annotations.push({ text: "Mine", x: 1, y: 1 });
    const { layout } = narrowed(plainFigure(figure), 350);
    expect([layout.width, layout.yaxis.range]).toEqual([350, range]);
    expect(layout.annotations.map(({ text }) => text)).toEqual(["Below", "Mine"]);
    expect(layout.title.text).toContain("<br>");
  }
});

test("hostile names stay text", async () => {
  const figure = plot({ ...caption, y: { categories: HOSTILE_NAMES }, marks });
  const texts = (await drawnTexts(narrowed(figure, 350))).map((text) => text.replaceAll(" ", ""));
  expect(texts).toEqual(expect.arrayContaining(HOSTILE_NAMES.map((n) => n.replaceAll(" ", ""))));
});
