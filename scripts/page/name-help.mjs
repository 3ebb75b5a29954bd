// What a handout's editor says of each public name. The compiler would take seconds of every build
// to find the doc comments, so they are matched in the text.
import { build } from "esbuild";
import { readFileSync } from "node:fs";

const DOCUMENTED =
  /\/\*\*((?:(?!\*\/).)*)\*\/\s*export (?:async )?(?:function|const|class) (\w+)/gs;

function help(comment) {
  const [description, example] = comment.replace(/^ *\* ?/gm, "").split(/^@example\b/m);
  const summary = description.trim().split(/\r?\n\r?\n/)[0];
  return { summary: summary.replace(/\s+/g, " ").replaceAll("`", ""), example: example?.trim() };
}

/** For each name that lib/index.ts exports, the first paragraph of its comment, and its example. */
export async function nameHelp() {
  const { metafile } = await build({
    entryPoints: ["lib/index.ts"],
    bundle: true,
    platform: "node",
    format: "esm",
    packages: "external",
    write: false,
    metafile: true,
  });
  const found = Object.keys(metafile.inputs)
    .flatMap((path) => [...readFileSync(path, "utf8").matchAll(DOCUMENTED)])
    .map(([, comment, name]) => [name, help(comment)]);
  // Where an inner function has the same name, the public one is that with an example.
  const byName = new Map([...found, ...found.filter(([, { example }]) => example)]);
  const [{ exports }] = Object.values(metafile.outputs);
  return Object.fromEntries(exports.map((name) => [name, byName.get(name) ?? {}]));
}
