import { expect } from "vitest";
import { figureSvg } from "../../../lib/notebook/figure-svg";
import type { Figure } from "../../../lib/plots/figure";

export const HOSTILE_NAMES = ["<img src=x onerror=alert(1)>", "</script>", "<b>$a$ &amp; %{x}</b>"];

/** What holds for every figure: plain JSON, a size and alt text. */
export function expectWellFormed(figure: Figure) {
  expect(JSON.parse(JSON.stringify(figure))).toStrictEqual(figure);
  expect(figure.layout.width).toBeGreaterThan(0);
  expect(figure.layout.height).toBeGreaterThan(0);
  expect(figure.layout.meta.alt).not.toMatch(/^$|undefined|NaN|\[object/);
}

/** Each text that a reader sees in the figure's static form. */
export async function drawnTexts(figure: Figure) {
  const characters = { lt: "<", gt: ">", amp: "&", quot: '"' };
  return [...(await figureSvg(figure)).matchAll(/<text[^>]*>(.*?)<\/text>/gs)].map(([, inner]) =>
    inner
      .replace(/<[^>]*>|\u200b/g, "")
      .replace(
        /&(?:#(\d+)|(\w+));/g,
        (_, code, name) => characters[name] ?? String.fromCharCode(code),
      ),
  );
}
