import { describe, expect, test } from "vitest";
import { analyzePortfolio, binomial, independence, modelES, modelVaR } from "../../lib/core";
import { summarizeRisks } from "../../lib/core/portfolio/risk-tables";
import { readLoans, type ReadLoansOptions, readLosses } from "../../lib/files";
import { scratch } from "./files";
import { csv, headed, loanRows, mapColumn, type Rows, withCell, withColumn } from "./lists";

const { write } = scratch();
const read = (rows: Rows, options?: ReadLoansOptions) =>
  readLoans(write("book.csv", csv(rows)), options);
const terms = async (...args: Parameters<typeof read>) => {
  const { exposures, probabilities, severities } = await read(...args);
  return [exposures, probabilities, severities].map((column) => [...column]);
};

const BOOK = loanRows();
const TERMS = [1, 2, 3].map((j) => BOOK.slice(1).map((row) => expect.closeTo(Number(row[j]), 12)));
const inPercent = (rows: Rows, j: number, sign = "") =>
  mapColumn(rows, j, (x) => `${Number((100 * x).toFixed(4))}${sign}`);

test("a loan loses its exposure times its severity, with its probability", async () => {
  const book = await read([
    BOOK[0],
    ["A", 1000, 0.02, 0.45],
    ["B", 300, 0.5, 1],
    ["C", 70, 1, 0.1],
    ["D", 0, 0, 0],
    ["E", 5, 0, 1],
  ]);
  expect(book.names).toEqual(["A", "B", "C", "D", "E"]);
  expect(book.margins.map((margin) => margin.quantile(0.99))).toEqual([450, 300, 7, 0, 0]);
  expect(book.margins[0].survival(0)).toBe(0.02);
  expect(book.expectedLoss).toBe(9 + 150 + 7);
});

test.each([
  ["Name", "Exposure at default", "Probability of default", "Loss given default"],
  ["loan_id", "current_balance", "pd_12m", "lgd_downturn"],
  ["ID", "Outstanding (EUR)", "Default prob.", "Severity"],
  ["Kunde", "Obligo", "Ausfallwahrscheinlichkeit", "Verlustquote"],
  ["Obligor", "LoanAmount", "PD1Y", "LGD"],
])("the headings %s, %s, %s and %s are known", async (...headings) => {
  expect(await terms(headed(BOOK, ...headings))).toEqual(TERMS);
});

test("other columns are ignored, whatever they hold", async () => {
  const more = [
    ["Loan amount", (i: number) => 1000 * i],
    ["PD grade", (i: number) => i % 7],
    ["Interest rate", () => 0.04],
    ["Maturity", (i: number) => (i % 5 ? "2030-01-31" : "open")],
    ["Collateral", (i: number) => (i % 9 ? i : "?!")],
  ] as const;
  expect(
    await terms(more.reduce((rows, [name, cell]) => withColumn(rows, name, cell), BOOK)),
  ).toEqual(TERMS);
});

test("a total is no loan, and a borrower called Max is one", async () => {
  const book = await read([...withCell(BOOK, 5, 0, "Max"), ["Total", 1e7, "", ""]]);
  expect([book.names.length, book.names[3]]).toEqual([60, "Max"]);
});

test("the severity may be absent, flat, or one less the recovery rate", async () => {
  const bare = BOOK.map((row) => row.slice(0, 3));
  expect((await read(bare)).warnings[0]).toMatch(/whole exposure.*--severity/);
  expect(new Set((await terms(bare))[2])).toEqual(new Set([1]));
  expect(new Set((await terms(BOOK, { severity: "none" }))[2])).toEqual(new Set([1]));
  expect(new Set((await terms(BOOK, { severity: 0.45 }))[2])).toEqual(new Set([0.45]));
  const recovered = headed(
    mapColumn(BOOK, 3, (x) => (1 - x).toFixed(2)),
    "Loan",
    "EAD",
    "PD",
    "Recovery rate",
  );
  expect(await terms(recovered)).toEqual(TERMS);
});

test("headings that are not plain are named, and then win", async () => {
  const odd = withColumn(headed(BOOK, "a", "b", "c", "d"), "EAD", () => 1);
  await expect(read(odd)).rejects.toThrow(/--probability/);
  expect(await terms(odd, { exposure: "b", probability: "c", severity: "d" })).toEqual(TERMS);
  await expect(read(BOOK, { exposure: "EDA" })).rejects.toThrow(/Did you mean "EAD"/);
  await expect(read(withColumn(BOOK, "PD lifetime", () => 0.1))).rejects.toThrow(
    /PD, PD lifetime.*--probability/,
  );
});

describe("percentages", () => {
  const both = inPercent(inPercent(BOOK, 2), 3);
  test.each<[string, Rows, ReadLoansOptions?]>([
    ["signs in the cells", inPercent(inPercent(BOOK, 2, "%"), 3, " %")],
    ["the headings", headed(both, "Loan", "EAD", "PD (%)", "lgd_pct")],
    ["a row of units", both.toSpliced(1, 0, ["", "EUR", "%", "in percent"])],
    [
      "basis points",
      headed(
        mapColumn(BOOK, 2, (x) => Math.round(1e4 * x)),
        "Loan",
        "EAD",
        "PD (bp)",
        "LGD",
      ),
    ],
    ["the option", both, { percent: ["PD", "LGD"] }],
    [
      "the option, against a heading",
      headed(BOOK, "Loan", "EAD", "PD %", "LGD %"),
      { percent: "none" },
    ],
  ])("are known by %s", async (_, rows, options) =>
    expect(await terms(rows, options)).toEqual(TERMS),
  );

  test.each<[string, Rows, RegExp]>([
    ["bare numbers above 1", both, /line \d+, column PD: .* is above 1.*--percent PD/],
    ["small ones beside a severity of 45", inPercent(BOOK, 3), /line 2, column LGD.*--percent LGD/],
    [
      "a bare number among signs",
      withCell(inPercent(BOOK, 2, "%"), 7, 2, 0.5),
      /line 7, column PD: "0.5" is ambiguous/,
    ],
    [
      "fractions under a percent heading",
      headed(BOOK, "Loan", "EAD", "PD %", "LGD %"),
      /line 2, column PD %.*ambiguous/,
    ],
    [
      "probabilities near a half",
      mapColumn(BOOK, 2, (x) => (0.3 + x).toFixed(3)),
      /line 2, column PD.*ambiguous/,
    ],
  ])("are not guessed from %s", (_, rows, message) => expect(read(rows)).rejects.toThrow(message));
});

