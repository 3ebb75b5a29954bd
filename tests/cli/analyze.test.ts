import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { analyzeCommand } from "../../lib/cli/analyze";
import { samplePricesPath } from "../../lib/files";
import { EVENT_OPTIONS } from "../../lib/files/read-events";
import { LOAN_OPTIONS } from "../../lib/files/read-loans";
import { READ_OPTIONS } from "../../lib/files/reading/options";
import { saveTails } from "../../lib/files";
import { formatCell } from "../../lib/core/support/summary";
import { smiTails } from "../../lib/core/tails";
import { fixture, hasSmi, NEEDS_SMI, scratch, smiFile } from "../files/files";
import { analyze, json, proposals } from "./analyzing";
import { varBounds } from "./command";

const { folder, write } = scratch();
const book = write(
  "book.json",
  '{ "level": 0.95, "margins": [{ "family": "pareto", "shape": 2, "count": 8 }] }',
);

test.skipIf(!hasSmi).each(["csv", "rda"])(
  `the SMI's %s file has worst VaR 1.2337115 ${NEEDS_SMI}`,
  async (extension) => {
    const result = await json(smiFile(extension), "--tolerance", "0.01");
    expect(result.worst).toMatchObject({ value: expect.closeTo(1.233711458, 8), exact: true });
    expect(result.best.value).toBeCloseTo(-0.037, 2);
    expect([result.level, result.names.length, result.fits[0].exceedances]).toEqual([0.99, 20, 28]);
  },
);

test("a portfolio file's level holds unless --level is given", async () => {
  const closedForm = (level: number) => expect.closeTo(2 * Math.sqrt(56 / (1 - level)) - 8, 8);
  expect(await json(book)).toMatchObject({ level: 0.95, worst: { value: closedForm(0.95) } });
  expect(await json(book, "--level", "0.99")).toMatchObject({
    worst: { value: closedForm(0.99) },
    comonotonic: expect.closeTo(72, 9),
  });
});

test("saved tails are analysed, with the reason why best is null", async () => {
  await saveTails(smiTails(), join(folder, "tails.json"));
  expect(await json(join(folder, "tails.json"))).toMatchObject({
    best: null,
    bestReason: expect.stringMatching(/threshold/),
    worst: { value: expect.closeTo(1.233711458, 8) },
  });
});

test("the fits and the VaRs go to standard output, and the decisions to standard error", async () => {
  const { stdout, stderr } = await analyze(samplePricesPath(), "--columns", "ALDER,BIRCH");
  expect(stdout).toMatch(
    /ALDER +1000.*\nbest .*\nhistorical .*\ncomonotonic .*\nworst +[\d.]+ +exact/s,
  );
  expect(stderr).toMatch(/separated by commas.*negative log-returns/s);
});

test("positions scale the result, by name or in order", async () => {
  const unit = await json(samplePricesPath(), "--positions", "ALDER=1,CEDAR=-2");
  const tenfold = await json(samplePricesPath(), "--positions", "10,0,-20,0,0");
  expect(tenfold.names).toEqual(["ALDER", "CEDAR"]);
  expect(tenfold.worst.value).toBeCloseTo(10 * unit.worst.value, 9);
  expect(tenfold.historical).toBeCloseTo(10 * unit.historical, 12);
});

test("the built command exits with 0 on a result and with 2 on bad input", async () => {
  const good = await varBounds(["analyze", book, "--json"], folder);
  expect([good.status, JSON.parse(good.stdout).names.length]).toEqual([0, 8]);
  const bad = await varBounds(["analyze", fixture("prices/bad-cell.csv")], folder);
  expect(bad).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(/^var-bounds: .*line 14, column BRVO.*\n$/),
  });
});

/** The first command that an error proposes. */
async function proposal(...args: string[]) {
  const { message, commands } = await proposals(...args);
  return { message, args: commands[0] };
}

test.each<[string, string[], RegExp, string[]]>([
  ["claims.csv", [], /2 things.*duplicate.*Total is the sum/s, ["Building", "Contents", "Profits"]],
  [
    "pegs-and-gaps.csv",
    [],
    /OLD: its history.*NEW: its.*share no date/s,
    ["ALPA", "PEG", "BRVO", "CHLI"],
  ],
  ["pegs-and-gaps.csv", ["--positions", "1,2,0,1,3,1"], /OLD.*NEW/s, ["ALPA", "PEG", "CHLI"]],
])("%s %j gets one answer, with a command that works", async (file, flags, pattern, names) => {
  const { message, args } = await proposal(fixture(`tables/${file}`), "--tolerance", "1", ...flags);
  expect(message).toMatch(pattern);
  expect((await json(...args)).names).toEqual(names);
});

