import { createRequire } from "node:module";
import { resolve } from "node:path";

/** The built package of a checkout, as users load it. */
export function built(checkout = ".") {
  return createRequire(`${process.cwd()}/`)(resolve(checkout, "dist/index.js"));
}
