import { type Identifier, parse, type Program } from "acorn";
import { analyze, type Reference, type Variable } from "eslint-scope";

export interface Syntax {
  tree: Program;
  /** What the code declares at its top level. */
  declared: Variable[];
  /** Each use of a name that it does not declare, in order. */
  outside: { name: Identifier; isWrite: boolean }[];
}

/** Parses JavaScript as a module, and resolves its names. Only a page's build has these libraries. */
export function syntaxOf(code: string): Syntax {
  const tree = parse(code, { ecmaVersion: "latest", sourceType: "module", ranges: true });
  const settings = { ecmaVersion: 2022, sourceType: "module", ignoreEval: true } as const;
  const [global, module] = analyze(tree as never, settings).scopes;
  const uses = new Map<unknown, Reference>(global.through.map((use) => [use.identifier, use]));
  const outside = [...uses].map(([name, use]) => ({
    name: name as Identifier,
    isWrite: use.isWrite(),
  }));
  return {
    tree,
    declared: module.variables,
    outside: outside.sort((a, b) => a.name.start - b.name.start),
  };
}
