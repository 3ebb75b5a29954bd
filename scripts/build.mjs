// Builds dist/: the CommonJS and ES bundles, the command, the workers and the types.
// `--no-types` skips the slow last part.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";

const common = { bundle: true, platform: "node", target: "node20", packages: "external" };
const workers = readdirSync("lib", { recursive: true })
  .filter((file) => file.endsWith(".worker.ts"))
  .map((file) => ({ in: join("lib", file), out: `workers/${basename(file, ".worker.ts")}` }));

if (existsSync("scripts/build-wasm.mjs")) await import("./build-wasm.mjs");

await Promise.all([
  build({ ...common, entryPoints: ["lib/index.ts"], format: "esm", outfile: "dist/index.mjs" }),
  build({
    ...common,
    entryPoints: [
      { in: "lib/index.ts", out: "index" },
      { in: "lib/cli/main.ts", out: "cli" },
      ...workers,
    ],
    format: "cjs",
    outdir: "dist",
    define: { "import.meta.url": "__filename" },
  }),
]);

if (!process.argv.includes("--no-types")) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--noCheck"], { stdio: "inherit" });
  writeFileSync("dist/types/index.d.mts", 'export * from "./index.js";\n');
}
