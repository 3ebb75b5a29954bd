// A cell becomes a function that treats names as tslab's compiler does. What the cell declares stays
// its own variable, and is shared with later cells through `exports`; a name from an earlier cell is
// read from there at each use. No step moves a line, so a stack trace has the reader's line numbers.
import { type AnyNode, getLineInfo, type ImportDeclaration, type Program } from "acorn";
import { transform } from "sucrase";
import { type Syntax, syntaxOf } from "../sliders/syntax";
import type { Diagnostic } from "../tslab/failure";
import type { Declaration } from "./variables";

export interface Compiled {
  /** An expression for `(exports, require, share) => async () => lastValue`. */
  script: string;
  declarations: Declaration[];
  /** The variables of earlier cells to which it assigns. */
  assigned: string[];
}

/** Puts `text` in place of the code from `start` to `end`. */
type Edit = { start: number; end: number; text: string };

function edited(code: string, edits: Edit[]): string {
  let at = 0;
  const pieces = edits
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => {
      const piece = code.slice(at, start) + text + code.slice(start, end).replace(/[^\n]/g, "");
      at = end;
      return piece;
    });
  return pieces.join("") + code.slice(at);
}

function insert(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

function asRequire({ specifiers, source }: ImportDeclaration): string {
  const bindings = specifiers.map((one) => {
    if (one.type === "ImportNamespaceSpecifier")
      return `${one.local.name} = require(${source.raw})`;
    const imported = one.type === "ImportSpecifier" ? one.imported : { name: "default" };
    const name = JSON.stringify("name" in imported ? imported.name : imported.value);
    return `${one.local.name} = require(${source.raw}, ${name})`;
  });
  return bindings.length > 0 ? `const ${bindings.join(", ")};` : ";";
}

/** Imports become calls, and the last expression is returned. */
function statementEdits({ body }: Program, code: string): Edit[] {
  return body.flatMap((statement) => {
    const { start, end } = statement;
    if (statement.type === "ImportDeclaration") return { start, end, text: asRequire(statement) };
    if (statement.type.startsWith("Export")) {
      const error = new SyntaxError("A cell needs no export: later cells see all that it declares");
      throw Object.assign(error, { loc: getLineInfo(code, start) });
    }
    if (statement.type !== "ExpressionStatement" || statement !== body.at(-1)) return [];
    return [insert(start, ";return ("), insert(code[end - 1] === ";" ? end - 1 : end, ")")];
  });
}

/** Where the properties start that are written as `{ name }`. */
function shorthandStarts(node: unknown, found = new Set<number>()): Set<number> {
  if (typeof node !== "object" || node === null) return found;
  const typed = node as AnyNode;
  if (typed.type === "Property" && typed.shorthand) found.add(typed.start);
  for (const child of Object.values(node)) shorthandStarts(child, found);
  return found;
}

function declarationsOf({ declared }: Syntax): Declaration[] {
  return declared.map(({ name, defs: [definition] }) => ({
    name,
    isConstant:
      definition.type === "ImportBinding" ||
      (definition.type === "Variable" && definition.parent.kind === "const"),
  }));
}

/** Throws a SyntaxError that `diagnosticOf` can read. Types are dropped, and not checked. */
export function compileCell(source: string, isShared: (name: string) => boolean): Compiled {
  const settings = { disableESTransforms: true, keepUnusedImports: true };
  const { code } = transform(source, { transforms: ["typescript"], ...settings });
  const syntax = syntaxOf(code);
  const shorthands = shorthandStarts(syntax.tree);
  const uses = syntax.outside.filter(({ name }) => isShared(name.name));
  const prefixes = uses.map(({ name: { name, start } }) =>
    insert(start, shorthands.has(start) ? `${name}: exports.` : "exports."),
  );
  const body = edited(code, [...statementEdits(syntax.tree, code), ...prefixes]);
  const declarations = declarationsOf(syntax);
  const readers = declarations.map(({ name }) => `() => ${name}`).join(", ");
  return {
    script: `(exports, require, $share) => async () => { "use strict"; $share([${readers}]); ${body}\n}`,
    declarations,
    assigned: uses.filter(({ isWrite }) => isWrite).map(({ name }) => name.name),
  };
}

/** Both parsers give the place of a syntax error as `loc`, and repeat it in the message. */
export function diagnosticOf(error: unknown): Diagnostic {
  const { message, loc } = error as Error & { loc?: { line: number } };
  const messageText = `${message.replace(/ \(\d+:\d+\)$/, "")}.`;
  return { start: { line: (loc?.line ?? 1) - 1 }, messageText };
}
