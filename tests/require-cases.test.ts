import { describe, expect, test } from "vitest";

test.each([
  ["test.each", () => test.each([])],
  ["test.for", () => test.for([])],
  ["test.concurrent.each", () => test.concurrent.each([])],
  ["test.skipIf().each", () => test.skipIf(false).each([])],
  ["describe.each", () => describe.each([])],
])("%s refuses an empty list of cases", (_, collect) => {
  expect(collect).toThrow("was given no cases");
});
