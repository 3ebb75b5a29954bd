import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { shuffleInPlace, uniformStream } from "../../lib/core/numerics/random";
import { Unsettled } from "../../lib/core/support/open-question";
import { risksToAnalyze } from "../../lib/files/analyze-tables";
import { fixture, scratch } from "../files/files";
import {
  amounts,
  asFile,
  csv,
  headed,
  iso,
  loanRows,
  lossRows,
  mapColumn,
  rateRows,
  type Rows,
  withCell,
  withColumn,
  yearRows,
} from "../files/lists";
import { analyze, json, proposals, QUICK } from "./analyzing";
import { varBounds } from "./command";

const { folder, write } = scratch();

const SHARED = resolve("../shared/lists");
const hasShared = existsSync(join(SHARED, "expected.json"));

test.skipIf(!hasShared)(
  "every look-alike gives what is expected (skipped without ../shared/lists)",
  async () => {
    const entries = Object.entries<Record<string, never>>(
      JSON.parse(readFileSync(join(SHARED, "expected.json"), "utf8")),
    );
    expect(entries.length).toBeGreaterThan(10);
    for (const [files, { names, count, never = [], mayAsk, ...ranges }] of entries) {
      const args = [...files.split(" ").map((file) => join(SHARED, file)), "--models", "none"];
      for (const command of mayAsk ? (await proposals(...args)).commands : [args]) {
        const result = await json(...command);
        if (names) expect(result.names.toSorted(), files).toEqual(names);
        if (count) expect(result.names, files).toHaveLength(count);
        for (const name of never) expect(result.names, files).not.toContain(name);
        for (const [key, [least, most]] of Object.entries<number[]>(ranges)) {
          const figure = result[key].value ?? result[key];
          expect(figure, `${files} ${key}`).toBeGreaterThanOrEqual(least);
          expect(figure, `${files} ${key}`).toBeLessThanOrEqual(most);
        }
      }
    }
  },
);

test("an unrelated column and any order of rows and columns give the same risks, or a question", () => {
  const kinds = [loanRows(), lossRows(), yearRows(), rateRows()];
  const risksOf = (rows: Rows) => {
    const { content, portfolio } = risksToAnalyze(asFile(rows), {}, {});
    if (content === "series") return content;
    // Sums of the same numbers in another order differ by rounding.
    const rounded = (_: string, value: unknown) =>
      Array.isArray(value)
        ? value.toSorted((a, b) => a - b)
        : typeof value === "number"
          ? Number(value.toPrecision(7))
          : value;
    return portfolio.names
      .map((name, j) => `${name} ${JSON.stringify(portfolio.margins[j].spec, rounded)}`)
      .sort();
  };
  const wanted = kinds.map(risksOf);
  expect(wanted).not.toContain("series");
  const numbers: ((u: number, i: number) => number | string)[] = [
    (u) => u.toFixed(4),
    (u) => Math.round(18 + 60 * u),
    (u) => Math.round(1e6 * u * u),
    (u) => (100 * u - 50).toFixed(2),
    (u) => Math.floor(3 * u),
    (u) => 1990 + Math.floor(30 * u),
    (u) => 42_000 + Math.floor(3000 * u),
    (_, i) => i + 1,
    () => 7,
  ];
  const headings = [
    "Score",
    "x",
    "",
    "Age",
    "Value",
    "Limit",
    "Amount",
    "Rate",
    "Year",
    "Price",
    "Return",
    "Close",
    "Size",
    "Region",
    "Weight",
    "Premium",
    "Code",
    "Time",
  ];
  let questions = 0;
  const property = fc.property(
    fc.nat(3),
    fc.constantFrom(...headings),
    fc.constantFrom(...numbers),
    fc.nat(),
    (kind, heading, number, seed) => {
      const next = uniformStream(seed);
      const [header, ...body] = withColumn(kinds[kind], heading, (i) => number(next(), i));
      const order = [...header.keys()];
      shuffleInPlace(body, next);
      shuffleInPlace(order, next);
      try {
        expect(risksOf([header, ...body].map((row) => order.map((j) => row[j])))).toEqual(
          wanted[kind],
        );
      } catch (error) {
        if (!(error instanceof Unsettled)) throw error;
        questions++;
      }
    },
  );
  const numRuns = 300 * Number(process.env.FUZZ ?? 1);
  fc.assert(property, { seed: 271, numRuns, endOnFailure: true });
  expect(questions).toBeLessThan(numRuns / 5);
});

const scenarios = (headings: string[], ...columns: ((i: number) => number | string)[]): Rows => [
  headings,
  ...Array.from({ length: 200 }, (_, i) => columns.map((cell) => cell(i))),
];
const drawn = (seed: number, typical?: number, sdLog?: number) => {
  const values = amounts(200, seed, typical, sdLog);
  return (i: number) => values[i];
};
const age = (i: number) => 20 + ((i * i) % 53);
const [LOANS, LIST] = [loanRows(), lossRows()];
const claims = LIST.slice(1).map(([date, , , loss], i) => [date, loss, amounts(1, i)[0]]);

