// The page's half of the sliders: it adds the controls, and draws what the worker computes. The
// starting view stays in the page, hidden, because print shows it. The box's data-state is "ready",
// "computing" while the view lags behind the controls, "refused" after an error, or "static".
import type { HTMLInputElement } from "happy-dom";
import { addStyleOnce, type Box, element, heldJson, page, within } from "../../browser/dom";
import type { Engine } from "../../browser/engine";
import type { Track } from "../controls";
import type { Program } from "../program";
import { computer } from "./computer";
import { drawParts } from "./draw";
import { SLIDERS_CSS } from "./style";

export { makeEngine } from "../../browser/engine";

/** A label, a range input between a button for each direction, and its value. */
function controlRow({ label, texts, start }: Track, onMove: () => void) {
  const range = { type: "range", min: 0, max: texts.length - 1, value: start };
  const input = element("input", {
    ...range,
    "aria-label": label,
    autocomplete: "off",
  }) as HTMLInputElement;
  const reading = element("output", { "aria-hidden": "true" });
  const read = (): void => {
    reading.textContent = texts[Number(input.value)];
    input.setAttribute("aria-valuetext", reading.textContent);
  };
  const move = (): void => {
    read();
    onMove();
  };
  const [back, forth] = [-1, 1].map((by) => {
    const name = `${label}: ${by < 0 ? "previous" : "next"}`;
    // The input's arrow keys do the same, so Tab need not stop here.
    const button = element(
      "button",
      { type: "button", tabindex: -1, "aria-label": name },
      by < 0 ? "‹" : "›",
    );
    button.addEventListener("click", () => {
      input.value = String(Number(input.value) + by);
      move();
    });
    return button;
  });
  input.addEventListener("input", move);
  read();
  return { input, cells: [element("span", {}, label), back, input, forth, reading] };
}

/** Why these sliders cannot move, if so. */
function obstacle(box: Box, program: Program, engine: Engine): string | undefined {
  if (program.version !== engine.version) {
    return 'Another version of var-bounds made these sliders. To move them, run the cell again; if this stays, run "var-bounds kernel" and reload the page.';
  }
  if (!page.Plotly && box.querySelector(".var-bounds-figure")) {
    return "To move the sliders, keep plotly.js in the same folder as this page.";
  }
}

function activate(box: Box, engine: Engine): void {
  const program = heldJson<Program>(box);
  const message = element(
    "p",
    { class: "message", role: "alert" },
    obstacle(box, program, engine) ?? "",
  );
  box.querySelector(".settings")!.after(message);
  box.dataset.state = message.textContent ? "static" : "ready";
  if (message.textContent) return;

  const view = element("div", { class: "live" });
  const ask = computer(engine, program, async (reply, isLatest) => {
    try {
      if ("error" in reply) throw new Error(reply.error);
      // The page must not jump under the pointer while one view replaces another.
      view.style.minHeight = `${view.offsetHeight || (box.querySelector(".start") as Box).offsetHeight}px`;
      box.dataset.moved = "";
      await drawParts(view, reply.parts);
      view.style.minHeight = "";
      message.textContent = "";
    } catch (error) {
      message.textContent = (error as Error).message;
    }
    if (isLatest()) box.dataset.state = message.textContent ? "refused" : "ready";
  });
  const rows = program.tracks.map((track) =>
    controlRow(track, () => {
      box.dataset.state = "computing";
      ask(rows.map(({ input }) => Number(input.value)));
    }),
  );
  const controls = element("div", { class: "controls" }, ...rows.flatMap(({ cells }) => cells));
  // Jupyter would take the arrow keys to move between cells.
  controls.setAttribute("data-lm-suppress-shortcuts", "true");
  controls.addEventListener("keydown", (event) => event.stopPropagation());
  box.prepend(controls);
  box.append(view);
}

export function activateSliders(engine: Engine): void {
  addStyleOnce("var-bounds-sliders-style", SLIDERS_CSS);
  for (const box of within(page.document, ".var-bounds-sliders:not([data-state])")) {
    activate(box, engine);
  }
}
