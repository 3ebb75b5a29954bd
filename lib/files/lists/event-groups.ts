/** The rows of a list of events, sorted into the risks that they belong to. */
import { requireOneOf, requireNonNegative } from "../../core/support/checks";
import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, counted, listed, optionHint } from "../../core/support/wording";
import type { Log } from "../reading/frame";
import { keyOf } from "../reading/headings";
import { type FileOptions, headingsGiven } from "../reading/options";
import type { EventColumns } from "./event-columns";
import { type List, type ListColumn, namesOf, textsOf } from "./list";

export interface GroupOptions extends FileOptions {
  /** The groups to count as one, such as those that are too thin to fit. */
  pool?: readonly string[];
  /** Losses below this are left out. With 0, those are the recoveries and the gains. */
  minimum?: number;
}

export interface RowGroup {
  readonly name: string;
  readonly rows: number[];
  /** The loss in each of those rows, which is positive. */
  readonly amounts: Float64Array;
}

/** The name of the groups that are pooled. */
const POOL = "Pooled";

/** The groups in the order of their names, so that the order of the rows and columns is of no account. */
export function groupsOf(
  list: List,
  { amounts, by }: EventColumns,
  rows: number[],
  options: GroupOptions,
  log: Log,
): RowGroup[] {
  const labels = labelsOf(list, by, rows);
  const found = new Map<string, { rows: number[]; amounts: number[] }>();
  for (const column of amounts) {
    const losses = lossesUnder(
      list,
      column,
      rows,
      { ...options, isAlone: amounts.length === 1 },
      log,
    );
    const own = by.length === 0 || amounts.length > 1 ? [column.name] : [];
    if (by.length === 0) found.set(column.name, { rows: [], amounts: [] });
    rows.forEach((row, k) => {
      if (!(losses[k] > 0)) return;
      const name = by.length > 0 ? [labels[k], ...own].join(" / ") : column.name;
      const group = found.get(name) ?? found.set(name, { rows: [], amounts: [] }).get(name)!;
      group.rows.push(row);
      group.amounts.push(losses[k]);
    });
  }
  const { compare } = new Intl.Collator("en", { numeric: true });
  const all = [...found].sort(([a], [b]) => compare(a, b));
  const kept = chosen(
    list,
    all.map(([name, group]) => ({ name, ...group })),
    options,
    log,
  );
  if (!kept.some((group) => group.rows.length > 0))
    throw new InputError(
      `${list.source} has no loss above ${options.minimum ?? 0} under ${listed(namesOf(amounts))}.`,
    );
  return kept.map((group) => ({ ...group, amounts: Float64Array.from(group.amounts) }));
}

function labelsOf(list: List, by: ListColumn[], rows: number[]): string[] {
  const parts = by.map((column) => {
    const texts = textsOf(column);
    const spellings = new Map<string, number>();
    for (const i of rows) {
      if (texts[i] === "")
        throw new InputError(
          `${list.place(i)} has no group under ${clipped(column.name)}. Fill it in, or group by another column with ${optionHint("by", "HEADING")}.`,
        );
      if (!spellings.has(texts[i])) spellings.set(texts[i], i);
    }
    requireOneSpelling(list, spellings);
    // A code such as 1 makes a poor name by itself.
    return column.content === "numbers" ? texts.map((text) => `${column.name} ${text}`) : texts;
  });
  return rows.map((i) => parts.map((texts) => texts[i]).join(" / "));
}

/** "Retail" and "retail" are one group. "AA" and "AA+" are two. */
function requireOneSpelling(list: List, firstRows: Map<string, number>): void {
  const seen = new Map<string, string>();
  for (const [text, row] of firstRows) {
    const key = text
      .normalize("NFKC")
      .toLowerCase()
      .replace(/\s+|\.$/g, "");
    const twin = seen.get(key);
    if (twin !== undefined && keyOf(text).length > 1)
      throw new InputError(
        `${list.place(row)}: "${clipped(text)}" is spelt "${clipped(twin)}" elsewhere. Use one spelling for each group.`,
      );
    seen.set(key, text);
  }
}

/** The loss in each of the rows, with 0 where there is none. */
function lossesUnder(
  list: List,
  column: ListColumn,
  rows: number[],
  { minimum, isAlone }: GroupOptions & { isAlone: boolean },
  log: Log,
): Float64Array {
  if (minimum !== undefined) requireNonNegative("minimum", minimum);
  const [all, name] = [column.numbers(), clipped(column.name)];
  const isLedger = all.some((x) => x < 0) && !all.some((x) => x > 0);
  if (isLedger)
    log.decisions.push(
      `No number under ${name} is positive, so a loss is written with a minus sign.`,
    );
  const losses = Float64Array.from(rows, (i) => (isLedger ? -all[i] : all[i]));
  const gain = losses.findIndex((loss) => loss < 0);
  if (gain >= 0 && minimum === undefined) {
    const count = losses.filter((loss) => loss < 0).length;
    throw new OpenQuestion(
      `${list.place(rows[gain])}, column ${name}: the loss ${losses[gain]} is negative${count > 1 ? `, as are ${counted(count - 1, "other")}` : ""}. Leave out recoveries and gains with ${optionHint("minimum", "0")}.`,
      ...(count < rows.length / 4 ? [{ minimum: 0 }] : []),
    );
  }
  const gaps = rows.filter((_, k) => Number.isNaN(losses[k]));
  if (gaps.length > 0 && isAlone)
    log.warnings.push(
      `Left out for having no amount under ${name}: ${counted(gaps.length, "row")}, the first at ${list.place(gaps[0])}. Each would have added to a total.`,
    );
  const small = losses.filter((loss) => loss < (minimum ?? 0)).length;
  if (small > 0)
    log.decisions.push(`Left out, as below ${minimum}: ${counted(small, "amount")} under ${name}.`);
  return losses.map((loss) => (loss >= (minimum ?? 0) ? loss : 0));
}

type Gathered = { name: string; rows: number[]; amounts: number[] };

/** The groups after `exclude` and `pool`. */
function chosen(
  list: List,
  groups: Gathered[],
  { exclude = [], pool }: GroupOptions,
  log: Log,
): Gathered[] {
  const names = namesOf(groups);
  for (const name of exclude)
    requireOneOf("Each of exclude", name, [...names, ...namesOf(list.columns)]);
  const left = names.filter((name) => exclude.includes(name));
  if (left.length > 0) log.decisions.push(`Left out, as asked: ${listed(left)}.`);
  const kept = groups.filter(({ name }) => !left.includes(name));
  if (pool === undefined) return kept;
  for (const name of headingsGiven("pool", pool)) requireOneOf("Each of pool", name, namesOf(kept));
  const isPooled = ({ name }: Gathered): boolean => [pool].flat().includes(name) || name === POOL;
  const parts = kept.filter(isPooled);
  // An event that strikes two of them is one loss of the pool.
  const byRow = new Map<number, number>();
  for (const { rows, amounts } of parts)
    rows.forEach((row, k) => byRow.set(row, (byRow.get(row) ?? 0) + amounts[k]));
  log.decisions.push(
    `One risk, "${POOL}", stands for ${listed(namesOf(parts), 20)}. The bounds do not cover other dependence among those.`,
  );
  return [
    ...kept.filter((group) => !isPooled(group)),
    { name: POOL, rows: [...byRow.keys()], amounts: [...byRow.values()] },
  ];
}
