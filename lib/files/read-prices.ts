import { requireOptions } from "../core/support/checks";
import { askingOnce, OpenQuestion } from "../core/support/open-question";
import type { Field } from "./reading/fields";
import { READ_OPTIONS, type ReadOptions } from "./reading/options";
import { type DataFile, readFiles } from "./reading/data-files";
import { type RawTable, readTable } from "./reading/read-table";
import { finishTable, type Table } from "../core/support/table";
import { optionHint } from "../core/support/wording";

export const PRICE_FIELDS: readonly Field[] = ["adjusted", "close", "last", "price"];

/**
 * Reads prices from a CSV, .xlsx or R data file, as it was downloaded or saved, or from several
 * files joined on their dates. It finds the separator, the encoding, the decimal mark, the dates and
 * the headings, and takes the adjusted close, else the close, of an open/high/low/close table.
 * `decisions` and `warnings` in the result tell what it did.
 *
 * Where the file leaves something open, such as whether 01/02/2024 is in January, the error names
 * the option that settles it. Dates come out as ascending ISO days, and a missing price as `NaN`.
 *
 * @example
 * const prices = await readPrices(samplePricesPath());
 * prices.names.length; // => 5
 * prices.dates[0]; // => "2021-01-04"
 */
export async function readPrices(
  path: string | readonly string[],
  options: ReadOptions = {},
): Promise<Table> {
  requireOptions("readPrices", options, READ_OPTIONS);
  return pricesIn(await readFiles(path), options);
}

export function pricesIn(files: readonly DataFile[], options: ReadOptions = {}): Table {
  return askingOnce(options, (tried) =>
    asPrices(readTable(files, { ...tried, preferred: PRICE_FIELDS }), tried),
  );
}

/** The table as prices, oldest first. */
export function asPrices(raw: RawTable, { order }: ReadOptions): Table {
  const { dates, names, columns, source, isChronological } = raw;
  if (!isChronological && order === undefined) {
    throw new OpenQuestion(
      `${source} has no dates that can be read, so the order of its prices is open. Give it with ${optionHint("order", "oldest-first", "newest-first")}. For losses or returns, use readLosses.`,
      { order: "oldest-first" },
      { order: "newest-first" },
    );
  }
  const isReversed = dates.length === 0 && order === "newest-first";
  const doubt =
    columns[0].length < 5 || raw.moveAsPrices
      ? []
      : ["These numbers do not move as prices do. If they are losses or returns, use readLosses."];
  return finishTable("Prices", {
    dates,
    names,
    columns: isReversed ? columns.map((column) => column.toReversed()) : columns,
    decisions: raw.decisions,
    warnings: [...raw.warnings, ...doubt],
  });
}
