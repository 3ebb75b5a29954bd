import { describe, expect, test } from "vitest";
import { analyzePortfolio, poisson } from "../../lib/core";
import { fitFrequency } from "../../lib/core/tails/fit-frequency";
import { readEvents, type ReadEventsOptions, readLosses } from "../../lib/files";
import { scratch } from "./files";
import {
  amounts,
  csv,
  headed,
  iso,
  lossRows,
  mapColumn,
  rateRows,
  type Rows,
  withCell,
  withColumn,
  yearRows,
} from "./lists";

const { write } = scratch();
const read = (rows: Rows, options?: ReadEventsOptions) =>
  readEvents(write("list.csv", csv(rows)), options);
const specs = async (...args: Parameters<typeof read>) =>
  (await read(...args)).margins.map(({ spec }) => spec);
const total = (rows: Rows, j: number) => rows.reduce((sum, row) => sum + Number(row[j]), 0);
const where = (rows: Rows, test: (row: Rows[0]) => boolean): Rows => [
  rows[0],
  ...rows.slice(1).filter(test),
];

const LIST = lossRows();
const retail = (rows: Rows) => rows.filter((row) => row[1] === "Retail");

describe("a dated list", () => {
  test("says what it took, and fits each group's frequency and severity", async () => {
    const { names, periods, fits, totals, decisions, margins } = await read(LIST);
    expect([names, periods]).toEqual([["Retail", "Trading"], 10]);
    expect(decisions.join(" ")).toMatch(
      /amount under Loss.*under Business line.*Event type.*by Date, from 2015-01-01 to 2024-12-31, which is 10 years/,
    );
    expect(fits!.map(({ frequency }) => frequency.family)).toEqual(["negativeBinomial", "poisson"]);
    expect(fits![0].frequency.mean).toBe(retail(LIST).length / 10);
    const in2017 = retail(LIST).filter((row) => `${row[0]}`.startsWith("2017"));
    expect([totals!.dates[2], fits![0].counts[2]]).toEqual(["2017-01-01", in2017.length]);
    expect(totals!.columns[0][2]).toBeCloseTo(total(in2017, 3), 6);
    const mean = fits![0].frequency.mean * fits![0].severity.wholeMargin.quantileMean(0, 1);
    expect(margins[0].quantileMean(0, 1) / mean).toBeCloseTo(1, 3);
  });

  test("counts parts of a year as parts", async () => {
    const cut = where(lossRows({ scale: 5 }), ([day]) => day >= "2015-07-01" && day < "2024-04-01");
    const { periods, fits, totals } = await read(cut);
    expect(periods).toBeCloseTo(8.75, 1);
    expect([totals!.dates[0], fits![0].counts.length]).toEqual(["2016-01-01", 8]);
    expect(fits![0].frequency.mean).toBeCloseTo(retail(cut).length / periods!, 9);
  });

  test("takes its span from `from` and `to`, with empty years in it", async () => {
    const late = await read(LIST, { from: 2018, to: "2026" });
    expect([late.periods, late.totals!.columns[0].at(-1)]).toEqual([9, 0]);
    expect(late.fits![0].frequency.mean).toBe(
      retail(LIST).filter(([day]) => day >= "2018").length / 9,
    );
    expect(late.warnings.join()).toMatch(/counts as free of losses/);
  });

  test.each([
    ["quarter", 40, true],
    ["month", 120, true],
    ["day", 3653, false],
  ] as const)("has, by the %s, %d periods", async (period, count, isFitted) => {
    const { periods, fits, totals } = await read(LIST, { period, from: 2015, to: 2024 });
    expect([periods, fits !== null]).toEqual([count, isFitted]);
    expect(totals!.columns[0].reduce((a, b) => a + b)).toBeCloseTo(total(retail(LIST), 3), 5);
  });

  test("has weeks that start on Monday", async () => {
    expect((await read(LIST, { period: "week", from: 2015, to: 2024 })).totals!.dates[0]).toBe(
      "2015-01-05",
    );
  });

  test("is grouped by any column, or by several", async () => {
    expect((await read(LIST, { by: "event type" })).names).toEqual(["Error", "Fraud"]);
    const cells = await read(lossRows({ scale: 2 }), { by: ["Business line", "Event type"] });
    expect(cells.names).toEqual([
      "Retail / Error",
      "Retail / Fraud",
      "Trading / Error",
      "Trading / Fraud",
    ]);
    const one = await read(LIST, { by: "none" });
    expect([one.names, one.warnings[0]]).toEqual([
      ["Loss"],
      expect.stringMatching(/one risk only.*--by/),
    ]);
  });

  test("may be a ledger with minus signs, or spread over files", async () => {
    const wanted = await specs(LIST);
    expect(await specs(mapColumn(LIST, 3, (x) => -x))).toEqual(wanted);
    const paths = [LIST.slice(0, 200), [LIST[0], ...LIST.slice(200)]].map((rows, k) =>
      write(`${k}.csv`, csv(rows)),
    );
    expect((await readEvents(paths)).margins.map(({ spec }) => spec)).toEqual(wanted);
  });

  test("is timed by the occurrence, of several dates", async () => {
    const rows = withColumn(
      headed(LIST, "Occurrence date", "LOB", "Cause", "Paid"),
      "Booking date",
      (i) => iso(Date.UTC(2025, 0, i)),
    );
    expect(await specs(rows)).toEqual(await specs(LIST));
  });

  test("without dates needs its span", async () => {
    const undated = LIST.map((row) => row.slice(1));
    await expect(read(undated)).rejects.toThrow(/no column of dates.*--from 2020 --to 2024/);
    const { fits, totals } = await read(undated, { from: 2015, to: 2024 });
    expect([totals, fits![0].frequency.mean]).toEqual([null, retail(LIST).length / 10]);
  });

  test("keeps a first row without an amount from becoming the headings", async () => {
    expect((await read(withCell(LIST, 2, 3, ""))).warnings.join()).toMatch(
      /no amount under Loss: 1 row.*line 2/,
    );
  });

  const thin = [
    ...LIST,
    ...amounts(7, 1).map((loss, k) => [
      `201${k + 3}-12-30`.replace(/201[34]/, "2020"),
      "Legal",
      "Error",
      loss,
    ]),
  ];
  test("pools thin groups on request", async () => {
    const { names, fits } = await read(thin, { pool: ["Legal", "Trading"] });
    expect([names, fits![1].severity.observations]).toEqual([
      ["Retail", "Pooled"],
      thin.length - 1 - retail(LIST).length,
    ]);
  });

  test.each<[string, Rows, RegExp]>([
    ["a thin group", thin, /Legal \(7 losses\) under Business line.*--pool/],
    [
      "a mistyped year",
      withCell(LIST, 40, 0, "1916-03-01"),
      /runs from 1916-03-01.*all save 1 row.*--from 2015/,
    ],
    ["a bad date", withCell(LIST, 40, 0, "2016-02-30"), /line 40: "2016-02-30" is not a date/],
    [
      "a recovery",
      withCell(LIST, 40, 3, -80),
      /line 40, column Loss: the loss -80 is negative.*--minimum 0/,
    ],
    ["a missing group", withCell(LIST, 40, 1, ""), /line 40 has no group under Business line/],
    ["two spellings", withCell(LIST, 400, 1, "retail"), /line 400: "retail" is spelt "Retail"/],
    [
      "a gross and a net loss",
      withColumn(LIST, "Net loss", (i) => Number(LIST[i + 1][3]) / 2),
      /Loss, Net loss could be.*--amount/,
    ],
    [
      "half a year",
      where(lossRows({ scale: 30, years: 1 }), ([day]) => day < "2015-07"),
      /less than a year.*--period/,
    ],
    [
      "a few years' totals",
      [
        ["Year", "Line", "Loss"],
        ...amounts(120, 1).map((x, i) => [1960 + (i >> 1), "AB"[i % 2], x]),
      ],
      /seem to be totals/,
    ],
  ])("with %s is refused", (_, rows, message) => expect(read(rows)).rejects.toThrow(message));
});

