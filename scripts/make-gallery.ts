// Draws the figures of docs/gallery.md from its own code, so that the two cannot drift apart.
// The first `ts` block sets things up; each later one makes the image that follows it.
import { readFileSync } from "node:fs";
import * as library from "../lib/index";

const page = readFileSync("docs/gallery.md", "utf8");
const [setUp] = [...page.matchAll(/```ts\n(.*?)```/gs)].map((match) => match[1]);
const entries = [...page.matchAll(/```ts\n([^`]*);\n```\n\n!\[.*?\]\((.*?)\)/g)];
const wanted = process.argv.slice(2);

const steps = entries
  .filter(([, , path]) => wanted.length === 0 || wanted.some((name) => path.includes(name)))
  .map(([, call, path]) => `await saveFigure(${call}, "docs/${path}", { force: true });`);
const body = `return (async () => { ${setUp} ${steps.join("\n")} })();`;
void new Function(...Object.keys(library), body)(...Object.values(library));
