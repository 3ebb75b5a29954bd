// An R vector's class can change what its numbers mean: they may be days, codes, or the bits of a
// 64-bit integer. So numbers pass as they are only if every class of theirs is known to leave them so.
import { InputError } from "../../core/support/errors";
import { counted, listed } from "../../core/support/wording";
import { monthOfYear } from "../cells/dates";
import { type RValue, strings } from "./r-serialization";
import { calendarDays, daysOf, zoneOf } from "./r-times";

const SECONDS_A_DAY = 86_400;

/** These add only a shape, an index, a label or a way to print. */
const TRANSPARENT = new Set(
  `numeric double integer matrix array AsIs table xtabs noquote ts mts msts zoo zooreg xts timeSeries
  pseries labelled avector vctrs_vctr pillar_num pillar_vctr formattable units`.split(/\s+/),
);
/** These are read below. The last two are haven's names before its version 2. */
const DECODED = new Set(["integer64", "haven_labelled", "haven_labelled_spss", "labelled_spss"]);

/** What a vector means, or else the class that hides it. */
export type Meaning =
  | { readonly cells: Float64Array | string[]; readonly notes?: string[] }
  | { readonly unknownClass: string };

export function inherits(value: RValue, className: string): boolean {
  return strings(value.attributes.get("class")).includes(className);
}

/** `place` is what messages call the vector. */
export function meaningOf(vector: RValue, place: string): Meaning {
  const { values, attributes } = vector;
  if (inherits(vector, "Date")) return { cells: daysOf(values, SECONDS_A_DAY, "UTC") };
  if (inherits(vector, "POSIXct")) return { cells: daysOf(values, 1, zoneOf(vector)) };
  if (inherits(vector, "POSIXlt")) return { cells: calendarDays(vector) };
  const texts = strings(vector).map((text) => text.trim());
  if (texts.length > 0) return { cells: withoutMissingTexts(texts, vector) };
  const unknownClass = strings(attributes.get("class")).find(
    (name) => !TRANSPARENT.has(name) && !DECODED.has(name),
  );
  if (!(values instanceof Float64Array)) {
    return unknownClass
      ? { unknownClass }
      : { cells: Array.from(values as RValue[], () => "a list") };
  }
  if (inherits(vector, "nanotime"))
    return { cells: daysOf(integers64(values, place), 1e-9, "UTC") };
  if (inherits(vector, "yearmon") || inherits(vector, "yearqtr"))
    return { cells: Array.from(values, (year) => monthOfYear(year) ?? "") };
  const levels = strings(attributes.get("levels"));
  if (levels.length > 0 || inherits(vector, "factor"))
    return { cells: Array.from(values, (code) => levels[code - 1] ?? "") };
  if (unknownClass) return { unknownClass };
  return labelled(inherits(vector, "integer64") ? integers64(values, place) : values, vector);
}

/** bit64 keeps each integer in the bits of a double, and the least one stands for NA. */
function integers64(values: Float64Array, place: string): Float64Array {
  const integers = new BigInt64Array(values.buffer, values.byteOffset, values.length);
  // Small negative integers have the bits of a NaN, and R's text format writes them all alike.
  if (integers.includes(new BigInt64Array(Float64Array.of(NaN).buffer)[0])) {
    throw new InputError(
      `${place}: R lost the negative values of this integer64 when it saved them as text. Save the data with ascii = FALSE.`,
    );
  }
  return Float64Array.from(integers, (integer) =>
    integer === -(2n ** 63n) ? NaN : Number(integer),
  );
}

function withoutMissingTexts(texts: string[], { attributes }: RValue): string[] {
  const codes = new Set(strings(attributes.get("na_values")).map((code) => code.trim()));
  return texts.map((text) => (codes.has(text) ? "" : text));
}

function numbersIn({ attributes }: RValue, name: string): number[] {
  const values = attributes.get(name)?.values;
  return values instanceof Float64Array ? Array.from(values) : [];
}

/** From SPSS, Stata or SAS, haven brings codes for missing values, and labels for other codes. */
function labelled(values: Float64Array, vector: RValue): Meaning {
  const [codes, range] = [numbersIn(vector, "na_values"), numbersIn(vector, "na_range")];
  const names = strings(vector.attributes.get("labels")?.attributes.get("names"));
  const labels = new Map(numbersIn(vector, "labels").map((code, k) => [code, names[k] ?? ""]));
  if (codes.length + range.length + labels.size === 0) return { cells: values };

  const missing = new Set(codes);
  const isMissing = (x: number): boolean => missing.has(x) || (x >= range[0] && x <= range[1]);
  const cells = values.map((x) => (isMissing(x) ? NaN : x));
  const count = values.filter(isMissing).length;
  const declared = [...codes.map(String), ...(range.length > 0 ? [range.join(" to ")] : [])];
  const notes =
    count > 0 ? [`${counted(count, "value")} declared missing (${listed(declared)})`] : [];
  const present = [...new Set(cells)].filter((x) => !Number.isNaN(x));
  const coded = present.filter((x) => labels.has(x));
  // Codes that all have labels are categories, as a factor's are.
  if (coded.length > 0 && coded.length === present.length)
    return { cells: Array.from(cells, (x) => (Number.isNaN(x) ? "" : labels.get(x)!)), notes };
  if (coded.length > 0) {
    const shown = listed(coded.map((x) => `${x} (${labels.get(x)})`));
    notes.push(`the labelled ${shown} read as data, since no code declares that missing`);
  }
  return { cells, notes };
}
