import { Window } from "happy-dom";
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { markdownHtml } from "../../lib/handouts/markdown-html";
import { references } from "../../lib/handouts/references";
import { escapeMarkdown } from "../../lib/notebook/ipynb";
import { scratchFolders } from "../scratch";

const sourceFolder = scratchFolders()();
const places = { sourceFolder, outFolder: join(sourceFolder, "out"), pages: new Set(["a b"]) };
const onPage = (text: string) => markdownHtml(text, references(places));

test("formulas are typeset, in a line and on their own", () => {
  const html = markdownHtml("For $a_1 < b_1$:\n\n$$\\int_0^1 f$$");
  expect(html.match(/class="katex(-display)?"/g)).toHaveLength(3);
  expect(html).not.toContain("$");
});

test("a formula may touch a word, while amounts of dollars stay text", () => {
  expect(markdownHtml("The $i$th of VaR$_p$, $$x$$.")).not.toContain("$");
  expect(markdownHtml("From $5 to $6, or $7-$8.")).toBe("<p>From $5 to $6, or $7-$8.</p>\n");
});

test("HTML that could run or load something shows as text, and harmless tags work", () => {
  expect(markdownHtml("<img src=x onerror=alert(1)> x<sub>1</sub> <b onclick=f()>")).toBe(
    "<p>&lt;img src=x onerror=alert(1)&gt; x<sub>1</sub> &lt;b onclick=f()&gt;</p>\n",
  );
});

test("escaped text shows as itself", () => {
  const { body } = new Window().document;
  const word = fc.string({ unit: fc.constantFrom(..."a1<>/$*_`[]()#|\\&;!~-."), minLength: 1 });
  const staysText = fc.property(word, (text) => {
    body.innerHTML = markdownHtml(escapeMarkdown(text));
    expect([body.querySelectorAll("*").length, body.textContent]).toEqual([1, `${text}\n`]);
  });
  fc.assert(staysText, { seed: 271 });
});

test("a link leads to a notebook's page or to a file, and never to nothing", () => {
  writeFileSync(join(sourceFolder, "prices.csv"), "");
  expect(onPage("[a](a%20b.ipynb#Part-2)")).toContain('href="a%20b.html#Part-2"');
  expect(onPage("[a](prices.csv)")).toContain('href="../prices.csv"');
  expect(onPage("[a](https://example.org/a.ipynb)")).toContain(
    'href="https://example.org/a.ipynb"',
  );
  expect(onPage("[a](other.ipynb) [b](gone.md)")).not.toContain("href");
  expect(onPage("## Part 2")).toContain('id="Part-2"');
});

test("a local image is held in the page, and a remote one becomes a link", () => {
  writeFileSync(join(sourceFolder, "dot.svg"), "<svg/>");
  expect(onPage("![a](dot.svg)")).toContain('src="data:image/svg+xml;base64,PHN2Zy8+"');
  expect(onPage("![a](https://example.org/a.png)")).toBe(
    '<p><a href="https://example.org/a.png">a</a></p>\n',
  );
});
