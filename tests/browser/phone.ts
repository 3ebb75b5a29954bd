import type { Page } from "playwright-core";

export const PHONE = { width: 390, height: 844 };

/** Narrows the window, and waits until every figure on show has been laid out for it. */
export async function narrowToPhone(page: Page) {
  await page.setViewportSize(PHONE);
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".js-plotly-plot .svg-container")].every(
      (plot) => plot.getBoundingClientRect().right <= innerWidth,
    ),
  );
}

/** Each piece of text that the figures show: its size on the screen, and whether it is cut off. */
export function figureTexts(page: Page) {
  return page.$$eval(".js-plotly-plot :is(text, tspan)", (all) =>
    all
      .filter((text) => text.textContent && text.getBoundingClientRect().width > 0)
      .map((text) => {
        const plot = text.closest(".js-plotly-plot") as HTMLElement;
        const [box, frame] = [text, plot].map((part) => part.getBoundingClientRect());
        const scale = frame.width / plot.offsetWidth;
        return {
          words: text.textContent,
          size: scale * parseFloat(getComputedStyle(text).fontSize),
          isCut: box.left < frame.left - 1 || box.right > frame.right + 1,
        };
      }),
  );
}
