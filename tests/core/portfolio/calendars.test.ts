import { expect, test } from "vitest";
import { losses, normal } from "../../../lib/core";
import { lossesOnCommonCalendar } from "../../../lib/core/portfolio/calendars";
import { uniformStream } from "../../../lib/core/numerics/random";

/** Every day from Monday, 6 January 2020. */
const dates = Array.from({ length: 364 }, (_, i) =>
  new Date(Date.UTC(2020, 0, 6 + i)).toISOString().slice(0, 10),
);
const isWeekday = (i: number) => i % 7 < 5;

function walk(seed: number, isOpen: (i: number) => boolean = () => true) {
  let price = 100;
  return Array.from(normal({ mean: 0, sd: 0.01 }).sample(dates.length, { seed }), (step, i) => {
    price *= Math.exp(step);
    return isOpen(i) ? price : NaN;
  });
}

function on(isKept: (i: number) => boolean, ...columns: number[][]) {
  const kept = (_: unknown, i: number) => isKept(i);
  return losses({
    dates: dates.filter(kept),
    columns: columns.map((column) => column.filter(kept)),
  });
}

const count = (column: Float64Array) => column.filter((loss) => !Number.isNaN(loss)).length;

test("beside a coin, a share keeps its Mondays, and the coin's loss runs from Friday too", () => {
  const columns = [walk(1, isWeekday), walk(2)];
  const joined = on((i) => i < 362, ...columns);
  expect([joined.dates, joined.columns]).toEqual([
    on(isWeekday, ...columns).dates,
    on(isWeekday, ...columns).columns,
  ]);
  expect(joined.columns[1][4]).toBe(Math.log(columns[1][4] / columns[1][7]));
  expect(joined.decisions[0]).toMatch(/calendars differ: X1 has no value/);
});

test("two exchanges' holidays are passed over, also for one foreign stock among fifty", () => {
  const [home, abroad] = [
    [30, 100, 101],
    [64, 203, 270, 273, 274, 275, 276, 277],
  ];
  const columns = Array.from({ length: 50 }, (_, j) =>
    walk(j, (i) => !(j ? home : abroad).includes(i)),
  );
  const isShared = (i: number) => isWeekday(i) && ![...home, ...abroad].includes(i);
  expect(on(isWeekday, ...columns).columns).toEqual(on(isShared, ...columns).columns);
});

test("a week from Sunday to Thursday shares four days with ours", () => {
  const { columns } = on(
    (i) => i % 7 !== 5 && i < 361,
    walk(1, isWeekday),
    walk(2, (i) => i % 7 < 4 || i % 7 === 6),
  );
  expect(columns.map(count)).toEqual([207, 207]);
});

test("a late start and a long suspension do not shorten the other series", () => {
  expect(
    on(
      isWeekday,
      walk(1),
      walk(2, (i) => i >= 140),
      walk(3, (i) => i < 70 || i >= 140),
    ).columns.map(count),
  ).toEqual([259, 159, 208]);
  // The coin keeps its weekends until the share starts.
  expect(
    count(
      on(
        (i) => i < 362,
        walk(1),
        walk(2, (i) => i >= 140 && isWeekday(i)),
      ).columns[0],
    ),
  ).toBe(140 + 159);
});

test("scattered gaps in many series stay their own, and leave the rows", () => {
  const next = uniformStream(1);
  const { dates: kept } = on(
    isWeekday,
    ...Array.from({ length: 300 }, (_, j) => walk(j, () => next() > 0.02)),
  );
  expect(kept.length).toBeGreaterThanOrEqual(0.75 * 259);
});

test("a weekend's returns are added to Monday's, and a missing one stays missing", () => {
  const share = dates.map((_, i) => (isWeekday(i) && i !== 9 ? 1 : NaN));
  const table = {
    dates,
    names: ["A", "B"],
    columns: [share, dates.map((_, i) => i)].map((x) => Float64Array.from(x)),
    decisions: [],
    warnings: [],
  };
  const [a, b] = lossesOnCommonCalendar(table).columns;
  expect([...a.slice(4, 9), ...b.slice(4, 9)]).toEqual([1, 1, 1, NaN, 1, 4, 5 + 6 + 7, 8, 9, 10]);
});