describe("every command that an error suggests works, and has the right risks", () => {
  const loans = LOANS.slice(1).map(([name]) => `${name}`);
  const lines = ["Retail", "Trading"];
  test.each<[string, Rows, RegExp, string[][]]>([
    ["an age beside a payment", scenarios(["Age", "Paid"], age, drawn(1)), /Age is no loss/, []],
    [
      "an unknown trait",
      scenarios(["Horsepower", "Claim"], age, drawn(1)),
      /nothing says that Horsepower/,
      [],
    ],
    [
      "a trait as large as the loss",
      scenarios(["Car", "Claim"], drawn(2), drawn(1)),
      /nothing says that Car/,
      [],
    ],
    [
      "traits beside unnamed amounts",
      scenarios(["age", "bmi", "bill"], age, drawn(2, 30, 0.2), drawn(1)),
      /age is no loss/,
      [],
    ],
    [
      "years in two digits",
      headed(
        mapColumn(
          LIST.map((row, i) => row.with(0, i ? `${row[0]}`.slice(2, 4) : "")),
          0,
          (y) => y + 57,
        ),
        "Year",
        "Line",
        "Cause",
        "Loss",
      ),
      /from 72 to 81.*two digits/,
      [lines],
    ],
    [
      "a limit",
      scenarios(["loss", "alae", "limit"], drawn(1), drawn(2), drawn(3, 1e6)),
      /limit is no loss/,
      [["loss", "alae"]],
    ],
    [
      "a neighbour like the losses",
      scenarios(["Fire loss", "Hail loss", "Marine"], drawn(1), drawn(2), drawn(3)),
      /Marine/,
      [
        ["Fire loss", "Hail loss"],
        ["Fire loss", "Hail loss", "Marine"],
      ],
    ],
    [
      "a loss, gross and net",
      scenarios(["Gross loss", "Net loss"], drawn(1), (i) => drawn(1)(i) / 2),
      /same losses/,
      [],
    ],
    [
      "positive scenarios",
      scenarios(["Market", "Credit"], drawn(1, 25_000, 0.1), drawn(2, 3000, 0.1)),
      /--kind/,
      [["Market", "Credit"]],
    ],
    [
      "dated ones",
      scenarios(
        ["Date", "A", "B"],
        (i) => iso(Date.UTC(2020, 0, i)),
        drawn(1, 900, 0.1),
        drawn(2, 300, 0.1),
      ),
      /do not move as prices/,
      [["A", "B"]],
    ],
    [
      "signed ones",
      scenarios(
        ["A", "B"],
        (i) => drawn(1)(i) - 5000,
        (i) => drawn(2)(i) - 5000,
      ),
      /in 2 ways/,
      [
        ["A", "B"],
        ["A", "B"],
      ],
    ],
    [
      "loans under unknown headings",
      headed(LOANS, "Laina", "Vastuu", "Tn", "Osuus"),
      /like probabilities under Tn/,
      [loans],
    ],
    [
      "loans with ratings only",
      headed(
        mapColumn(LOANS, 2, () => "BB"),
        "Loan",
        "EAD",
        "Rating",
        "LGD",
      ),
      /--probability/,
      [],
    ],
    ["bare percentages", mapColumn(LOANS, 2, (x) => (100 * x).toFixed(2)), /above 1/, [loans]],
    [
      "a severity in percent",
      mapColumn(LOANS, 3, (x) => Math.round(100 * x)),
      /in 2 ways/,
      [loans, loans],
    ],
    ["a list with a recovery", withCell(LIST, 9, 3, -5), /negative/, [lines]],
    [
      "a list with two amounts",
      withColumn(LIST, "Net loss", (i) => Number(LIST[i + 1][3]) / 2),
      /in 2 ways/,
      [lines, lines],
    ],
    [
      "a list under unknown headings",
      headed(LIST, "Date", "Linja", "Laji", "Vahinko"),
      /--amount.*--by/s,
      [lines, ["Error", "Fraud"]],
    ],
    ["a list with one group", LIST.map(([date, , , loss]) => [date, loss]), /one risk only/, []],
    [
      "a thin group",
      [...LIST, ["2020-05-05", "Legal", "Error", 70]],
      /Legal \(1 loss\)/,
      [["Retail", "Pooled"]],
    ],
    [
      "claims in two parts",
      [["Date", "Building", "Contents"], ...claims],
      /duplicate dates/,
      [
        ["Building", "Contents"],
        ["Building", "Contents"],
      ],
    ],
    [
      "perils as columns",
      [["Year", "Wind", "Hail"], ...claims.map(([, a, b], i) => [3 * i + 1 + (i % 2), a, b])],
      /--amount/,
      [["Hail", "Wind"]],
    ],
    [
      "rates beside years",
      withColumn(yearRows(), "Rate", (i) => 0.01 / (1 + i)),
      /in 2 ways/,
      [
        ["Flood", "Hail"],
        ["Flood", "Hail"],
      ],
    ],
  ])("for %s", async (_, rows, pattern, risks) => {
    const refusal = await proposals(write("data.csv", csv(rows)));
    expect(refusal).toMatchObject({ message: expect.stringMatching(pattern), risks });
  });

  test("for each sample file", async () => {
    const files = ["prices", "tables"].flatMap((kind) =>
      readdirSync(fixture(kind))
        .filter((name) => name !== "expected.json")
        .map((name) => fixture(`${kind}/${name}`)),
    );
    const outcomes: string[] = [];
    for (const file of files)
      outcomes.push(
        await analyze(file, ...QUICK).then(
          () => "",
          (error) => `${error.name} ${error.message}`,
        ),
      );
    expect(outcomes.filter((outcome) => outcome && !outcome.startsWith("InputError"))).toEqual([]);
    expect(
      outcomes.filter((outcome) => outcome.includes("var-bounds analyze")).length,
    ).toBeGreaterThan(1);
  });
});

