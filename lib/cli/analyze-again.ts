import type { Positions } from "../core/portfolio/positions";
import { InputError } from "../core/support/errors";
import { type Answer, Unsettled, withAnswer } from "../core/support/open-question";
import { flagOf, shellWord } from "../core/support/wording";

/** An open question with the commands that settled it on trial. Any other error stays as it is. */
export function withCommand(error: unknown, paths: readonly string[], flags: object): unknown {
  if (!(error instanceof Unsettled) || error.tried.length === 0) return error;
  const files = paths.map((path) => shellWord(path.replace(/^-/, "./-")));
  const command = (answer: Answer): string =>
    `  var-bounds analyze ${[...files, ...wordsOf(withAnswer(flags, answer))].join(" ")}`;
  const { message, tried } = error;
  const offers =
    tried.length === 1
      ? [
          `This command reads ${tried[0].outcome}. Check that its choices are yours:`,
          command(tried[0].answer),
        ]
      : [
          `The file can be read in ${tried.length} ways, and does not show which is right.`,
          ...tried.flatMap(({ answer, outcome }) => [`This reads ${outcome}:`, command(answer)]),
        ];
  const lines = offers.map((line) => line.replace(/\p{Cc}/gu, " "));
  return new InputError([message, ...lines].join("\n"), { cause: error });
}

function wordsOf(flags: object): string[] {
  return Object.entries(flags).flatMap(([name, value]) =>
    value === true
      ? [flagOf(name)]
      : valuesOf(name, value).map((text) => `${flagOf(name)} ${shellWord(text)}`),
  );
}

/** An option's value as its flag takes it, with an entry for each time that the flag is given. */
function valuesOf(name: string, value: unknown): string[] {
  const joined = (items: readonly unknown[]): string[] => [
    items.map((item) => `${item}`.replaceAll(",", "\\,")).join(),
  ];
  if (Array.isArray(value)) return name === "missing" ? value.map(String) : joined(value);
  if (name !== "positions") return [`${value}`];
  return joined(Object.entries(value as Positions).map((pair) => pair.join("=")));
}
