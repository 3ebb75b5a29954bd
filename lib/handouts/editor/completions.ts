// Completes the library's names, and the variables of the cells above. The language's own support
// adds keywords and the cell's own variables.
import {
  type Completion,
  type CompletionSource,
  ifNotIn,
  insertCompletionText,
} from "@codemirror/autocomplete";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import type { EditorView } from "@codemirror/view";
import { element } from "../../notebook/browser/dom";

/** The build puts here each name of `var-bounds`, with the start of its doc comment and its example. */
declare const NAME_HELP: Record<string, { summary?: string; example?: string }>;

const NOT_CODE = ["String", "TemplateString", "RegExp", "LineComment", "BlockComment"];
const NOT_TOP_LEVEL = /^(Block|ClassBody|ParamList|ArrowFunction|ForStatement)$/;

/** The names that the code declares or imports at its top level, also while it is half written. */
function declaredNames(source: string): string[] {
  const names: string[] = [];
  typescriptLanguage.parser.parse(source).iterate({
    enter({ name, from, to, node }) {
      const isShorthand = node.parent?.name === "PatternProperty" && node.parent.to === to;
      if (name === "VariableDefinition" || (name === "PropertyName" && isShorthand)) {
        names.push(source.slice(from, to));
      }
      return !NOT_TOP_LEVEL.test(name);
    },
  });
  return names;
}

/** Jupyter knows no name that is not imported, so the page does not either. */
function insertWithImport(view: EditorView, { label }: Completion, from: number, to: number): void {
  const line = { changes: { from: 0, insert: `import { ${label} } from "var-bounds";\n` } };
  view.dispatch(insertCompletionText(view.state, label, from, to), { ...line, sequential: true });
}

function libraryName(label: string): Completion {
  const { summary, example } = NAME_HELP[label];
  const help = () => element("div", {}, summary!, example ? element("pre", {}, example) : "");
  return { label, ...(summary && { info: help }) };
}

export function completions(earlier: () => string[]): CompletionSource {
  return ifNotIn(NOT_CODE, (context) => {
    const { from, text } = context.matchBefore(/[\p{ID_Continue}$]*/u)!;
    const own = context.state.doc.toString();
    const before = own.slice(0, from);
    const sources = [...earlier(), own];
    const found = (options: Completion[]) => ({ from, options, validFor: /^[\w$]*$/ });
    const library = Object.keys(NAME_HELP);

    if (before.endsWith(".") && !before.endsWith("...")) {
      const owner = /[\w$]*(?=\.$)/.exec(before.slice(-80))![0];
      const spaces = sources.join("\n").matchAll(/\* as ([\w$]+) from ["']var-bounds/g);
      // A slider's function gets the library as vb.
      const isLibrary = ["vb", ...[...spaces].map(([, name]) => name)].includes(owner);
      return isLibrary ? found(library.map(libraryName)) : null;
    }
    const isNewName = /\b(const|let|var|function|class)\s+$/.test(before);
    if (isNewName || (text === "" && !context.explicit)) return null;
    if (/\bimport\s*\{[^}]*$/.test(before)) return found(library.map(libraryName));

    const known = new Set(sources.flatMap(declaredNames));
    const variables = [...known].filter((name) => !Object.hasOwn(NAME_HELP, name));
    const importing = { detail: "adds an import", apply: insertWithImport, boost: -1 };
    return found([
      ...variables.map((label) => ({ label, type: "variable" })),
      ...library.map((name) => ({ ...libraryName(name), ...(!known.has(name) && importing) })),
    ]);
  });
}
