// Files from fixtures/make-odd-files.R, and others whose form could hide what they mean.
import { strToU8, unzipSync, zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { readLosses, readPrices } from "../../lib/files";
import { readGrid } from "../../lib/files/formats/read-grid";
import { readRObjects } from "../../lib/files/formats/r-serialization";
import { daysOf } from "../../lib/files/formats/r-times";
import { readBytes } from "../../lib/files/read-bytes";
import { fixture, scratch } from "./files";
import { dates, names, prices, sheetRows, workbook } from "./layouts";

const { write } = scratch();
const odd = (name) => fixture(`odd/${name}`);
const csv = readFileSync(fixture("prices/clean.csv"));

async function expectPrices(path, options = {}) {
  const table = await readPrices(path, options);
  const found = [table.dates, table.names, table.columns.map((one) => [...one])];
  expect(found).toEqual([dates, names, prices]);
}

async function columnsOf(name) {
  const { rows, decisions } = readGrid(name, await readBytes(odd(name)), {});
  const column = (heading, j) => [heading, rows.slice(1).map(({ cells }) => cells[j])];
  return { columns: Object.fromEntries(rows[0].cells.map(column)), said: decisions.join(" ") };
}

test.each([
  "ascii.rds",
  "hexadecimal.rds",
  "ascii.rda",
  "little-endian.rds",
  "sha256.csv.xz",
  "blocks.csv.xz",
  "bzip2.zip",
])("the prices come out of %s", (file) => expectPrices(odd(file)));

describe("R's text format", () => {
  const text = readFileSync(odd("ascii.rds"), "latin1");

  test("keeps escapes, empty texts and special numbers", async () => {
    const { values } = readRObjects("x", await readBytes(odd("ascii.rda"))).get("odd");
    expect(values.slice(0, 3).map((one) => one.values[0])).toEqual(['é "a"\n\\?', "", "NA"]);
    expect([...values[6].values]).toEqual([NaN, NaN, -Infinity]);
  });

  test("may have Windows' line ends", () =>
    expectPrices(write("windows.rds", text.replaceAll("\n", "\r\n"))));

  test("is refused if it is cut off or has a damaged number", async () => {
    for (const bad of [text.slice(0, -40), text.replace(`\n${prices[0][3]}\n`, "\n5z\n")]) {
      await expect(readPrices(write("bad.rds", bad))).rejects.toThrow("damaged or cut off");
    }
  });

  test("is not mistaken for a column named A", async () => {
    const { columns } = await readLosses(write("a.csv", "A\n3\n262658\n150000\n"), {
      kind: "losses",
    });
    expect([...columns[0]]).toEqual([3, 262658, 150000]);
  });
});

describe("an R column's class", () => {
  test("gives its values their meaning", async () => {
    const { columns, said } = await columnsOf("classes.rds");
    expect(columns).toMatchObject({
      long: [5e9, -1, NaN, -3e15, 0],
      coded: [1.5, NaN, NaN, NaN, 2],
      line: ["Retail", "Trading", "Retail", "", "Trading"],
      partly: [3, 4, 5, 6, 998],
      text: ["a", "", "b", "a", "b"],
      kept: [0.5, 1, 1.5, 2, 2.5],
    });
    expect(said).toMatch(/In coded: 3 values declared missing.*In partly: .*998 \(Refused\)/);
  });

  test("that is unknown never passes as numbers", async () => {
    const { columns, said } = await columnsOf("classes.rds");
    for (const [name, className] of Object.entries({
      wait: "difftime",
      cents: "cents",
      record: "pair",
    })) {
      expect(columns[name]).toEqual(Array(5).fill(`an R ${className}`));
      expect(said).toContain(`The column ${name} is of the R class ${className}`);
    }
    const chosen = readLosses(odd("classes.rds"), { kind: "losses", columns: ["cents"] });
    await expect(chosen).rejects.toThrow("cents");
    await expect(readLosses(odd("unknown-matrix.rds"))).rejects.toThrow(/float32.*as\.numeric/);
  });

  test("is refused where saving as text has lost its values", () =>
    expect(readLosses(odd("long-as-text.rds"))).rejects.toThrow(/column long: .*ascii = FALSE/));
});

test("a time counts for the day that R shows in its zone", async () => {
  const { columns } = await columnsOf("zones.rds");
  expect(Object.keys(columns)).toHaveLength(9);
  for (const [zone, days] of Object.entries(columns)) {
    expect(days, zone).toEqual([
      "2024-01-02",
      "2024-01-02",
      "2024-07-01",
      "2024-07-01",
      "2024-12-31",
    ]);
  }
  expect(() => daysOf(Float64Array.of(0), 1, "Mars/Olympus")).toThrow(/unknown time zone.*Mars/);
});

describe("a zip archive", () => {
  const note = strToU8("Closing prices.");
  test.each([
    ["has no extension", { x: csv }],
    ["has a dot in its name", { "prices.2024": csv }],
    [
      "lies beside notes",
      { "d/": new Uint8Array(), "d/x": csv, "README.txt": note, "a.pdf": note },
    ],
    ["lies beside what macOS adds", { x: csv, "__MACOSX/._x": note, ".DS_Store": note }],
    ["is a workbook", { "x.xlsx": workbook({ A: sheetRows() }) }],
  ])("gives its table, which %s", (_, files) => expectPrices(write("x.zip", zipSync(files))));

  test("with two such files asks which", async () => {
    const path = write("two.zip", zipSync({ a: note, b: csv }));
    await expect(readPrices(path)).rejects.toThrow(/holds .*a.*b.*sheet/);
    await expectPrices(path, { sheet: "b" });
  });

  test.each([
    [9, "Deflate64"],
    [14, "LZMA"],
    [93, "Zstandard"],
  ])("of method %i is refused as %s", async (method, name) => {
    const zip = Buffer.from(zipSync({ "x.csv": csv }));
    zip.writeUInt16LE(method, zip.lastIndexOf("PK\x01\x02") + 10);
    await expect(readPrices(write("x.zip", zip))).rejects.toThrow(`packed with ${name}`);
  });
});

test.each([
  ["delta.csv.xz", "a delta filter"],
  ["x86.csv.xz", "a BCJ filter"],
  ["password.zip", "a password"],
])("%s is refused for %s", (file, cause) => expect(readPrices(odd(file))).rejects.toThrow(cause));

test("xz's SHA-256 is checked", async () => {
  const bytes = readFileSync(odd("sha256.csv.xz"));
  const index = bytes.length - 12 - 4 * (bytes.readUInt32LE(bytes.length - 8) + 1);
  bytes[index - 1] ^= 1;
  await expect(readBytes(write("bad.xz", bytes))).rejects.toThrow("damaged or cut-off xz");
});

test("a bzip2 file that is sparse only at its start is read whole", async () => {
  const bytes = await readBytes(odd("sparse-start.bz2"));
  expect(bytes.equals(Buffer.concat([Buffer.alloc(15e6), Buffer.alloc(20e6, "1,59\n")]))).toBe(
    true,
  );
});

describe("a cell format", () => {
  function cellShownAs(code) {
    const parts = unzipSync(workbook({ A: [[{ serial: 45300 }], [1], [2]] }));
    const styles = Buffer.from(parts["xl/styles.xml"]).toString();
    const attribute = `formatCode="${code.replaceAll('"', "&quot;")}"`;
    parts["xl/styles.xml"] = strToU8(styles.replace(/formatCode="[^"]*"/, () => attribute));
    return readGrid("x", Buffer.from(zipSync(parts)), {}).rows[0].cells[0];
  }

  test.each([
    "#,##0.00 USD",
    "USD #,##0.00;[Red]-USD #,##0.00",
    "0.00 CHF",
    "DM 0",
    "0.0,, MM",
    "Rs.0.00 HUF",
    "General DKK",
    '0 "days"',
    "[$JPY] 0",
    "0.00E+00",
    "?/? yd",
  ])("of %s shows a number", (code) => expect(cellShownAs(code)).toBe(45300));

  test.each([
    "d-mmm-yy;@",
    "[$-409]mmmm d, yyyy",
    "dd/mm hh:mm:ss.000",
    "yyyy-mm-dd 00:00",
    'yyyy"年"m"月"d"日"',
    "DD.MM.YYYY;General",
  ])("of %s shows a date", (code) => expect(cellShownAs(code)).toBe("2024-01-09"));
});