test("options win over the evidence, with a warning, and must fit one kind", async () => {
  const path = write("book.csv", csv(LOANS));
  const forced = await json(path, "--kind", "losses", "--exclude", "LGD", ...QUICK);
  expect([forced.names, forced.warnings.join()]).toEqual([
    ["EAD", "PD"],
    expect.stringMatching(/EAD, PD are no losses/),
  ]);
  await expect(analyze(path, "--columns", "EAD,PD")).rejects.toThrow(
    /--columns is for a table of series.*--kind losses/,
  );
  await expect(analyze(path, "--exposure", "EAD", "--by", "Loan")).rejects.toThrow(
    /--by is for a list/,
  );
});

test("stocks called PD and EAD are no loan book", async () => {
  const walk = (seed: number) => (i: number) =>
    amounts(200, seed, 100, 0.01)
      .slice(0, i + 1)
      .reduce((price, step) => (price * step) / 100, 20)
      .toFixed(2);
  const path = write(
    "stocks.csv",
    csv(
      scenarios(
        ["Date", "PD", "EAD", "RATE"],
        (i) => iso(Date.UTC(2020, 0, i)),
        walk(1),
        walk(2),
        walk(3),
      ),
    ),
  );
  expect((await json(path, ...QUICK)).names).toEqual(["PD", "EAD", "RATE"]);
});

test("a book in the order of its dates and sizes is no table of prices", () => {
  const rows = scenarios(
    ["Origination date", "EAD", "PD", "LGD"],
    (i) => iso(Date.UTC(2020, 0, i)),
    (i) => 1e5 * 1.01 ** i,
    () => 0.02,
    () => 0.4,
  );
  expect(risksToAnalyze(asFile(rows), {}, {}).content).toBe("loans");
});

test.each([
  ["data.csv", "Interest rate loss", "Loan losses"],
  ["losses.csv", "Premium", "Reserve"],
])("in %s, %s and %s are losses", (source, ...names) => {
  const { portfolio } = risksToAnalyze(
    asFile(scenarios(names, drawn(1), drawn(2)), source),
    {},
    {},
  );
  expect(portfolio.names).toEqual(names);
});

test("an infinite ES names its risk, and a VaR far beyond the data is warned of", async () => {
  const wild = (i: number) => (((i * 37) % 200) + 0.5) ** -1.3 * 1e6;
  const path = write(
    "wild.csv",
    csv(scenarios(["Tame loss", "Wild loss"], drawn(1), (i) => wild(i).toFixed(2))),
  );
  const { notes, warnings } = await json(path, "--level", "0.9999", ...QUICK);
  expect(notes.join()).toMatch(/ES is infinite, as the losses of Wild loss have/);
  expect(warnings.join()).toMatch(/far beyond the largest loss that was observed for Wild loss/);
  expect((await json(path, ...QUICK)).warnings.join()).not.toMatch(/far beyond/);
});

test.each([
  [
    "loans",
    withCell(LOANS, 2, 0, "<img src=x>"),
    /expected loss is <strong>.*largest contributions/s,
    /^name,exposure,probability/,
  ],
  [
    "events",
    LIST.map((row) => (row[1] === "Retail" ? row.with(1, "<img src=x>") : row)),
    /fitted groups.*number of losses in a year/s,
    /^name,frequency,meanCount/,
  ],
])(
  "--out on %s writes a report, the records and a notebook that runs",
  async (kind, rows, page, records) => {
    const out = join(folder, kind);
    await analyze(
      write(`${kind}.csv`, csv(rows)),
      "--kind",
      kind,
      "--out",
      out,
      "--models",
      "quick",
      "--tolerance",
      "0.1",
    );
    const report = readFileSync(join(out, "report.html"), "utf8");
    expect(report).toMatch(page);
    expect(report).not.toContain("<img src=x");
    expect(readFileSync(join(out, "fits.csv"), "utf8")).toMatch(records);
    const run = await varBounds(
      ["notebooks", join(out, "analysis.ipynb"), "--out", `${kind}-ran`],
      folder,
    );
    expect(run.status, run.stderr).toBe(0);
  },
);
