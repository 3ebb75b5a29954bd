import { describe, expect, test } from "vitest";
import { normal } from "../../lib/core";
import { readLosses, readPrices } from "../../lib/files";
import { scratch } from "./files";
import { csv, iso, type Rows, withCell } from "./lists";

const { write } = scratch();
const time = (i: number) => Date.UTC(2023, 0, 1 + i);

function closes(seed: number, count = 80) {
  let price = 100;
  return Array.from(normal({ mean: 0, sd: 0.02 }).sample(count, { seed }), (step) =>
    Number((price *= 1 + step).toFixed(3)),
  );
}

describe("of a price that is not adjusted for a split", () => {
  const long = (
    headings: string[],
    cells: (close: number, raw: number, ret: number) => Rows[0],
  ): Rows => [
    ["date", "PERMNO", ...headings],
    ...[1, 2].flatMap((j) =>
      closes(j).map((close, i, all) => [
        iso(time(i)),
        10_000 + j,
        ...cells(close, i < 40 ? 2 * close : close, close / (all[i - 1] ?? close) - 1),
      ]),
    ),
  ];
  const largest = async (rows: Rows) =>
    Math.max(
      ...(await readLosses(write("long.csv", csv(rows)))).columns.flatMap((column) => [...column]),
    );

  test("the returns are preferred, whatever codes stand beside them", async () => {
    const rows = long(["SHRCD", "EXCHCD", "SICCD", "PRC", "RET"], (_, raw, ret) => [
      11,
      1,
      3571,
      raw,
      ret.toFixed(5),
    ]);
    expect(await largest(rows)).toBeLessThan(0.1);
    await expect(largest(withCell(withCell(rows, 5, 6, -66), 9, 6, -66))).rejects.toThrow(
      /-66 occurs 2 times/,
    );
  });

  test("so is price.adjusted", async () => {
    const rows = long(["price.open", "price.close", "volume", "price.adjusted"], (close, raw) => [
      raw,
      raw,
      5000,
      close,
    ]);
    expect(await largest(rows)).toBeLessThan(0.1);
    expect([...(await readPrices(write("long.csv", csv(rows)))).columns[0]]).toEqual(closes(1));
  });
});

describe("candles without headings", () => {
  const candles = closes(3).map((close, i, all) => {
    const open = all[i - 1] ?? 100;
    return {
      at: time(i),
      open,
      close,
      high: Math.max(open, close) + 0.5,
      low: Math.min(open, close) - 0.5,
      volume: 4000.5 + ((i * i) % 977),
    };
  });
  test.each<[string, Rows]>([
    [
      "open first",
      candles.map((c) => [c.at, c.open, c.high, c.low, c.close, c.volume, c.at + 86_399_999, 0]),
    ],
    [
      "low first, newest first",
      candles.map((c) => [c.at / 1000, c.low, c.high, c.open, c.close, c.volume]).reverse(),
    ],
    ["close first", candles.map((c) => [iso(c.at), c.close, c.open, c.high, c.low])],
  ])("give their close, with %s", async (_, rows) => {
    const { names, columns } = await readPrices(write("COIN-1d.csv", csv(rows)));
    expect([names, [...columns[0]]]).toEqual([["COIN-1d"], closes(3)]);
  });

  test("in a file for each month are one series, and a field can be chosen", async () => {
    const rows = candles.map((c) => [c.at, c.open, c.high, c.low, c.close]);
    const paths = [
      write("COIN-2023-01.csv", csv(rows.slice(0, 31))),
      write("COIN-2023-02.csv", csv(rows.slice(31))),
    ];
    expect(await readPrices(paths)).toMatchObject({
      names: ["COIN"],
      columns: [Float64Array.from(closes(3))],
    });
    expect((await readPrices(paths[0], { field: "X1" })).columns[0][0]).toBe(100);
  });
});

describe("from and to", () => {
  const rows: Rows = [["Date", "A"], ...closes(1).map((close, i) => [iso(time(i)), close])];
  const read = (options: object, table = rows) => readPrices(write("a.csv", csv(table)), options);
  test.each([
    [{ from: "2023-02-10", to: "2023-02-20" }, "2023-02-10", "2023-02-20"],
    [{ from: "2023-02", to: "2023-02" }, "2023-02-01", "2023-02-28"],
    [{ to: 2023 }, "2023-01-01", "2023-03-21"],
  ])("%j keep the days from %s to %s", async (options, first, last) => {
    const { dates } = await read(options);
    expect([dates[0], dates.at(-1)]).toEqual([first, last]);
  });

  test("pass over a fault outside them", async () => {
    expect((await read({ from: "2023-02" }, withCell(rows, 5, 1, "1x"))).dates).toHaveLength(49);
  });

  test.each([
    [{ from: "1/2/2023" }, /from must be a day such as/],
    [{ from: "2023-03", to: "2023-02" }, /to must not lie before from/],
    [{ from: 2024 }, /no row from 2024-01-01/],
    [{ from: 2023, dateColumn: "none" }, /need dates/],
  ])("%j are refused", (options, message) => expect(read(options)).rejects.toThrow(message));
});
