/**
 * What a heading says that its column is. Each role has tiers of wordings, the most telling first:
 * "EAD" is the exposure even if a "Loan amount" stands beside it.
 */
import { isCurrencyCode } from "../cells/numbers";
import { LONGEST_HEADING, wordsOf } from "./headings";

const word = (alternatives: string): RegExp => new RegExp(`(?:^| )(?:${alternatives})\\d*(?: |$)`);
const whole = (alternatives: string): RegExp => new RegExp(`^(?:${alternatives})$`);

const LOSS =
  "\\w*loss(?:es)?|claims?|paid|incurred|damages?|payment|payout|indemnity|perspvalue|\\w*schade\\w*|\\w*verlust\\w*|sinistres?|pertes?|perdidas?|perdita";

const WORDINGS = {
  probability: [
    word(
      "pd(?:\\d\\w*)?|edf|prob\\w* (?:of |de |di )?(?:default|defaut|incumplimiento)|p default|def(?:ault)? ?(?:prob\\w*|rate|frequency)|ausfall ?(?:wahrsch\\w*|rate)",
    ),
    whole("p|prob|probability|wahrscheinlichkeit|probabilite|probabilidad"),
  ],
  exposure: [
    word("ead|exposure at default"),
    word("exposures?|exposition|exposicion|esposizione|obligo|engagement"),
    word("balance|bal|outstanding|upb|loan am(?:ou)?nt|drawn|saldo|encours|restschuld"),
    word("amount|amnt|amt|principal|notional|nominal|\\w*betrag|montant|importe"),
  ],
  severity: [word("lgd|loss given default|verlustquote"), word("severity|loss rate")],
  recovery: [whole("(?:expected )?recovery(?: rate)?(?: pct| percent)?|rr|erlosquote")],
  amount: [
    word(LOSS),
    word("amount|amt|costs?|charges?|severity|size|impact|\\w*betrag|montant|importe|kosten"),
    word("expenses?|alae"),
  ],
  rate: [
    whole("(?:annual|yearly|event|occurrence|poisson) ?(?:rate|freq\\w*|prob\\w*)|lambda"),
    whole("(?:rate|freq|frequency|events)(?: per (?:year|annum)| p a)|rate|freq|frequency"),
  ],
  year: [
    whole("period|(?:sim\\w*|stochastic) ?year|trial|simulation|sim|iteration"),
    whole("(?:period|year|trial|simulation|sim) ?(?:id|no|nr|number|index)"),
    whole(
      "(?:(?:accident|loss|occurrence|event|claim|calendar|fiscal|start|schaden) ?)?(?:year|yr|jahr)|annee|ano|anno|year of (?:loss|occurrence)",
    ),
    whole("(?:underwriting|policy|report\\w*|accounting) ?(?:year|yr)"),
  ],
  weight: [whole("(?:period |year )?weight")],
  sample: [whole("sample ?(?:id|type)|sidx")],
  group: [
    word("business ?(?:line|unit|area)|lines? of business|lob|bl|sparte|geschaftsfeld|branche"),
    word("perils?|hazard|gefahr|line|summary ?id|risk|cell|unit of measure"),
    word("event ?type|category|type|cause|class|kategorie|\\w*art"),
    word("segment|group|division|department|unit|portfolio|product|region|state|country"),
  ],
  identifier: [
    whole("(?:loan|facility|contract|account|kredit) ?(?:id|no|nr|number|ref|name)?"),
    whole("id|no|nr|number|ref|reference"),
    word("name|borrower|obligor|counterparty|customer|client|kunde"),
  ],
  count: [
    whole(
      "count|n|(?:number|no|num|n) (?:of )?(?:loans|obligors|borrowers|accounts)|(?:loan|obligor) count",
    ),
  ],
  currency: [whole("currency|ccy|currency code|wahrung|devise")],
  /** What describes a loss, its claimant or its policy, and is not money lost. */
  trait: [
    word(
      "age|agecat|alter|limits?|deductible|excess|retention|premium|sum insured|tiv|insured value|income|salary|score|rating|duration|term|maturity|tenor|lag|delay|days|months|years|id|code|zip|count|number|nb|no|censored|weight|ratio|rate|return period|lat|lon|latitude|longitude|magnitude|sd|std\\w*|max|min",
    ),
  ],
};

