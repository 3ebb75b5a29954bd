// A function that is sent to the page leaves its surroundings behind. Running it once would not
// find an outside name in a branch that only another value takes, so a parser resolves them all.
import { requireThat } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { syntaxOf } from "./syntax";

/** The language's own globals but `globalThis`, `eval` and `Function`, and three that all hosts have. */
const SHARED_GLOBALS = new Set(
  `undefined NaN Infinity Object Array Number Boolean String Symbol BigInt Date RegExp Promise Proxy
  Reflect Math JSON Intl Atomics WebAssembly Map Set WeakMap WeakSet WeakRef FinalizationRegistry
  Iterator Error AggregateError EvalError RangeError ReferenceError SyntaxError TypeError URIError
  ArrayBuffer SharedArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array
  Uint16Array Int32Array Uint32Array Float32Array Float64Array BigInt64Array BigUint64Array
  parseFloat parseInt isFinite isNaN escape unescape decodeURI decodeURIComponent encodeURI
  encodeURIComponent console structuredClone performance`.split(/\s+/),
);

/** The names that the code uses and does not declare, as the cell's author wrote them. */
function outsideNames(source: string): string[] {
  const code = `(${source})`;
  const names = syntaxOf(code).outside.map(({ name: { name, end } }) => {
    // A cell is compiled so that an earlier cell's x is exports.x, and an imported one module_1.x.
    const member = /^\.([\p{ID_Continue}$]+)/u.exec(code.slice(end))?.[1];
    return /^exports$|_\d+$/.test(name) && member ? member : SHARED_GLOBALS.has(name) ? [] : name;
  });
  return [...new Set(names.flat())];
}

function isExpression(source: string): boolean {
  try {
    return Boolean(new Function(`return (${source});`));
  } catch {
    return false;
  }
}

/** The text of a function, which is refused if it uses any name from outside itself. */
export function selfContainedSource(compute: unknown): string {
  const source = String(compute);
  const isWritten = typeof compute === "function" && isExpression(source);
  requireThat(isWritten, "compute", "be a function written as (values, vb) => …", compute);
  const names = outsideNames(source);
  if (names.length === 0) return source;
  throw new InputError(
    `The sliders' function uses ${names.join(", ")} from outside itself, which the page will not have. ` +
      "Take the library's names from its second argument, as in (values, vb) => vb.pareto(…). " +
      "Pass data with the option { given: { name } }, and read it from the first argument.",
  );
}
