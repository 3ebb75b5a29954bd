import { requireOneOf, requireOptions } from "../core/support/checks";
import { InputError } from "../core/support/errors";
import { askingOnce, OpenQuestion } from "../core/support/open-question";
import { lossesOnCommonCalendar } from "../core/portfolio/calendars";
import { losses } from "../core/portfolio/losses";
import { heldSeries, type Positions } from "../core/portfolio/positions";
import { kindOfTable } from "./lists/table-kind";
import { asPrices, PRICE_FIELDS } from "./read-prices";
import { type DataFile, readFiles } from "./reading/data-files";
import type { Field } from "./reading/fields";
import { requireNoCodes } from "./reading/missing-codes";
import { type Suspect, suspectsAmong } from "./reading/plausibility";
import { doubtsOfLosses } from "./reading/neighbours";
import {
  namedColumns,
  READ_OPTIONS,
  type ReadOptions,
  requireReadOptions,
} from "./reading/options";
import { type RawTable, readTable } from "./reading/read-table";
import { totalAmong } from "./reading/totals";
import { finishTable, type Table } from "../core/support/table";
import { clipped, listed, optionHint } from "../core/support/wording";

/** What a file's numbers are. Returns, like profits, count a gain as positive. */
export type DataKind = "prices" | "losses" | "returns";

export const DATA_KINDS: readonly DataKind[] = ["prices", "losses", "returns"];

const PREFERRED_FIELDS: Record<DataKind | "open", readonly Field[]> = {
  prices: PRICE_FIELDS,
  losses: ["loss", "price"],
  returns: ["return", "price"],
  // A price that is not adjusted jumps at every split, and a return does not.
  open: ["adjusted", "return", ...PRICE_FIELDS, "loss"],
};

export interface ReadLossesOptions extends ReadOptions {
  /** What the numbers are. Without it, the file must show it. */
  kind?: DataKind;
  positions?: Positions;
}

/**
 * Reads losses from a table of losses, of returns (which it negates) or of prices (as `losses`
 * does), with or without dates, in any form that `readPrices` takes. `positions` scale them.
 *
 * Without `kind`, the numbers are what their headings, the title or the file's name call them, or
 * else prices if they move as prices do. Anything else is refused: a wrong sign would swap the tails.
 * So is a loan book or a list of events, whose columns are no risks: see `readLoans` and `readEvents`.
 *
 * @example
 * const table = await readLosses(samplePricesPath(), { positions: { ALDER: 100, BIRCH: -50 } });
 * table.names; // => ["ALDER", "BIRCH"]
 */
export async function readLosses(
  path: string | readonly string[],
  options: ReadLossesOptions = {},
): Promise<Table> {
  requireOptions("readLosses", options, [...READ_OPTIONS, "kind", "positions"]);
  return lossesIn(await readFiles(path), options);
}

export function lossesIn(files: readonly DataFile[], options: ReadLossesOptions): Table {
  const isInsisted = options.kind !== undefined;
  return askingOnce(options, (tried) => {
    requireReadOptions(tried);
    const { kind, evidence, isFirm } = kindOfTable(files, tried);
    if (!isFirm) return attemptLosses(files, tried, isInsisted).table;
    const reader = kind === "loans" ? "readLoans" : "readEvents";
    const advice = `${files[0].source} ${evidence}, so its columns are not risks to be added up. Read it with ${reader}`;
    // One column of a list is still a sample, as for fitting its tail.
    const isMeant = isInsisted || options.columns !== undefined || options.positions !== undefined;
    const table = unlessRefused(() => attemptLosses(files, tried, isInsisted).table, isMeant);
    if (!table || (!isMeant && table.names.length > 1))
      throw new InputError(`${advice}, or insist with the options kind, columns and dateColumn.`);
    return finishTable("Losses", {
      ...table,
      warnings: [...table.warnings, `${advice} for those.`],
    });
  });
}