export type Role = keyof typeof WORDINGS;

/** Words that make a heading one about the thing, as "Claim number" or "Loss date" is. */
const ABOUT = word("id|no|nr|nb|num|number|code|count|date|datum|flag|grade|band|bucket|class");
const VETOES: Partial<Record<Role, RegExp[]>> = {
  probability: [ABOUT, word(`model|rating|${LOSS}`)],
  exposure: [ABOUT, word("type|collateral|undrawn|limit|loss|provision|interest|payment|off")],
  severity: [ABOUT, word("model")],
  amount: [
    ABOUT,
    /(?:year|month|day|time|type|status|category|line)$/,
    word("sd|std\\w*|dev|cv|max\\w*|min\\w*|ratio|chance|prob\\w*|freq\\w*|given|sample"),
    // A "loss rate" is no amount, but an "interest rate loss" is one.
    /(?:^| )(?:rate|limit|lag|age|loan|recover\w*|premium|policy|deductible|exposure)(?: |$)(?!.*(?:loss|losses|claims)$)/,
  ],
  group: [word("sample|rate|loss|amount|date")],
};

/** A unit or a note in brackets, at the end. */
const REMARK = /[([][^()[\]]*[)\]]$/;

/** How well the heading names the role: 0 is best, and Infinity not at all. */
export function rankAs(role: Role, heading: string): number {
  // "SDLoss" and "EADAmount" are two words each.
  const spaced = heading
    .slice(0, LONGEST_HEADING)
    .replace(/(\p{Lu}{2})(\p{Lu}\p{Ll}{2})/gu, "$1 $2");
  const [words, bare] = [spaced, spaced.replace(REMARK, "")].map(wordsOf);
  if (VETOES[role]?.some((veto) => veto.test(bare))) return Infinity;
  const tier = WORDINGS[role].findIndex((wording) => wording.test(words) || wording.test(bare));
  return tier < 0 ? Infinity : tier;
}

export function isHeadedAs(role: Role, heading: string): boolean {
  return rankAs(role, heading) < Infinity;
}

export function hasRole(heading: string): boolean {
  return Object.keys(WORDINGS).some((role) => isHeadedAs(role as Role, heading));
}

/** Those whose names fit the role best. */
export function bestAs<T extends { readonly name: string }>(role: Role, all: readonly T[]): T[] {
  const ranks = all.map(({ name }) => rankAs(role, name));
  const best = ranks.reduce((a, b) => Math.min(a, b), Infinity);
  return best === Infinity ? [] : all.filter((_, j) => ranks[j] === best);
}

const VIEW =
  /\b(?:gross|net|brutto|netto|ground up|gu|insured|economic|ceded|retained|outstanding|reserved?|ultimate|total|potential|actual|expected|estimated?|initial|final|adjusted|normali[sz]ed|inflated|nominal|real|local|original|mean|median|in|of)\b/g;
const MONEY_LOST =
  /loss(?:es)?|claims?|paid|incurred|damages?|payment|payout|indemnity|schaden?|verluste?|amount|amt|costs?|betrag|brutto|netto/g;

/**
 * The amounts that are views of one loss, such as its gross and its net, and so must not be added.
 * Losses of different things, as of wind and of surge, each have a word of their own.
 */
export function viewsOfOneLoss(headings: readonly string[]): string[] {
  const subjectOf = (heading: string): string =>
    wordsOf(heading.replace(/ \(column \d+\)$/, ""))
      .replace(VIEW, "")
      .replace(MONEY_LOST, "")
      .split(" ")
      .filter((one) => one !== "" && !isCurrencyCode(one))
      .join();
  const subjects = headings.map(subjectOf);
  return headings.filter(
    (_, j) => subjects.indexOf(subjects[j]) !== subjects.lastIndexOf(subjects[j]),
  );
}
