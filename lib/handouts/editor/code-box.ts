import { acceptCompletion, autocompletion } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript, typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { Prec } from "@codemirror/state";
import { EditorView, keymap, lineNumbers } from "@codemirror/view";
import { highlightCode, tagHighlighter, tags } from "@lezer/highlight";
import { type Box, element } from "../../notebook/browser/dom";
import { completions } from "./completions";

export interface CodeBox {
  element: Box;
  focus(): void;
  destroy(): void;
}

export interface CodeBoxSettings {
  source: string;
  label: string;
  /** The code of the cells above. */
  earlier(): string[];
  onChange(source: string): void;
  onRun(): void;
  onLeave(): void;
}

/** The classes that the page's style already has for code. */
const COLOURS = tagHighlighter([
  { tag: [tags.keyword, tags.bool, tags.null], class: "hljs-keyword" },
  { tag: [tags.string, tags.regexp], class: "hljs-string" },
  { tag: tags.number, class: "hljs-number" },
  { tag: tags.comment, class: "hljs-comment" },
  {
    tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.typeName],
    class: "hljs-title",
  },
]);

/** The code in colour, for print. The editor draws only the lines that are on the screen. */
export function colouredCode(source: string): Box {
  const code = element("code");
  const put = (text: string, classes: string): void =>
    code.append(classes ? element("span", { class: classes }, text) : text);
  highlightCode(source, typescriptLanguage.parser.parse(source), COLOURS, put, () => put("\n", ""));
  return code;
}

/** An editor. Tab does not indent, so that the keyboard is never trapped in it. */
export function codeBox(settings: CodeBoxSettings): CodeBox {
  const { source, label, earlier, onChange, onRun, onLeave } = settings;
  const handled = (action: () => void) => (): boolean => (action(), true);
  const view = new EditorView({
    doc: source,
    extensions: [
      Prec.highest(
        keymap.of(["Shift-Enter", "Mod-Enter"].map((key) => ({ key, run: handled(onRun) }))),
      ),
      keymap.of([
        { key: "Tab", run: acceptCompletion },
        { key: "Escape", run: handled(onLeave) },
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      javascript({ typescript: true }),
      typescriptLanguage.data.of({ autocomplete: completions(earlier) }),
      autocompletion({ icons: false }),
      syntaxHighlighting(COLOURS),
      bracketMatching(),
      indentOnInput(),
      history(),
      lineNumbers(),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      EditorView.updateListener.of(({ docChanged, state }) => {
        if (docChanged) onChange(state.doc.toString());
      }),
    ],
  });
  return { element: view.dom, focus: () => view.focus(), destroy: () => view.destroy() };
}
