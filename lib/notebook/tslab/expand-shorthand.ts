import type TypeScript from "typescript";

/** Rewrites each `{ name }` in a cell as `{ name: name }`, and leaves every line where it is. */
export function expandShorthand(code: string, compiler: typeof TypeScript): string {
  const file = compiler.createSourceFile("cell.ts", code, compiler.ScriptTarget.Latest);
  let expanded = "";
  let copied = 0;
  function visit(node: TypeScript.Node): void {
    // Spelled out, __proto__ would set the object's prototype.
    if (compiler.isShorthandPropertyAssignment(node) && node.name.text !== "__proto__") {
      expanded += `${code.slice(copied, node.name.end)}: ${node.name.text}`;
      copied = node.name.end;
    }
    compiler.forEachChild(node, visit);
  }
  visit(file);
  return expanded + code.slice(copied);
}
