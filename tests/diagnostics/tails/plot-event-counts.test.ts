import { expect, test } from "vitest";
import { plotEventCounts } from "../../../lib/diagnostics";
import { readEvents, sampleLossesPath } from "../../../lib/files";

test("each group's counts stand at their years, on the 95% band of its frequency", async () => {
  const events = await readEvents(sampleLossesPath());
  const { data, layout } = plotEventCounts(events);
  const [{ counts, frequency }] = events.fits!;
  const named = (name: string) => data.find((trace) => trace.name === name)!;
  expect(named("observed")).toMatchObject({
    x: Array.from(counts, (_, k) => 2013 + k),
    y: [...counts],
  });
  expect(new Set(named("95% of the fit").y)).toEqual(
    new Set([0.025, 0.975].map(frequency.margin.quantile)),
  );
  expect(layout.xaxis.ticktext).toEqual(["2014", "2016", "2018", "2020", "2022", "2024"]);
});

test("months are ticked as months, and of many groups the busiest are drawn", async () => {
  const events = await readEvents(sampleLossesPath(), { period: "month", from: 2024, by: "none" });
  expect(plotEventCounts(events).layout.xaxis.ticktext).toEqual([
    "2024-01",
    "2024-04",
    "2024-07",
    "2024-10",
  ]);
  const { layout } = plotEventCounts(await readEvents(sampleLossesPath()), { limit: 2 });
  expect([
    JSON.stringify(layout).includes("Retail"),
    JSON.stringify(layout).includes("Trading"),
  ]).toEqual([true, false]);
});

test("totals that were not fitted have no counts to plot", async () => {
  const events = await readEvents(sampleLossesPath(), { period: "day" });
  expect(() => plotEventCounts(events)).toThrow(/no counts to plot/);
});
