// A handout's cells run the package's own readers and printers. When scripts/page/build.mjs bundles
// those, each file of this folder takes the place of the module of its name. Whatever a stand-in
// does not export, and every other module of Node, becomes `refuse`.

/** Code in a page has asked for what only Node has. */
export class NeedsNode extends Error {
  /** `lack` names it, as in "the file a.csv". */
  constructor(readonly lack: string) {
    super(`A page does not have ${lack}.`);
  }
}

/** The `NeedsNode` behind an error, which a reader may have wrapped in its own. */
export function needsNode(thrown: unknown, depth = 8): NeedsNode | undefined {
  if (thrown instanceof NeedsNode) return thrown;
  return thrown instanceof Error && depth > 0 ? needsNode(thrown.cause, depth - 1) : undefined;
}

export function refuse(): never {
  throw new NeedsNode("files");
}
