import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { monthOfYear } from "../cells/dates";
import { requireTableSize } from "../limits";
import { listed, optionHint } from "../../core/support/wording";
import type { Grid, GridCell } from "./grid";
import { inherits, meaningOf } from "./r-classes";
import { readRObjects, type RValue, strings } from "./r-serialization";
import { daysOf, zoneOf } from "./r-times";

interface Column {
  readonly name: string;
  readonly cells: ArrayLike<GridCell>;
  /** Set if the column's class hides what it means. It then has no cells. */
  readonly unknownClass?: string;
  readonly notes?: string[];
}

/** The matrix, data frame or time series in an R data file. `sheet` names one of several. */
export function rGrid(source: string, bytes: Buffer, sheet?: string): Grid {
  const tables = tablesAmong([...readRObjects(source, bytes)]);
  const chosen = tables.filter(([name]) => sheet === undefined || name === sheet);
  if (tables.length === 0)
    throw new InputError(`${source} holds no matrix, data frame or time series.`);
  if (chosen.length !== 1) {
    const names = listed(tables.map(([name]) => name));
    const [[longest]] = tables.sort(([, a], [, b]) => rowCount(b) - rowCount(a));
    throw new OpenQuestion(
      `${source} holds ${names}. Choose with ${optionHint("sheet", "NAME")}.`,
      { sheet: longest },
    );
  }
  const [name, table] = chosen[0];
  const data = dataColumns(source, table);
  const unknown = data.filter((column) => column.unknownClass);
  const hasNumbers = data.some(({ cells }) => cells instanceof Float64Array);
  if (unknown.length > 0 && !hasNumbers)
    throw new InputError(`${source}: ${whyUnread(unknown[0])}`);
  const columns = [...rowLabels(source, table), ...data];
  const known = columns.filter((column) => !column.unknownClass);
  const length = known[0]?.cells.length ?? 0;
  if (known.some(({ cells }) => cells.length !== length)) {
    throw new InputError(`${source} holds a table whose columns differ in length.`);
  }
  requireTableSize(source, { rows: length, columns: columns.length });
  const body = Array.from({ length }, (_, i) => ({
    line: i + 1,
    cells: columns.map(({ cells, unknownClass }) =>
      unknownClass ? `an R ${unknownClass}` : cells[i],
    ),
  }));
  return {
    source,
    unit: "row",
    isChronological: isTimeSeries(table),
    rows: [{ line: 0, cells: columns.map((column) => column.name) }, ...body],
    decisions: [
      name ? `Read the R object ${name}.` : "Read an R object.",
      ...unknown.map(whyUnread),
      ...data.flatMap(({ name, notes = [] }) =>
        notes.map((note) => `In ${name || "it"}: ${note}.`),
      ),
    ],
  };
}

function whyUnread({ name, unknownClass }: Column): string {
  return (
    `${name ? `The column ${name}` : "The table"} is of the R class ${unknownClass}, whose meaning is not known here, ` +
    "so it is not read as numbers. If it holds amounts, convert it in R with as.numeric()."
  );
}

function columnOf(source: string, name: string, vector: RValue): Column {
  return { name, cells: [], ...meaningOf(vector, name ? `${source}, column ${name}` : source) };
}

/** The objects that are tables, or else the tables in plain lists, named as in R: results$prices. */
function tablesAmong(objects: [string, RValue][]): [string, RValue][] {
  const tables = objects.filter(([, value]) => isTable(value));
  if (tables.length > 0) return tables;
  return objects.flatMap(([list, { values, attributes }]) => {
    if (attributes.has("class") || typeof values[0] !== "object") return [];
    const names = strings(attributes.get("names"));
    return (values as RValue[]).flatMap((value, k): [string, RValue][] =>
      isTable(value) ? [[`${list && `${list}$`}${names[k] || k + 1}`, value]] : [],
    );
  });
}

function isTimeSeries(value: RValue): boolean {
  return value.attributes.has("tsp") || inherits(value, "zoo");
}

function isMatrix(value: RValue): boolean {
  return value.attributes.get("dim")?.values.length === 2;
}

function isTable(value: RValue): boolean {
  return isMatrix(value) || inherits(value, "data.frame") || isTimeSeries(value);
}

function rowCount(table: RValue): number {
  const column = inherits(table, "data.frame") ? (table.values[0] as RValue | undefined) : table;
  return Number(column?.attributes?.get("dim")?.values[0] ?? column?.values?.length ?? 0);
}

function dimensionNames(table: RValue, dimension: number): string[] {
  return strings(table.attributes.get("dimnames")?.values[dimension] as RValue | undefined);
}

/** The dates or names of the rows. A series whose times are bare numbers has only their order. */
function rowLabels(source: string, table: RValue): Column[] {
  const cells = timesOf(source, table) ?? [
    ...dimensionNames(table, 0),
    ...strings(table.attributes.get("row.names")),
  ];
  return typeof cells[0] === "string" ? [{ name: "", cells }] : [];
}

function timesOf(source: string, table: RValue): ArrayLike<GridCell> | undefined {
  const index = table.attributes.get("index");
  // xts keeps its index in seconds whatever class it shows.
  if (index && inherits(table, "xts")) return daysOf(index.values, 1, zoneOf(index, table));
  if (index) return columnOf(source, "index", index).cells;
  const tsp = table.attributes.get("tsp")?.values;
  if (!(tsp instanceof Float64Array)) return undefined;
  const [start, , frequency] = tsp;
  if (12 % frequency !== 0 || !monthOfYear(start)) return undefined;
  const length = Math.min(rowCount(table), table.values.length);
  return Array.from({ length }, (_, i) => monthOfYear(start + i / frequency) ?? "");
}

function dataColumns(source: string, table: RValue): Column[] {
  if (inherits(table, "data.frame")) {
    const names = strings(table.attributes.get("names"));
    requireTableSize(source, { columns: table.values.length });
    return Array.from(table.values as ArrayLike<RValue>).flatMap((column, j) => {
      const name = names[j] ?? "";
      if (typeof column !== "object") return [{ name, cells: [] }];
      if (!isMatrix(column)) return [columnOf(source, name, column)];
      return dataColumns(source, column).map((part, k, { length }) => ({
        ...part,
        name: length === 1 ? name : part.name || `${name}.${k + 1}`,
      }));
    });
  }
  const whole = columnOf(source, "", table);
  if (whole.unknownClass) return [whole];
  const cells = whole.cells as Float64Array | string[];
  const shape = table.attributes.get("dim")?.values ?? [cells.length, 1];
  const [rows, columns] = [shape[0], shape[1]].map((n) => (typeof n === "number" ? n : NaN));
  if (rows * columns !== cells.length || !(columns >= 0)) {
    throw new InputError(`${source} holds a matrix whose size does not match its values.`);
  }
  requireTableSize(source, { rows, columns });
  const names = dimensionNames(table, 1);
  return Array.from({ length: columns }, (_, j) => ({
    name: names[j] ?? "",
    cells: cells.slice(j * rows, (j + 1) * rows),
    notes: j === 0 ? whole.notes : [],
  }));
}
