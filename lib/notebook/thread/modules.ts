// What a cell in a page can import. Every name of the package is there, and so is every other
// module, but one that needs Node throws `NeedsNode` when it is called. So an import never fails
// for want of Node, and the cells that make no such call run.
import { closest } from "fastest-levenshtein";
import * as mathjs from "mathjs";
// eslint-disable-next-line no-restricted-imports -- this bundle is a user of the finished library
import * as library from "../../browser";
import { NeedsNode } from "../../platform/stand-ins/needs-node";

export { library };

/** The build puts the names of `var-bounds` here. */
declare const PUBLIC_NAMES: string[];

type Module = Record<string, unknown>;

/** The `require` of a compiled cell. With a name, it gives that export. */
export type Require = (id: string, name?: string) => unknown;

/** Stands for a function that needs Node, or for a module of such functions. */
function absent(name: string): Module {
  const refuse = function (): never {
    throw new NeedsNode(name);
  };
  const get = (_: unknown, key: unknown): unknown => (key === "then" ? undefined : absent(name));
  return new Proxy(refuse, { get }) as unknown as Module;
}

/** The names that read files. They read the package's samples, and find no other. */
export async function fileNames(): Promise<Module> {
  const { loadSmiTails } = await import("../load-smi-tails");
  return { ...(await import("../../files")), loadSmiTails };
}

/** `more` are the names that the page has beyond those of `var-bounds/browser`. */
export function requireWith(more: Module): Require {
  const absentNames = Object.fromEntries(PUBLIC_NAMES.map((name) => [name, absent(name)]));
  const modules = new Map<string, Module>([
    ["var-bounds", { ...absentNames, ...library, ...more }],
    ["var-bounds/browser", library],
    ["mathjs", mathjs],
  ]);
  return (id, name) => {
    const module = modules.get(id) ?? absent(`the module "${id}"`);
    if (name === undefined || name === "default") return module;
    // A type has no value, and its name starts with a capital.
    if (module[name] !== undefined || /^[A-Z]/.test(name)) return module[name];
    const nearest = closest(name, Object.keys(module));
    throw new ReferenceError(`"${id}" has no name ${name}. Did you mean ${nearest}?`);
  };
}

/** Adds to the error for an unknown name, if that is one of the library's. */
export function hintAtImport(thrown: unknown): void {
  if (!(thrown instanceof ReferenceError)) return;
  const name = /^(\S+) is not defined$/.exec(thrown.message)?.[1];
  if (name === undefined || !PUBLIC_NAMES.includes(name)) return;
  thrown.message += `. Add: import { ${name} } from "var-bounds";`;
}
