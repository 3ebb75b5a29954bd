import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { progressBar, progressText } from "../../lib/notebook/progress-bar";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

function watch(total: number, millisecondsEach: number) {
  const view = { draw: vi.fn(), erase: vi.fn() };
  const report = progressBar(view);
  for (let done = 1; done <= total; done++) {
    vi.advanceTimersByTime(millisecondsEach);
    report({ label: "Work", done, total });
  }
  return [view.draw.mock.calls.length, view.erase.mock.calls.length];
}

test("quick work shows no bar", () => {
  expect(watch(500, 1)).toEqual([0, 0]);
});

test("slow work draws five times a second after the first 0.7 s, and erases its bar", () => {
  expect(watch(10_700, 1)).toEqual([50, 1]);
});

test("a bar tells the time left where the work knows it", () => {
  const progress = { label: "Study", done: 1200, total: 4800 };
  expect(progressText(progress)).toBe("Study: 1,200 of 4,800");
  expect(progressText({ ...progress, secondsLeft: 600 })).toMatch(/, about 10 min left$/);
});
