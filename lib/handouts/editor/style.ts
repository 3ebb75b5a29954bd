/** What the editor adds to the page's style. Print shows the code in its block, and not the editor. */
export const EDITOR_CSS = `
.var-bounds-cell > .buttons > span { padding: 0 4px; color: var(--faint); background: #fff; border-radius: 3px; }
.var-bounds-cell > .cm-editor {
  margin: 1em 0; border: 1px solid #aab3bc; border-radius: 4px; background: #fff; font-size: 0.715em;
}
.var-bounds-cell > .cm-editor.cm-focused { outline: 2px solid var(--accent); outline-offset: -1px; }
.var-bounds-cell .cm-editor .cm-scroller { font-family: var(--mono); line-height: 1.55; border-radius: 4px; }
.var-bounds-cell .cm-editor .cm-content { padding: 0.7em 0; }
.var-bounds-cell .cm-editor .cm-gutters { color: var(--faint); background: var(--wash); border-color: #e4e8ec; }
.var-bounds-cell .cm-editor .cm-completionInfo { font: 13px/1.4 var(--sans); white-space: normal; }
.var-bounds-cell .cm-completionInfo pre { margin: 0.5em 0 0; padding: 0; font-size: 11px; }
.var-bounds-cell > :is(.note, .progress) { font: 0.76em/1.4 var(--sans); color: var(--faint); }
.var-bounds-cell > :is(.note, .progress):not(:empty) { margin: 0.6em 0; }
.var-bounds-cell:is([data-stale], [data-state="unavailable"], [data-state="stopped"]) > .note {
  padding: 0.25em 0.7em; border-left: 3px solid #c9791a; color: var(--ink); background: #fdf5e8;
}
.var-bounds-cell[data-state="failed"] > .outputs > .stderr:last-child { border-color: #a3231a; color: #a3231a; }
.var-bounds-bar {
  position: fixed; inset: auto 0 0; z-index: 2000; display: flex; flex-wrap: wrap; gap: 6px 8px;
  align-items: center; justify-content: end; padding: 7px max(12px, 50% - 380px);
  border-top: 1px solid var(--rule); background: var(--wash); font: 13px/1.3 var(--sans); color: var(--faint);
}
.var-bounds-bar > span { margin-right: auto; }
.var-bounds-bar > button {
  padding: 5px 10px; border: 1px solid #aab3bc; border-radius: 4px; color: var(--ink); background: #fff;
  font: inherit; cursor: pointer;
}
@media screen {
  html { scroll-padding-bottom: 6rem; }
  body { padding-bottom: 7rem; }
  .var-bounds-cell > pre:has(+ .cm-editor) { display: none; }
  .var-bounds-cell:is([data-stale], [data-state="waiting"]) > .outputs { opacity: 0.55; }
}
@media (max-width: 560px) { .var-bounds-bar > span { flex-basis: 100%; } }
/* A phone zooms in on a text field with smaller type. */
@media (pointer: coarse) { .var-bounds-cell > .cm-editor { font-size: 16px; } }
@media print {
  .var-bounds-cell > .note:not(:empty) { break-after: avoid; }
  .var-bounds-bar, .var-bounds-cell > :is(.cm-editor, .progress) { display: none !important; }
}`;