test("a Poisson count is taken for one 95% of the time, and a scattered one is not", () => {
  const families = Array.from(
    { length: 1000 },
    (_, seed) => fitFrequency(poisson({ mean: 40 }).sample(10, { seed }), 40).family,
  );
  expect(families.filter((family) => family === "poisson").length / 1000).toBeCloseTo(0.95, 1.5);
  // The mean is 20 and the variance 100, so the size is 20²/(100 − 20).
  expect(fitFrequency(Float64Array.of(10, 20, 30), 20).margin.spec).toMatchObject({
    mean: 20,
    size: 5,
  });
});

describe("a year-loss table", () => {
  const YEARS = yearRows();
  const sums = new Array(1000).fill(0);
  for (const [year, , loss] of YEARS.slice(1)) sums[Number(year) - 1] += Number(loss);

  test("has the years without a row as losses of 0", async () => {
    const events = await read(YEARS);
    expect([events.periods, events.fits]).toEqual([1000, null]);
    expect(events.margins[0].cdf(0)).toBeCloseTo(
      1 - new Set(YEARS.filter((row) => row[1] === "Flood").map(([year]) => year)).size / 1000,
      12,
    );
    const { historical } = analyzePortfolio(0.99, events, { tolerance: 1, models: "none" });
    expect(historical).toBeCloseTo(sums.toSorted((a, b) => a - b)[989], 6);
  });

  test("ends where its weights or `to` say, or else at a round number near its last year", async () => {
    const early = where(YEARS, ([year]) => Number(year) <= 994);
    expect((await read(early)).periods).toBe(1000);
    expect((await read(where(YEARS, ([year]) => Number(year) <= 730))).periods).toBeLessThanOrEqual(
      730,
    );
    expect((await read(early, { to: 1200 })).periods).toBe(1200);
    expect((await read(withColumn(early, "PeriodWeight", () => 0.0005))).periods).toBe(2000);
    await expect(read(withColumn(early, "PeriodWeight", (i) => 0.001 / (1 + i)))).rejects.toThrow(
      /line 3.*--exclude PeriodWeight/,
    );
  });

  test("is not taken for dates, however many years it has", async () => {
    const rows = headed(
      mapColumn(YEARS, 0, (year) => 50 * year),
      "Period",
      "Peril",
      "Loss",
    );
    expect(
      (
        await read(
          withColumn(
            withColumn(rows, "Year", () => 1),
            "Month",
            () => 6,
          ),
          { to: 50_000 },
        )
      ).periods,
    ).toBe(50_000);
  });

  test("warns at a level that its years cannot show", async () => {
    const { warnings } = analyzePortfolio(0.9995, await read(YEARS), {
      tolerance: 1,
      models: "none",
    });
    expect(warnings.join()).toMatch(/totals of 1,000 years, of which under 5 lie beyond/);
  });

  test("with several samples of each event is refused", () =>
    expect(read(withColumn(YEARS, "SampleId", (i) => i % 2))).rejects.toThrow(
      /SampleId has several values/,
    ));

  test("with a column for each peril is refused by readLosses", async () => {
    const wide = [
      ["Year", "Wind loss", "Hail loss"],
      ...amounts(80, 1).map((x, i) => [1 + 7 * i + (i % 3), x, x / 3]),
    ];
    await expect(readLosses(write("wide.csv", csv(wide)))).rejects.toThrow(
      /only for some years.*readEvents/,
    );
  });
});

