/**
 * A file may leave something open that an option settles. The code that notices it names the answers
 * that it can think of, and `askingOnce` tries each of them on the file. Only those that lead to a
 * sound result are offered to the user, and a result that rests on one is never returned.
 */
import { InputError } from "./errors";

/** Options by name. A list adds to the one that was given, and anything else replaces it. */
export type Answer = Readonly<Record<string, unknown>>;

/** Bad input that an option can settle, with the answers that are worth a trial, the likeliest first. */
export class OpenQuestion extends InputError {
  readonly answers: readonly Answer[];

  constructor(message: string, ...answers: Answer[]) {
    super(message);
    this.answers = answers;
  }
}

/** Options that settle every question, and what came of them on trial. */
export interface TriedAnswer {
  readonly answer: Answer;
  readonly outcome: string;
}

/** All that a file leaves open, with the answers that worked. There may be none. */
export class Unsettled extends InputError {
  constructor(
    message: string,
    readonly tried: readonly TriedAnswer[],
  ) {
    super(message);
  }
}

/** Enough for three questions of two answers each, and for some answers that fail. */
const MOST = { offered: 8, trials: 32 };

export function withAnswer<T extends object>(options: T, answer: Answer): T {
  const entries = Object.entries(answer).map(([name, value]) => {
    const given = (options as Answer)[name];
    const areLists = Array.isArray(given) && Array.isArray(value);
    return [name, areLists ? [...new Set([...given, ...value])] : value];
  });
  return { ...options, ...Object.fromEntries(entries) };
}

/**
 * The result of `attempt`, or one error that names all that stands in its way. One question hides
 * the next, so the attempt is made again with each answer. `describe` tells what a trial gave;
 * without it, trials end at the first that works.
 */
export function askingOnce<T extends object, R>(
  options: T,
  attempt: (options: T) => R,
  describe?: (result: R) => string,
): R {
  const tried = new Map<string, TriedAnswer>();
  let told: string[] | undefined;
  let trials = 0;

  function follow(question: OpenQuestion, given: Answer, earlier: string[]): void {
    const points = [...earlier, question.message];
    for (const next of question.answers) {
      if (tried.size >= (describe ? MOST.offered : 1) || ++trials > MOST.trials) break;
      const answer = withAnswer(given, next);
      try {
        const result = attempt(withAnswer(options, answer));
        if (tried.size === 0) told = points;
        tried.set(JSON.stringify(answer), { answer, outcome: describe?.(result) ?? "" });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (points.includes(error.message)) continue;
        if (error instanceof OpenQuestion) follow(error, answer, points);
        else told ??= [...points, error.message];
      }
    }
    told ??= points;
  }

  try {
    return attempt(options);
  } catch (error) {
    if (!(error instanceof OpenQuestion)) throw error;
    follow(error, {}, []);
  }
  const points = told ?? [];
  const list = points.map((point, k) => `${k + 1}. ${point}`).join("\n");
  throw new Unsettled(
    points.length === 1 ? points[0] : `${points.length} things need settling.\n${list}`,
    [...tried.values()],
  );
}
