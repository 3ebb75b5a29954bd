// `npm run bench` runs every section, and `npm run bench -- ara memory` the named ones.
// A section is a file in this folder that exports one async function, which prints Markdown.
import "../../lib/platform/node";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus, loadavg, totalmem } from "node:os";
import { rVersion } from "./support/in-turns";

const sections = readdirSync("tests/bench")
  .filter((file) => file.endsWith(".ts") && file !== "run.ts")
  .map((file) => file.slice(0, -".ts".length));

function describeMachine(): string {
  const hardware = `${cpus()[0].model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
  const r = rVersion() ?? "R is not installed, so the ratios to R are skipped";
  return `${hardware}; Node.js ${process.versions.node}; ${r}. Load at the start: ${loadavg()[0].toFixed(1)}.`;
}

async function main(names: string[]): Promise<void> {
  const unknown = names.find((name) => !sections.includes(name));
  if (unknown !== undefined) {
    console.error(`There is no section "${unknown}". The sections are ${sections.join(", ")}.`);
    process.exit(2);
  }
  console.log(describeMachine());
  for (const name of names.length > 0 ? names : sections) {
    const exported = Object.values(await import(`./${name}.ts`));
    const section = exported.find((value) => typeof value === "function");
    if (!section) throw new Error(`tests/bench/${name}.ts exports no function.`);
    await section();
  }
}

void main(process.argv.slice(2));
