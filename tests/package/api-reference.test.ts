import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { REFERENCE_PATH, referenceText } from "../../scripts/api/reference";

test("docs/api.md is what `npm run docs:api` makes from today's doc comments", async () => {
  expect(readFileSync(REFERENCE_PATH, "utf8")).toBe(await referenceText());
});
