import type Papa from "papaparse";
import { InputError } from "../support/errors";
import { requireLazily } from "../support/package-files";
import { rGrid } from "./formats/r-grid";
import { isRData } from "./formats/r-serialization";
import { readBytes } from "./read-bytes";
import { finishTable, type Table } from "./table";

/** The prices in an R data file, or in a CSV file with a header and ascending ISO days. */
export async function readPrices(path: string): Promise<Table> {
  return pricesFromBytes(path, await readBytes(path));
}

export function pricesFromBytes(source: string, bytes: Buffer): Table {
  const { parse } = requireLazily("papaparse") as typeof Papa;
  const [header = [], ...rows] = isRData(bytes)
    ? rGrid(source, bytes).rows.map((row) => row.cells)
    : parse<string[]>(bytes.toString(), { skipEmptyLines: true }).data;
  const isPlain = ([date, ...prices]: (string | number)[]): boolean =>
    /^\d{4}-\d\d-\d\d$/.test(`${date}`) &&
    prices.length === header.length - 1 &&
    prices.every((price) => Number(price) > 0);
  if (header.length < 2 || !rows.every(isPlain)) {
    throw new InputError(`${source} must have a header, then an ISO day and prices in each row.`);
  }
  const names = header.slice(1).map(String);
  const columns = names.map((_, j) => Float64Array.from(rows, (row) => Number(row[j + 1])));
  const dates = rows.map(([date]) => `${date}`);
  return finishTable("Prices", { dates, names, columns, decisions: [], warnings: [] });
}
