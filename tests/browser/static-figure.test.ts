import type { Page } from "playwright-core";
import { expect, test } from "vitest";
import { pageHtml } from "../../lib/handouts/page";
import { valueHtml } from "../../lib/handouts/value-html";
import { figureSvg } from "../../lib/notebook/figure-svg";
import { describeWith, drawnFigures, launchBrowser } from "./programs";

// Everything here is placed by measuring text: the margins, the legend, the titles and the note.
const figure = {
  data: ["θ = 0.5, a long name", "VaR<sub>α</sub>"].map((name, k) => ({
    name,
    x: ["Credit Suisse Group", "Zurich Insurance", "Nestlé"],
    y: [10 ** k, 3000, 2e6],
  })),
  layout: {
    font: { family: "Arial, Liberation Sans" },
    margin: { l: 0, r: 0, b: 0 },
    title: { text: "One line<br>and another" },
    xaxis: { automargin: true, tickangle: 30, title: { text: "Stock" } },
    yaxis: { automargin: true, type: "log", exponentformat: "power", title: { text: "Loss" } },
    annotations: [{ x: 1, y: 3.5, text: "Here", showarrow: false, bordercolor: "black" }],
  },
};

function textPlaces(page: Page, root: string) {
  return page.$eval(root, (figure) => {
    const origin = figure.getBoundingClientRect();
    return [...figure.querySelectorAll("text")]
      .filter((text) => text.textContent)
      .map((text) => ({ words: text.textContent, box: text.getBoundingClientRect() }))
      .map(({ words, box }) => ({ words, x: box.x - origin.x, y: box.y - origin.y }));
  });
}

describeWith(["chromium"], "a figure drawn without a browser", () => {
  test("has each text within 3 pixels of where Chromium puts it", async () => {
    const browser = await launchBrowser();
    try {
      const page = await browser.newPage({ offline: true });
      const body = `${await valueHtml(figure)}<div id="static">${await figureSvg(figure)}</div>`;
      await page.setContent(pageHtml({ title: "", body }));
      await drawnFigures(page);
      const ours = await textPlaces(page, "#static > svg");
      const theirs = await textPlaces(page, ".js-plotly-plot");
      expect(ours.length).toBeGreaterThan(10);
      expect(ours.map(({ words }) => words)).toEqual(theirs.map(({ words }) => words));
      const misses = ours.map(({ x, y }, k) => Math.hypot(x - theirs[k].x, y - theirs[k].y));
      expect(Math.max(...misses)).toBeLessThan(3);
    } finally {
      await browser.close();
    }
  });
});