test("a column that is plainly no risk stops the command, and its name stays text", async () => {
  const name = "it's $(echo x), `y`";
  const rows = readFileSync(fixture("tables/unnamed-months.csv"), "utf8")
    .trim()
    .split("\n")
    .slice(3);
  const path = write(
    "my file.csv",
    [`Month,A,B,C,"${name}"`, ...rows.map((row, i) => `${row},${900.5 + ((i * i) % 97)}`)].join(
      "\n",
    ),
  );
  const { message, args } = await proposal(path, "--tolerance", "1", "--models", "none");
  expect(message).toMatch(/2 things.*--kind.*never changes sign/s);
  expect(args).toEqual(expect.arrayContaining([path, "returns"]));
  expect((await json(...args)).names).toEqual(["A", "B", "C"]);
  const forced = await json(...args.slice(0, -2), "--columns", `A,${name.replace(",", "\\,")}`);
  expect(forced.names).toEqual(["A", name]);
});

test("every option of the reader is a flag", () => {
  expect(analyzeCommand().options.map((option) => option.attributeName())).toEqual(
    expect.arrayContaining([...READ_OPTIONS, ...LOAN_OPTIONS, ...EVENT_OPTIONS, "kind"]),
  );
});

test.each([
  [[book, "--level", "99"], /pass 0.99/],
  [[book, "--level", "high"], /must be a number/],
  [[book, "--decimal", ","], /decimal is for tables/],
  [[book, "--bootstrap", "--models", "none"], /resamples a table/],
  [[book, book], /cannot be joined/],
  [[book, "--out", book], /a file, not a folder/],
  [[samplePricesPath(), "--positions", "ALDER=1,2"], /A=2,B=-1/],
  [[fixture("prices/clean.csv")], /ALPA: its history is too short/],
  [[fixture("prices/ambiguous-dates.csv")], /--date-order/],
])("bad input %# is refused by its cause", (args, message) =>
  expect(analyze(...args)).rejects.toThrow(message),
);

test("--out writes a report, the fits and a notebook that runs, in which names stay text", async () => {
  const hostile = "Date,<img src=x onerror=alert(1)>,</script>,=1+1,`${x}`,ROWAN";
  const prices = write(
    "<b>.csv",
    readFileSync(samplePricesPath(), "utf8").replace(/Date.*/, hostile),
  );
  const out = join(folder, "new", "report");
  const { worst, estimationError } = await json(
    prices,
    "--out",
    out,
    "--exclude",
    "ROWAN",
    "--quantile",
    "0.9",
    "--tolerance",
    "0.05",
    "--models",
    "quick",
    "--replications",
    "20",
  );
  expect(estimationError).toMatchObject({
    interval: "calibrated",
    blockLength: 32,
    value: expect.closeTo(worst.value, 12),
  });
  const page = readFileSync(join(out, "report.html"), "utf8");
  expect(page).toMatch(/expected shortfall is at most <strong>.*with 95% confidence.*<h2/s);
  expect(page).toContain("&#60;img src=x onerror=alert(1)&#62;");
  expect(page).not.toMatch(/<img src=x|<b>\.csv/);
  expect(page.match(/<div class="var-bounds-figure/g)).toHaveLength(4);
  expect(readFileSync(join(out, "fits.csv"), "utf8")).toMatch(
    /^name,observations,.*\n"'=1\+1",1000,/s,
  );

  const run = await varBounds(["notebooks", join(out, "analysis.ipynb"), "--out", "ran"], folder);
  expect(run.status, run.stderr).toBe(0);
  expect(readFileSync(join(folder, "ran", "analysis.html"), "utf8")).toContain(
    formatCell(worst.value),
  );
});

test("nothing is written over a file of the user's without --force, nor ever over the input", async () => {
  const out = join(folder, "taken");
  mkdirSync(out);
  const mine = write("taken/fits.csv", "mine");
  await expect(analyze(book, "--out", out)).rejects.toThrow(/fits.csv already exists.*--force/);
  await expect(analyze(mine, "--out", out, "--force")).rejects.toThrow(/is an input/);
  expect([readdirSync(out), readFileSync(mine, "utf8")]).toEqual([["fits.csv"], "mine"]);
  await analyze(book, "--out", out, "--force");
  expect(readFileSync(mine, "utf8")).toMatch(/^name,margin,/);
  expect(existsSync(join(out, "report.html"))).toBe(true);
});
