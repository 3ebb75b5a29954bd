// An ESLint rule that refuses import cycles. The published rules pass over imports of types, but a
// cycle of types tangles the reading just as much.
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import ts from "typescript";

const known = new Map();

function fileOf(specifier, importer) {
  if (!specifier.startsWith(".")) return undefined;
  const path = resolve(dirname(importer), specifier);
  return [`${path}.ts`, resolve(path, "index.ts"), path].find(
    (file) => /\.(ts|mjs)$/.test(file) && existsSync(file),
  );
}

function importsOf(file) {
  const changedAt = statSync(file).mtimeMs;
  if (known.get(file)?.changedAt !== changedAt) {
    const { importedFiles } = ts.preProcessFile(readFileSync(file, "utf8"));
    const files = importedFiles.flatMap(({ fileName }) => fileOf(fileName, file) ?? []);
    known.set(file, { changedAt, files });
  }
  return known.get(file).files;
}

/** The files on a way from one file to another, if there is one. */
function wayTo(goal, from, seen) {
  if (from === goal) return [goal];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const way = wayTo(goal, next, seen);
    if (way) return [from, ...way];
  }
  return undefined;
}

export default {
  meta: { type: "problem" },
  create(context) {
    const seen = new Set();
    function check({ source }) {
      const file = typeof source?.value === "string" && fileOf(source.value, context.filename);
      const way = file && wayTo(context.filename, file, seen);
      if (!way) return;
      const names = way.map((path) => relative(context.cwd, path));
      context.report({ node: source, message: `An import cycle: ${names.join(" → ")}.` });
    }
    return {
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};
