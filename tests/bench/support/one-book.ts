// Bounds one loan book in a new process, for its time and its peak memory with the margins.
import { callOf } from "../../reference/books";
import { built } from "./built";
import { peakKilobytes } from "./peak-memory.mjs";

const [measure, size] = process.argv.slice(2);
const library = built();
const before = process.memoryUsage.rss();
const call = callOf(library, {
  measure,
  level: 0.999,
  book: { recipe: "scored", size: Number(size) },
});
const start = performance.now();
const { gap } = call();
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, result: { gap, bytes: 1024 * peakKilobytes() - before } }));
