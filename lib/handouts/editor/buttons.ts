// All that a page runs for its cells until a reader uses one: it adds their buttons.
import { type Box, element, page, within } from "../../notebook/browser/dom";
import { type Engine, unpackScript } from "../../notebook/browser/engine";
import { type Act, ACTIONS, type Handout } from "./handout";
import type { openNotebook } from "./notebook";
import { storedEdits } from "./storage";

export function addButtons(handout: Handout, packedEditor: string, engine: Engine): void {
  const boxes = within(page.document, ".var-bounds-cell");
  let opened: Promise<Act> | undefined;

  async function load(): Promise<Act> {
    const editor = new Function(`${await unpackScript(packedEditor)}\nreturn bundle;`)();
    return (editor.openNotebook as typeof openNotebook)(handout, boxes, engine);
  }

  function open(box: Box): Promise<Act> {
    return (opened ??= load().catch(({ message }) => {
      const words = `This browser cannot load the editor: ${message}`;
      box.prepend(element("p", { class: "warning", role: "alert" }, words));
      return () => {};
    }));
  }

  boxes.forEach((box, index) => {
    const buttons = ACTIONS.map((action) => {
      const button = element("button", { type: "button", name: action }, action);
      button.hidden = action === "Stop";
      button.addEventListener("click", () => void open(box).then((act) => act(action, index)));
      return button;
    });
    box.setAttribute("role", "group");
    box.setAttribute("aria-label", `Cell ${index + 1}`);
    box.prepend(element("div", { class: "buttons" }, ...buttons));
    // An empty cell is there to be filled in.
    within(box, "pre:has(> code:empty)")[0]?.addEventListener("click", () => buttons[1].click());
  });
  const edits = storedEdits(handout);
  const edited = boxes.find((_, index) => edits.read(index) !== undefined);
  if (edited) void open(edited);
}
