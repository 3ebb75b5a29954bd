// Vitest makes no test of an empty list of cases, and passes. So a test that collects its cases from
// files would go silent when its pattern stops matching. Every test file runs this first.
import { describe, test } from "vitest";

type Chain = Record<string, (...args: unknown[]) => unknown>;

function requireCases(chain: Chain) {
  for (const name of ["each", "for"]) {
    const original = chain[name];
    chain[name] = function (cases, ...rest) {
      if ((cases as unknown[]).length === 0) throw new Error(`.${name} was given no cases.`);
      return original.call(this, cases, ...rest);
    };
  }
}

// A chain such as test.concurrent is a new object each time, which takes its methods from `fn`.
for (const start of [test, describe] as unknown as (Chain & { fn: Chain })[]) {
  [start, start.fn].forEach(requireCases);
}
