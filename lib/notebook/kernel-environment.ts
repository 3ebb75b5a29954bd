import { existsSync } from "node:fs";
import { resolve } from "node:path";

/**
 * The environment for a kernel. It runs in its notebook's folder, where a relative SMI_PRICES would
 * name another file than the user meant, and its output is stored, so it gets no colours.
 */
export function kernelEnvironment(): NodeJS.ProcessEnv {
  const prices = process.env.SMI_PRICES;
  const isPath = prices && prices !== "download" && existsSync(prices);
  return { ...process.env, FORCE_COLOR: undefined, SMI_PRICES: isPath ? resolve(prices) : prices };
}