function unlessRefused(read: () => Table, isMeant: boolean): Table | undefined {
  try {
    return read();
  } catch (error) {
    if (isMeant || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

export interface LossesRead {
  readonly table: Table;
  /** The series before positions left any out. */
  readonly names: string[];
  /** Those that are plainly no risks. The table warns of them. */
  readonly suspects: Suspect[];
}

/**
 * One attempt to read losses, which stops at the first open question. If the user `isInsisted` on the
 * kind, a doubt that a series is of it is only a warning.
 */
export function attemptLosses(
  files: readonly DataFile[],
  options: ReadLossesOptions,
  isInsisted: boolean,
): LossesRead {
  if (options.kind !== undefined) requireOneOf("kind", options.kind, DATA_KINDS);
  const raw = readTable(files, { ...options, preferred: PREFERRED_FIELDS[options.kind ?? "open"] });
  const kind = options.kind ?? evidentKind(raw, options);
  const held = heldSeries(raw, options.positions).names;
  const suspects = suspectsAmong(raw, kind === "prices").filter(({ name }) => held.includes(name));
  const doubts = suspects.map(({ name, finding }) => `${clipped(name)} ${finding}.`);
  const doubt =
    kind === "losses" && !options.positions
      ? doubtsOfLosses(raw, namedColumns(options))
      : undefined;
  if (doubt && !isInsisted) throw doubt;
  if (doubt) doubts.push(doubt.message);
  const doubted = { ...raw, warnings: [...raw.warnings, ...doubts] };
  const table =
    kind === "prices"
      ? losses(asPrices(doubted, options), { positions: options.positions })
      : asLosses(doubted, kind, options);
  return { table, names: raw.names, suspects };
}

function asLosses(raw: RawTable, kind: DataKind, options: ReadLossesOptions): Table {
  const { positions } = options;
  const codeWarnings = requireNoCodes(raw, options.missing);
  if (!options.columns && !positions) requireNoTotal(raw);
  const { dates, names, columns, amounts, decisions, warnings } = lossesOnCommonCalendar(
    heldSeries(raw, positions),
  );
  const unit = raw.arePercent ? "percent, as in the file" : "the units of the file's numbers";
  const sign = kind === "returns" ? -1 : 1;
  const meaning =
    kind === "returns"
      ? "returns or profits, and a loss is the negative of one"
      : "losses, so a gain is negative";
  return finishTable("Losses", {
    dates,
    names,
    columns: columns.map((column, j) => column.map((value) => sign * amounts[j] * value + 0)),
    units: `${unit}, ${positions ? "times the positions" : "with each series counted once"}`,
    decisions: [...decisions, `The numbers are ${meaning}.`],
    warnings: [...warnings, ...codeWarnings, ...doubtsAbout(raw, kind)],
  });
}

function evidentKind(raw: RawTable, { dateColumn }: ReadOptions): DataKind {
  const { calledAs, source, columns, isChronological } = raw;
  const arePrices = raw.moveAsPrices && isChronological;
  if (calledAs && !arePrices) return calledAs;
  // A "total return" index is a price.
  if (arePrices && calledAs !== "losses") return "prices";
  if (columns[0].length === 1) {
    throw new InputError(`${source}: the history is too short, with one row of data.`);
  }
  const undated =
    dateColumn === "none" ? "is read without dates" : "it has no dates that can be read";
  const finding = calledAs
    ? "calls its numbers losses, but they move as prices do"
    : `does not say what its numbers are, and ${isChronological ? "they do not move as prices do" : undated}`;
  const hasGains = columns.some((column) => column.some((value) => value < 0));
  const plausible = calledAs
    ? [calledAs, "prices"]
    : raw.moveAsPrices
      ? ["prices", "losses"]
      : hasGains
        ? ["returns", "losses"]
        : ["losses"];
  throw new OpenQuestion(
    `${source} ${finding}. Say what they are with ${optionHint("kind", "losses", "returns", "prices")}.`,
    ...plausible.map((kind) => ({ kind })),
  );
}

function requireNoTotal({ source, names, columns }: RawTable): void {
  const total = totalAmong(columns);
  if (total === undefined) return;
  throw new OpenQuestion(
    `${source}: ${clipped(names[total])} is the sum of the other columns, so each loss would count twice. Leave it out with ${optionHint("exclude", clipped(names[total]))}, or list the series with ${optionHint("columns", "A,B")}.`,
    { exclude: [names[total]] },
  );
}

function doubtsAbout(raw: RawTable, kind: DataKind): string[] {
  const { names, columns, calledAs = kind, dates } = raw;
  const gapped = names.filter((_, j) => columns[j].includes(NaN));
  return [
    calledAs !== kind && `The file calls these numbers ${calledAs}, but they were read as ${kind}.`,
    dates.length > 0 &&
      raw.moveAsPrices &&
      `These numbers move as prices do, but were read as ${kind}.`,
    gapped.length > 0 && `Some values are missing in ${listed(gapped)}.`,
  ].filter((doubt) => doubt !== false);
}
