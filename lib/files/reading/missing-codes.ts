/**
 * Data libraries write a number such as −99.99 for "missing". Read as a return, it would be the whole
 * tail. A code that the file's own notes declare is honoured. One that they do not declare is never
 * guessed at: where it repeats and stands apart from the data, the user is asked.
 */
import { OpenQuestion } from "../../core/support/open-question";
import { observed, type Table } from "../../core/support/table";
import { counted, listed, optionHint } from "../../core/support/wording";
import { folded } from "../cells/calendar-words";
import { textOf } from "../formats/grid";
import type { Frame } from "./frame";
import { median } from "./resemblance";

const MISSING =
  /missing|not? ?(?:available|data|value|observ|report|quot)|\bno (?:firms|trad|price)|unavailable|\bn\/?a\b|fill ?value|fehl(?:end|wert)|keine? (?:wert|daten|angabe)|nicht verfugbar|manquant|non disponib|no disponib|faltant|ausente|mancant|ontbre/;
const GAP = /\b(?:gaps?|unknown|blanks?|empty|null|lucken?)\b/;
const DENIAL = /\b(?:no|without) (?:missing|gaps?)\b/;
const NUMBER = /(?<![\w.,-])-?\d+(?:[.,]\d+)?(?:e\+?\d+)?(?![\w-]|[.,]\d)%?/g;
const NINES = /^(?:-99|999|99[.,]99)9*(?:[.,](?:9+|0+))?$/;
/** No count and no year looks like these: a negative number, 888 or 1e20. */
const UNLIKE_A_COUNT = /^-|^(\d)\1{2,}(?:[.,]\d+)?$|e/;
/** What may stand between the codes of a list. */
const IN_A_LIST = /^["']?[ ,/]*(?:or|and|oder|und|ou)? ?["']?$/;
const DECLARES_NEXT = /(?:coded|indicated|marked|denoted|flagged|shown) (?:as|by|with) ["']?$/;
const LEADS_TO_NEXT = /(?:\b(?:as|by|with|to|is|are|mit|durch|als|par)|code|values?|[:=])[ ,"']*$/;
const DECLARES_LAST = /^["']? ?(?:=|means|indicates|denotes|marks|stands for)/;
const MEASURES =
  /\b(?:min|max|mean\b|average|least|lowest|worst|below|above|under|than)[^:=]*[:=]? ?$/;

/** What a file's notes say of missing values. */
export interface DeclaredCodes {
  readonly numbers: string[];
  /** Every word of those notes. One that turns up in place of a number is a code too. */
  readonly words: string[];
}

export function declaredCodes({ grid, notes, log }: Frame): DeclaredCodes {
  const all = notes.flatMap((row) => folded(textOf(grid, row)).replace(/[−–]/g, "-").split(/\. /));
  const isAboutGaps = (text: string): boolean =>
    (MISSING.test(text) || GAP.test(text)) && !DENIAL.test(text);
  const sentences = all.filter(isAboutGaps);
  // A sentence may run on into the next line.
  const whole = all.flatMap((text, i) => {
    if (!isAboutGaps(text)) return [];
    return /\d|\.$/.test(text) ? text : `${text} ${all[i + 1]?.replace(/^# ?/, "") ?? ""}`;
  });
  const numbers = [...new Set(whole.flatMap(codesIn))];
  if (numbers.length > 0)
    log.decisions.push(`As the file's notes say, a missing value is written ${listed(numbers)}.`);
  return { numbers, words: sentences.flatMap((text) => text.match(/[\p{L}*#]+/gu) ?? []) };
}

/** A note may also count the missing values or date them, so not every number in it is a code. */
function codesIn(sentence: string): string[] {
  const codes: string[] = [];
  let [end, followsCode] = [0, false];
  for (const { 0: number, index } of sentence.matchAll(NUMBER)) {
    const before = sentence.slice(end, index);
    end = index + number.length;
    const isIntroduced: boolean = followsCode
      ? IN_A_LIST.test(before)
      : MISSING.test(before) && LEADS_TO_NEXT.test(before);
    const isImplied: boolean =
      (isIntroduced && UNLIKE_A_COUNT.test(number)) ||
      (/^-\d+$/.test(number) && MISSING.test(sentence));
    followsCode =
      NINES.test(number.replace(/^(-.*)%$/, "$1")) ||
      DECLARES_NEXT.test(before) ||
      DECLARES_LAST.test(sentence.slice(end)) ||
      (isImplied && !MEASURES.test(before));
    if (followsCode) codes.push(number);
  }
  return codes;
}

/** What −999% is read as, and CRSP's reasons for a missing return. Among percentages they may be real. */
const MILD_CODES = [-9.99, -44, -55, -66, -77, -88];

/** −99, 999.9 and their like, and what −99.99% is read as. */
function isUsualCode(value: number): boolean {
  if (Math.abs(value) >= 99) return NINES.test(`${value}`);
  return value === -0.9999 || (value < -9 && MILD_CODES.includes(value));
}

/** The usual codes in a table: how often each occurs, where, and whether it stands apart there. */
function usualCodesIn({ names, columns }: Table): Map<number, Finding> {
  const others = columns.map((column) => observed(column).filter((value) => !isUsualCode(value)));
  const [least, most] = [Math.min, Math.max].map((pick) =>
    others.reduce((end, values) => values.reduce((a, b) => pick(a, b), end), 0),
  );
  const found = new Map<number, Finding>();
  columns.forEach((column, j) => {
    const codes = column.filter(isUsualCode);
    if (codes.length === 0) return;
    const sizes = others[j].filter(Boolean).map(Math.abs);
    const usual = sizes.length > 0 ? median(sizes) : Infinity;
    for (const code of codes) {
      const { count = 0, holders = new Set<string>(), isApart = false } = found.get(code) ?? {};
      // A claim of 9999 may be a policy's limit, and −9.99 percent the most that a stock may fall.
      const standsApart =
        code > 0
          ? least < 0 && code > 3 * most
          : MILD_CODES.includes(code)
            ? code < 3 * least
            : code < least || (code <= -99 && -code > 10 * usual);
      found.set(code, {
        count: count + 1,
        holders: holders.add(names[j]),
        isApart: isApart || standsApart,
      });
    }
  });
  return found;
}

interface Finding {
  readonly count: number;
  readonly holders: Set<string>;
  readonly isApart: boolean;
}

/**
 * Refuses the usual codes where they repeat and stand apart from the other values, unless `missing`
 * is empty or says "none". Returns a warning for those that may as well be real.
 */
export function requireNoCodes(
  table: Table & { source: string },
  missing?: readonly (string | number)[],
): string[] {
  if (missing?.length === 0 || missing?.includes("none")) return [];
  const found = [...usualCodesIn(table)];
  const hint = (code: number): string => optionHint("missing", `${code}`);
  const repeated = found.filter(([, { count, isApart }]) => count > 1 && isApart);
  if (repeated.length > 0) {
    const findings = repeated.map(
      ([code, { count, holders }]) =>
        `${code} occurs ${counted(count, "time")} in ${listed([...holders])}`,
    );
    throw new OpenQuestion(
      `${table.source}: ${findings.join("; ")}, and looks like a code for a missing value. Say so with ${hint(repeated[0][0])}, or that it is real with --missing none.`,
      { missing: repeated.map(([code]) => `${code}`) },
    );
  }
  return found
    .filter(([code, { isApart }]) => isApart || code <= -99.99)
    .map(([code]) => `If ${code} marks a missing value, say so with ${hint(code)}.`);
}
