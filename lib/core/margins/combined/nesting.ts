import { InputError } from "../../support/errors";
import type { Margin } from "../margin";

export const DEEPEST_NESTING = 16;
const MOST_PARTS = 10_000;

/** For each margin that is built of others: how deep it is, and how many it holds in all. */
const sizes = new WeakMap<Margin, { depth: number; parts: number }>();

export function tooDeep(): InputError {
  return new InputError(
    `Margins are nested over ${DEEPEST_NESTING} deep, counting each scaled, layer, mixture and compound.`,
  );
}

/** Builds a margin out of others, unless that would pass a limit. */
export function nested(inside: readonly Margin[], build: () => Margin): Margin {
  let [depth, parts] = [1, 0];
  for (const margin of inside) {
    const size = sizes.get(margin) ?? { depth: 0, parts: 1 };
    depth = Math.max(depth, size.depth + 1);
    parts += size.parts;
  }
  if (depth > DEEPEST_NESTING) throw tooDeep();
  if (parts > MOST_PARTS) {
    throw new InputError(
      `A mixture holds ${parts.toLocaleString("en")} components, counting nested ones; the limit is 10,000.`,
    );
  }
  const margin = build();
  sizes.set(margin, { depth, parts });
  return margin;
}
