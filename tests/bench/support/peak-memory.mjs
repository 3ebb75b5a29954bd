import { existsSync, readFileSync } from "node:fs";

/** On Linux, maxRSS starts at the size of the process that started this one. */
export function peakKilobytes() {
  if (!existsSync("/proc/self/status")) return process.resourceUsage().maxRSS;
  return Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);
}
