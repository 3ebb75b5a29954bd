import { defineConfig } from "vitest/config";

/** Tests of the whole product, which run every notebook and use a browser, Jupyter and npm. */
const productTests = ["tests/browser/**/*.test.ts", "tests/package/**/*.test.ts"];

function project(name, seconds, settings) {
  const timeouts = { testTimeout: seconds * 1000, hookTimeout: seconds * 1000 };
  const setupFiles = ["lib/platform/node.ts", "tests/require-cases.ts"];
  return { test: { name, setupFiles, ...timeouts, ...settings } };
}

export default defineConfig({
  test: {
    // The default leaves a core idle, which on two cores is half the machine.
    maxWorkers: "100%",
    projects: [
      project("library", 120, { include: ["tests/**/*.test.ts"], exclude: productTests }),
      project("product", 400, { include: productTests, maxConcurrency: 2 }),
    ],
  },
});
