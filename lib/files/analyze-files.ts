import type { PortfolioAnalysis } from "../core/portfolio/analysis";
import { TAILS_VERSION, tailsFromJson } from "../core/tails/stored-tails";
import { decodeJson } from "./formats/decode-text";
import { parseVersioned } from "./json-file";
import { risksToAnalyze, type TableOptions } from "./analyze-tables";
import type { Table } from "../core/support/table";
import { PORTFOLIO_VERSION, portfolioFromJson } from "./read-portfolio";
import { type DataFile, readFiles } from "./reading/data-files";
import { blaming } from "../core/margins/portfolio";
import { InputError } from "../core/support/errors";
import { type AnalysisOptions, analyzePortfolio } from "../core/portfolio/analyze-portfolio";

const DEFAULT_LEVEL = 0.99;

/** An analysis of files, as the command line asks for one. */
export interface AnalysisRequest {
  readonly paths: readonly string[];
  /** Overrules a portfolio file's own. */
  readonly level?: number;
  readonly reading: TableOptions;
  readonly options: AnalysisOptions;
}

export interface AnalyzedFiles extends AnalysisRequest {
  /** What the files turned out to hold. */
  readonly content: "series" | "loans" | "events" | "portfolio" | "tails";
  /** The losses, if that is series. */
  readonly losses?: Table;
  readonly analysis: PortfolioAnalysis;
}

/** Analyses tables of any kind, or else one portfolio file or file of saved tails. */
export async function analyzeFiles(request: AnalysisRequest): Promise<AnalyzedFiles> {
  const { paths, level, reading, options } = request;
  const files = await readFiles(paths);
  const json = files.find(isJson);
  if (!json) {
    const { quantile, method } = options;
    const { content, portfolio } = risksToAnalyze(files, reading, { quantile, method });
    // A list's reader has done the fitting, if there was any to do.
    const rest =
      content === "events" ? { ...options, quantile: undefined, method: undefined } : options;
    const analysis = analyzePortfolio(level ?? DEFAULT_LEVEL, portfolio, rest);
    return { ...request, content, losses: content === "series" ? portfolio : undefined, analysis };
  }
  const { source, bytes } = json;
  if (files.length > 1)
    throw new InputError(`${source} is a portfolio file, which cannot be joined with others.`);
  const text = decodeJson(source, bytes);
  const content = blaming(source, () =>
    parseVersioned(text, Math.min(PORTFOLIO_VERSION, TAILS_VERSION)),
  );
  const areTails = "tails" in content;
  requireOnly(source, reading, areTails ? [] : ["positions"]);
  if (areTails) {
    const tails = blaming(source, () => tailsFromJson(content));
    return {
      ...request,
      content: "tails",
      analysis: analyzePortfolio(level ?? DEFAULT_LEVEL, tails, options),
    };
  }
  const { names, margins, ...file } = blaming(source, () =>
    portfolioFromJson(content, reading.positions),
  );
  return {
    ...request,
    content: "portfolio",
    analysis: analyzePortfolio(level ?? file.level, margins, { ...options, names }),
  };
}

function isJson({ source, bytes }: DataFile): boolean {
  // Byte-order marks, and the zeros of UTF-16, may come first.
  const start = bytes.toString("latin1", 0, 200).replaceAll("\0", "");
  return (
    /\.json(?:\.(?:gz|xz|bz2))?$/i.test(source) || /^[\s\xef\xbb\xbf\xfe\xff]*\{\s*"/.test(start)
  );
}

function requireOnly(source: string, reading: TableOptions, allowed: string[]): void {
  const misplaced = Object.entries(reading).find(
    ([name, value]) => value !== undefined && !allowed.includes(name),
  );
  if (misplaced)
    throw new InputError(`The option ${misplaced[0]} is for tables, but ${source} holds margins.`);
}
