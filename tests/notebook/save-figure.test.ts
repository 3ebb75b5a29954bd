import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { SaxesParser } from "saxes";
import { expect, test } from "vitest";
import { figureSvg } from "../../lib/notebook/figure-svg";
import { saveFigure } from "../../lib/notebook/save-figure";
import { scratchFolders } from "../scratch";

const scratch = scratchFolders();
const x = Float64Array.from({ length: 1000 }, (_, i) => i);
const cloud = {
  data: [{ x, y: x.map(Math.sin), mode: "markers" }],
  layout: { width: 500, height: 300, title: { text: "P &amp; L" }, meta: { alt: "a < b\u0001" } },
};

function parse(svg: string) {
  const [tags, texts]: string[][] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ name }) => tags.push(name));
  parser.on("text", (text) => texts.push(text));
  parser.write(svg).close();
  return { tags, texts };
}

test("an SVG is well-formed, and holds the alt text, the title and every point", async () => {
  const path = join(scratch(), "new folder", "cloud.svg");
  await saveFigure(cloud, path);
  const { tags, texts } = parse(readFileSync(path, "utf8"));
  expect(texts).toEqual(expect.arrayContaining(["a < b ", "P & L"]));
  expect(tags.filter((tag) => tag === "use").length).toBeGreaterThanOrEqual(1000);
});

test("an SVG with hidden axes, a 3-D cloud's for one, is well-formed too", async () => {
  const data = [{ type: "scatter3d", mode: "markers", x: [0, 1], y: [0, 1], z: [0, 1] }];
  expect(parse(await figureSvg({ data, layout: {} })).tags).toContain("path");
});

test("a figure gives the same SVG each time, at under 60 bytes a point", async () => {
  const svg = await figureSvg(cloud);
  expect(await figureSvg(cloud)).toBe(svg);
  expect(svg.length).toBeLessThan(60_000);
});

test("every id that an SVG refers to is defined in it", async () => {
  const bars = { type: "bar", y: [1, 2], marker: { pattern: { shape: "/" } } };
  const shades = { y: [1, 2], mode: "markers", marker: { color: [0, 1], showscale: true } };
  const svg = await figureSvg({ data: [bars, shades], layout: {} });
  const ids = [...svg.matchAll(/(?:url\(|href=")#([^)"]+)/g)].map((match) => match[1]);
  expect(new Set(ids).size).toBeGreaterThanOrEqual(3);
  for (const id of ids) expect(svg).toContain(` id="${id}"`);
});

test("drawing leaves no browser globals behind", async () => {
  await figureSvg(cloud);
  expect(["window", "document", "Plotly"].filter((name) => name in globalThis)).toEqual([]);
});

test("saveFigure overwrites a file only with force", async () => {
  const path = join(scratch(), "mine.svg");
  writeFileSync(path, "mine");
  await expect(saveFigure(cloud, path)).rejects.toThrow("already exists");
  expect(readFileSync(path, "utf8")).toBe("mine");
  await saveFigure(cloud, path, { force: true });
  expect(readFileSync(path, "utf8")).toMatch(/^<svg/);
});

test("saveFigure refuses another format, and what is no figure", async () => {
  await expect(saveFigure(cloud, "f.png")).rejects.toThrow("end in .svg or .html");
  await expect(saveFigure([1] as never, "f.svg")).rejects.toThrow("be a Plotly figure");
});