test.each<[number, string | number, RegExp]>([
  [2, 1.2, /line 9, column PD: "1.2" is above 1/],
  [2, "120%", /line 9, column PD: "120%" is above 1/],
  [2, -0.01, /line 9, column PD: "-0.01" is negative/],
  [2, "", /line 9, column PD: the probability is missing/],
  [3, 1.5, /line 9, column LGD: "1.5" is above 1/],
  [1, -500, /line 9, column EAD: the exposure -500 is negative/],
  [1, "12x", /line 9, column EAD: "12x" is not a number/],
])("column %d with %j is refused by its line", (j, cell, message) =>
  expect(read(withCell(BOOK, 9, j, cell))).rejects.toThrow(message),
);

test("one slip in a small book does not make its probabilities percentages", async () => {
  const error = await read(withCell(BOOK.slice(0, 6), 3, 2, 1.2)).catch((error) => error);
  expect([error.message, error.tried]).toEqual([
    expect.stringMatching(/line 3, column PD/),
    undefined,
  ]);
});

test("a column that counts loans is warned of", async () => {
  expect((await read(withColumn(BOOK, "Number of loans", () => 40))).warnings[0]).toMatch(
    /one loan.*Number of loans/,
  );
});

test("a book at several reporting dates is read at one of them", async () => {
  const [first, second] = ["2024-06-30", "2024-12-31"].map((day, k) =>
    withColumn(k ? BOOK : loanRows(60, 2), "As of", () => day),
  );
  const panel = [...first, ...second.slice(1)];
  await expect(read(panel)).rejects.toThrow(/several dates under As of.*--from 2024-12-31/);
  expect(await terms(panel, { from: "2024-12" })).toEqual(TERMS);
});

test("several files make one book, and several currencies a warning", async () => {
  const rows = withColumn(BOOK, "Currency", (i) => (i < 30 ? "EUR" : "CHF"));
  const book = await readLoans([
    write("a.csv", csv(rows.slice(0, 21))),
    write("b.csv", csv([rows[0], ...rows.slice(21)].map((row) => row.toReversed()))),
  ]);
  expect([...book.exposures]).toEqual(TERMS[0]);
  expect(book.warnings.join()).toMatch(/CHF, EUR, but nothing is converted/);
});

test("readLosses refuses a loan book, unless it is told that these are losses", async () => {
  const path = write("losses.csv", csv(BOOK));
  await expect(readLosses(path)).rejects.toThrow(/EAD, PD, LGD.*readLoans/);
  expect((await readLosses(path, { kind: "losses" })).names).toEqual(["EAD", "PD", "LGD"]);
});

describe("the analysis of a book", () => {
  test.each([
    [0.99, 2000, 0.02],
    [0.999, 300, 0.2],
    [0.9, 50, 0.001],
  ])(
    "at level %d has the binomial figures for %d independent loans with p = %d",
    async (level, size, probability) => {
      const book = await read([
        BOOK[0],
        ...Array.from({ length: size }, (_, j) => [`L${j}`, 1, probability, 1]),
      ]);
      const model = analyzePortfolio(level, book, { tolerance: 1 }).models.independent;
      const count = binomial({ size, probability });
      expect(Math.abs(model.value - count.quantile(level))).toBeLessThanOrEqual(
        3 * model.standardError,
      );
      expect(Math.abs(model.es.value - count.tailMean(0, 1 - level))).toBeLessThan(
        4 * model.es.standardError,
      );
    },
  );

  test("agrees with the general simulation for unequal loans, one of them in default", async () => {
    const book = await read(withCell(BOOK, 4, 2, 1));
    const { independent } = analyzePortfolio(0.99, book, { tolerance: 1 }).models;
    for (const [ours, simulate] of [
      [independent, modelVaR],
      [independent.es, modelES],
    ] as const) {
      const other = simulate(0.99, book.margins, independence(), { n: 200_000, seed: 5 });
      expect(Math.abs(ours.value - other.value)).toBeLessThan(
        4 * Math.hypot(ours.standardError, other.standardError),
      );
    }
  });

  test("lists the largest contributions, and the others in one row", async () => {
    const analysis = analyzePortfolio(0.99, await read(loanRows(3000)), {
      tolerance: 1,
      models: "none",
    });
    const { rows } = summarizeRisks(analysis);
    const parts = rows.map((row) => Number(row[5]));
    expect([rows.length, rows[15][0]]).toEqual([16, "the other 2,985"]);
    expect(parts[0] / Math.max(...analysis.worstES!.contributions)).toBeCloseTo(1, 2);
    expect(parts.reduce((a, b) => a + b) / analysis.worstES!.value).toBeCloseTo(1, 2);
  });
});
