import { InputError } from "../../core/support/errors";
import { OpenQuestion } from "../../core/support/open-question";
import { clipped, listed, optionHint } from "../../core/support/wording";
import { type Field, fieldOf, fieldWithin } from "./fields";
import type { Frame } from "./frame";
import { isIdHeading, keyOf } from "./headings";
import type { Label } from "./labels";

/** One column for each series: the `wanted` field if it is given, else the first `preferred` one. */
export function chooseSeries(
  frame: Frame,
  labels: Label[],
  preferred: readonly Field[],
  wanted?: string,
): Label[] {
  const groups = new Map<string | undefined, Label[]>();
  for (const label of labels) {
    if (!groups.get(label.name)?.push(label)) groups.set(label.name, [label]);
  }
  if (wanted !== undefined && labels.every(({ field }) => field === undefined)) {
    const headings = listed(labels.map(({ column }) => column.heading));
    throw new InputError(
      `${frame.grid.source} has no field "${clipped(wanted)}". Its headings are ${headings}.`,
    );
  }
  const chosen = [...groups.values()].flatMap((group) => {
    if (group[0].field !== undefined) return chooseField(frame, group, preferred, wanted);
    return fieldOf(group[0].name ?? "") === "other" && groups.size > 1 ? [] : group;
  });
  report(frame, labels, chosen);
  return chosen;
}

function chooseField(
  { grid }: Frame,
  group: Label[],
  preferred: readonly Field[],
  wanted?: string,
): Label[] {
  const matching = (test: (field: string) => boolean): Label[] =>
    group.filter(({ field = "" }) => test(field));
  const found =
    wanted === undefined
      ? preferred
          .flatMap((kind) =>
            [fieldOf, fieldWithin].map((read) => matching((field) => read(field) === kind)),
          )
          .find(({ length }) => length > 0)
      : matching((field) => keyOf(field) === keyOf(wanted));
  if (found?.length === 1) return found;
  const { name, field = "" } = group[0];
  const isUsable = name === undefined || fieldWithin(field) !== "other";
  if (group.length === 1 && wanted === undefined && isUsable) return group;
  const fields = listed(group.map(({ field = "" }) => field));
  throw new OpenQuestion(
    `${grid.source}: it is not clear which of ${fields} to take${name === undefined ? "" : ` for ${clipped(name)}`}. ` +
      `Choose one with ${optionHint("field", "HEADING")}, or several as series of their own with ${optionHint("columns", "A,B")}.`,
    ...(found?.length ? found : group.filter(isValue)).map(({ field }) => ({ field })),
  );
}

/** A volume or a code is never what is wanted. */
function isValue({ field = "" }: Label): boolean {
  return fieldWithin(field) !== "other" && !isIdHeading(field);
}

function report({ log }: Frame, labels: Label[], chosen: Label[]): void {
  const isChosen = new Set(chosen);
  const fields = (some: Label[]): string[] => [
    ...new Set(some.map(({ field, name = "" }) => field ?? name)),
  ];
  const taken = fields(chosen.filter(({ field }) => field !== undefined));
  const unused = fields(labels.filter((label) => !isChosen.has(label)));
  const [known, unknown] = [true, false].map((isKnown) =>
    unused.filter((text) => (fieldOf(text) !== undefined) === isKnown),
  );
  if (taken.length > 0) log.decisions.push(`The values are those under ${listed(taken)}.`);
  if (known.length > 0) log.decisions.push(`Not used: ${listed(known)}.`);
  if (unknown.length > 0)
    log.warnings.push(
      `Not used, and taken for more figures on the same series: ${listed(unknown)}.`,
    );
}
