import { FIGURE_PRINT_CSS } from "../notebook/figure-html";

/** The look of every page, on screen and on A4 or Letter. It names only fonts that systems have. */
export const PAGE_CSS = `
:root {
  --ink: #1d2329; --faint: #59636e; --rule: #d3d9df; --wash: #f5f7f9; --accent: #0a5c96;
  --sans: "Helvetica Neue", Helvetica, Arial, "Liberation Sans", sans-serif;
  --mono: ui-monospace, Menlo, Consolas, "Liberation Mono", monospace;
}
body {
  max-width: 760px; margin: 0 auto; padding: 2rem 1.25rem 4rem; color: var(--ink); background: #fff;
  font: 17px/1.55 Charter, "Bitstream Charter", "Sitka Text", Cambria, Georgia, "Liberation Serif", serif;
  overflow-wrap: break-word;
}
h1, h2, h3, h4 { font-family: var(--sans); font-weight: 600; line-height: 1.25; margin: 1.9em 0 0.6em; }
h1 { font-size: 1.8em; margin-top: 0.8em; }
h2 { font-size: 1.28em; }
h3, h4 { font-size: 1.05em; }
p, ul, ol { margin: 0.8em 0; }
li { margin: 0.3em 0; }
a { color: var(--accent); text-decoration-thickness: 1px; text-underline-offset: 0.15em; }
img { max-width: 100%; }
blockquote { margin: 1em 0; padding-left: 1em; border-left: 3px solid var(--rule); color: var(--faint); }
.katex { font-size: 1.08em; }
.katex-display { overflow: auto hidden; padding: 0.2em 0; margin: 0.7em 0; }
.katex-error { color: #a3231a; }

code, pre { font-family: var(--mono); font-size: 0.86em; }
pre { margin: 1em 0; padding: 0.7em 0.9em; font-size: 0.715em; line-height: 1.55; white-space: pre-wrap; }
pre > code { font-size: inherit; }
pre:has(> code) { background: var(--wash); border: 1px solid #e4e8ec; border-radius: 4px; }
pre.output { padding-block: 0.1em; border-left: 2px solid var(--rule); }
pre.stderr { border-color: #c9791a; }
.hljs-keyword, .hljs-literal { color: #8b2a7a; }
.hljs-string, .hljs-regexp { color: #1c6b35; }
.hljs-number { color: #9a4a00; }
.hljs-title, .hljs-built_in { color: var(--accent); }
.hljs-comment { color: var(--faint); font-style: italic; }

.var-bounds-cell > .buttons { position: absolute; z-index: 1; top: -11px; right: 8px; display: flex; gap: 4px; font: 11px/17px var(--sans); }
.var-bounds-cell > .buttons > button {
  position: relative; padding: 0 8px; border: 1px solid var(--rule); border-radius: 4px;
  color: var(--faint); background: #fff; font: inherit; cursor: pointer;
}
.var-bounds-cell > .buttons > button::after { content: ""; position: absolute; inset: -6px -3px; }
.var-bounds-cell > .buttons > button:hover { color: var(--accent); border-color: var(--accent); }
.var-bounds-cell > .buttons > [name="Stop"] { color: #a3231a; border-color: #a3231a; }
.var-bounds-cell > .buttons + pre > code:empty::before { content: "Press Edit to write your code here."; color: var(--faint); }
@media screen {
  .var-bounds-cell { position: relative; }
  /* Where no script lays a figure out for a narrow screen, its image scrolls rather than shrinks. */
  .var-bounds-figure:not([data-state="interactive"]) { overflow-x: auto; }
  .var-bounds-figure > img { max-width: none !important; }
}

table { border-collapse: collapse; margin: 1.1em 0; font: 0.8em/1.35 var(--sans); font-variant-numeric: tabular-nums; }
table { border-block: 1.5px solid var(--ink); }
caption { padding: 0 0 0.45em; text-align: left; font-weight: 600; }
th, td { padding: 0.28em 0.7em; text-align: left; vertical-align: top; }
th { font-weight: 600; vertical-align: bottom; border-bottom: 1px solid var(--ink); }
tbody tr + tr { border-top: 1px solid #e9edf0; }
.var-bounds-table { overflow-x: auto; margin: 1.1em 0; }
.var-bounds-table table { margin: 0; }
.var-bounds-table table:has(caption) { min-width: 24em; }
.var-bounds-table:has(tr > :nth-child(7)) { font-size: 0.9em; }
.var-bounds-table:has(tr > :nth-child(7)) :is(th, td) { padding-inline: 0.45em; }
.var-bounds-table p { margin: 0.5em 0 0; font: 0.8em/1.4 var(--sans); }
.warning { padding: 0.4em 0.7em; border-left: 3px solid #c9791a; background: #fdf5e8; }

.var-bounds-figure { margin: 1.3em 0; text-align: center; line-height: 0; }
.var-bounds-figure > div { margin: 0 auto; line-height: normal; text-align: left; }
.var-bounds-sliders { margin: 1.1em 0; }
.var-bounds-sliders > .settings { margin: 0 0 0.5em; font: 0.8em var(--sans); color: var(--faint); break-after: avoid; }
.var-bounds-sliders [role="figure"] { margin-inline: auto; }
.var-bounds-sliders > .live > [role="figure"] { margin-block: 1.3em; }
.solution { margin: 1em 0; padding-left: 1em; border-left: 3px solid #a9cbb4; }
.solution .var-bounds-figure { margin-inline: 0; }

nav { display: grid; grid-template-columns: 1fr auto 1fr; gap: 1.5em; font: 0.8em var(--sans); }
nav a { grid-column: 2; text-decoration: none; }
nav a[rel="prev"] { grid-column: 1; }
nav a[rel="next"] { grid-column: 3; text-align: right; }
main + nav { margin-top: 3em; padding-top: 1em; border-top: 1px solid var(--rule); }
.contents { padding: 0; list-style: none; }
.contents li { display: grid; grid-template-columns: 2.6em 1fr; margin: 1.1em 0; break-inside: avoid; }
.contents .number, .contents a.title { font-family: var(--sans); font-weight: 600; text-decoration: none; }
.contents .number { color: var(--faint); }
.contents p { margin: 0.15em 0 0; font-size: 0.94em; }

@page { margin: 18mm 20mm; @bottom-center { content: counter(page); font: 9pt sans-serif; color: #59636e; } }
@media print {
  body { max-width: none; padding: 0; font-size: 10.5pt; line-height: 1.42; }
  nav, .var-bounds-cell > .buttons, .var-bounds-cell > pre:has(> code:empty) { display: none; }
  a { color: inherit; text-decoration: none; }
  h1 { margin-top: 0; }
  h1, h2, h3, h4, caption { break-after: avoid; }
  p:has(+ pre, + .var-bounds-cell, + .katex-block, + ul, + ol) { break-after: avoid; }
  p:has(+ pre, + .var-bounds-cell) { break-inside: avoid; }
  p, pre { orphans: 3; widows: 3; }
  tr, pre:not(.long, .output), .katex-block, .var-bounds-figure, .var-bounds-sliders { break-inside: avoid; }
  .var-bounds-table:not(:has(tr:nth-child(9))) { break-inside: avoid; }
  tr:is(:nth-child(-n + 2), :nth-last-child(2)):not(:last-child) { break-after: avoid; }
  .var-bounds-figure, .var-bounds-sliders { margin: 0.2em 0 0.9em; }
  .var-bounds-table, .katex-display { overflow: visible; }
  .var-bounds-table:has(tr > :nth-child(9)) { font-size: 0.8em; }
  .var-bounds-figure > img { max-height: 215mm; object-fit: contain; zoom: 0.75; }
}
/* Firefox sets a float that has moved to the next sheet beside the text there, and shrinks every sheet to fit. */
@supports not (-moz-appearance: none) { @media print {
  /* As in a book, a figure that does not fit moves to the next sheet, and the text fills this one. */
  .var-bounds-figure, .var-bounds-sliders { float: left; width: 100%; }
  .var-bounds-sliders .var-bounds-figure { float: none; }
  /* Text would run down any strip that a figure leaves free, such as a solution's indent. */
  .solution :is(.var-bounds-figure, .var-bounds-sliders):where(:not(.start > *)) { margin-left: calc(-1em - 3px); padding-left: calc(1em + 3px); }
  /* The next section or figure waits for it, but not for a tall one, which would leave a large gap. */
  h2, .solution, pre:has(~ .outputs > :is(.var-bounds-figure, .var-bounds-sliders):first-child) { clear: left; }
  :is(.tall, .tall + .var-bounds-figure, .var-bounds-sliders):not(.start > *) { float: right; margin-left: 0; }
  /* Without a width, these would squeeze in beside a figure. */
  pre, .var-bounds-table { display: flow-root; box-sizing: border-box; width: 100%; }
} }
${FIGURE_PRINT_CSS}
`;
