import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import * as library from "../../lib/index";

const read = (path: string) => readFileSync(path, "utf8");
const docs = readdirSync("docs")
  .filter((file) => file.endsWith(".md"))
  .map((file) => `docs/${file}`);

test.each(["README.md", "data/README.md", "data/studies/README.md", ...docs])(
  "each link in %s leads to a file",
  (page) => {
    const links = [...read(page).matchAll(/\]\((?!https?:|#)([^)#]+)/g)].map(([, path]) => path);
    expect(links.filter((path) => !existsSync(join(dirname(page), path)))).toEqual([]);
  },
);

test("the README lists every page", () => {
  expect(docs.filter((page) => !read("README.md").includes(`(${page})`))).toEqual([]);
});

test("the gallery shows every plot helper", () => {
  const helpers = Object.keys(library).filter((name) => name.startsWith("plot"));
  const shown = [...read("docs/gallery.md").matchAll(/^plot\w+/gm)].map(([name]) => name);
  expect(shown.sort()).toEqual(helpers.sort());
});