describe("an event-rate table", () => {
  test("gives compound Poisson sums", async () => {
    // Events of one size make the total a multiple of a Poisson count.
    const rows = [
      ["Event", "Annual rate", "Wind loss", "Surge loss"],
      [1, 0.5, 1000, 0],
      [2, 1.5, 1000, 300],
      [3, 0.25, 0, 300],
    ];
    const { names, margins } = await read(rows);
    expect(names).toEqual(["Surge loss", "Wind loss"]);
    expect(
      margins[0].quantile(0.999) / (300 * poisson({ mean: 1.75 }).quantile(0.999)),
    ).toBeCloseTo(1, 4);
    expect(margins[1].quantile(0.99) / (1000 * poisson({ mean: 2 }).quantile(0.99))).toBeCloseTo(
      1,
      4,
    );
    expect((await read(rows, { period: "month" })).margins[1].cdf(0)).toBeCloseTo(
      Math.exp(-2 / 12),
      6,
    );
  });

  test("takes the mean loss of a vendor's table, and says that its spread is left out", async () => {
    const rows = withColumn(
      headed(rateRows(), "EventId", "EventRate", "MeanLoss", "SDLoss"),
      "SummaryId",
      (i) => 1 + (i % 2),
    );
    const { names, warnings } = await read(withColumn(rows, "MaxLoss", (i) => 1e6 + i * i));
    expect([names, warnings]).toEqual([
      ["SummaryId 1", "SummaryId 2"],
      [expect.stringMatching(/SDLoss.*understates/)],
    ]);
  });

  test("refuses a negative rate by its line", () =>
    expect(read(withCell(rateRows(), 5, 1, -0.1))).rejects.toThrow(
      /line 5, column Rate: the rate is negative/,
    ));
});
