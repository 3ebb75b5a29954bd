import { realpathSync } from "node:fs";
import { relative, sep } from "node:path";
import {
  type CellDraft,
  codeCell,
  escapeMarkdown,
  markdownCell,
  type Notebook,
  notebookFromCells,
} from "../notebook/ipynb";
import type { Findings } from "./analysis-estimation";
import { analysisTitle } from "./analysis-report";

/** A notebook, to lie in the existing `folder`, that repeats an analysis from its files step by step. */
export function analysisNotebook(files: Findings, folder: string): Notebook {
  const { paths, analysis } = files;
  const cells = [
    markdownCell(
      `# ${escapeMarkdown(analysisTitle(paths))}\n\nThis notebook repeats the analysis in the report beside it. Change the level or any option, and run it again.`,
    ),
    ...analysisCells(files, folder),
    ...estimationCells(files),
    ...(analysis.worst.contributions ? contributionCells : []),
    ...(analysis.book ? loanCells : []),
    ...(analysis.tails ? tailCells : []),
    ...(analysis.events?.fits ? eventCells(analysis.events.totals !== null) : []),
  ];
  const code = cells
    .filter(({ cell_type }) => cell_type === "code")
    .map(({ source }) => source)
    .join("\n");
  const used = LIBRARY_NAMES.filter((name) => code.includes(`${name}(`));
  return notebookFromCells(
    cells.toSpliced(1, 0, codeCell(`import { ${used.join(", ")} } from "var-bounds";`)),
  );
}

const LIBRARY_NAMES =
  "analyzePortfolio bootstrapWorstVaR plotBootstrap plotContributions plotDependenceLine plotEventCounts plotQqPanels qqPanels readEvents readLoans readLosses readPortfolio readTails show".split(
    " ",
  );

/** The last argument of a call, or nothing if it would be empty. Users' text enters only as JSON. */
function optionsCode(options: object, ...more: string[]): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const entries = [...more, ...given.map(([name, value]) => `${name}: ${JSON.stringify(value)}`)];
  return entries.length > 0 ? `, { ${entries.join(", ")} }` : "";
}

function analysisCells(
  { paths, content, reading, options, analysis }: Findings,
  folder: string,
): CellDraft[] {
  const fromFolder = paths.map((path) =>
    relative(realpathSync(folder), realPath(path)).replaceAll(sep, "/"),
  );
  const path = JSON.stringify(fromFolder.length === 1 ? fromFolder[0] : fromFolder);
  const { quantile, method, ...bounding } = options;
  const listOptions = { ...reading, kind: undefined };
  const [read, portfolio] = {
    loans: [
      `const book = await readLoans(${path}${optionsCode(listOptions)});\nawait show(book);`,
      `book${optionsCode(bounding)}`,
    ],
    events: [
      `const events = await readEvents(${path}${optionsCode({ ...listOptions, quantile, method })});\nawait show(events);`,
      `events${optionsCode(bounding)}`,
    ],
    series: [
      `const losses = await readLosses(${path}${optionsCode(reading)});\nawait show(losses);`,
      `losses${optionsCode(options)}`,
    ],
    tails: [`const tails = await readTails(${path});`, `tails${optionsCode(options)}`],
    portfolio: [
      `const { names, margins } = await readPortfolio(${path}${optionsCode({ positions: reading.positions })});`,
      `margins${optionsCode(options, "names")}`,
    ],
  }[content];
  return [
    markdownCell("## The portfolio"),
    codeCell(read),
    markdownCell(
      "## The bounds\n\nWhatever the dependence between the risks, the VaR of their sum lies between the best and the worst.",
    ),
    codeCell(
      `const analysis = analyzePortfolio(${analysis.level}, ${portfolio});\nawait show(analysis);\nawait show(plotDependenceLine(analysis));`,
    ),
  ];
}

function estimationCells({ estimation, analysis }: Findings): CellDraft[] {
  if (!estimation) return [];
  const { level, names, tails } = analysis;
  const fitted = tails?.map(({ name }) => name) ?? [];
  // The bootstrap refits every series, and a constant one has no tail.
  const [remark, losses] =
    fitted.length === names.length
      ? ["", "losses"]
      : [
          " Constant series are left out.",
          `{ columns: losses.columns.filter((_, j) => ${JSON.stringify(fitted)}.includes(losses.names[j])) }`,
        ];
  return [
    markdownCell(
      `## Estimation error\n\nThe rows are drawn again in blocks, and every tail is fitted anew.${remark}`,
    ),
    codeCell(
      `const error = await bootstrapWorstVaR(${level}, ${losses}${optionsCode(estimation.options)});\nawait show(error);\nawait show(plotBootstrap(error));`,
    ),
  ];
}

/** A pipe has no real path. */
function realPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

const contributionCells = [
  markdownCell(
    "## Where the worst case comes from\n\nAn exact worst VaR splits into a contribution from each risk.",
  ),
  codeCell("await show(plotContributions(analysis.worst, { names: analysis.names }));"),
];

const tailCells = [
  markdownCell(
    "## The fitted tails\n\nThe bounds are only as good as these fits. Where a fit is good, its points follow the diagonal.",
  ),
  codeCell("await show(analysis.tails);\nawait show(plotQqPanels(qqPanels(analysis.tails)));"),
];

const loanCells = [
  markdownCell("## The largest loans\n\nWorst ES is the sum of the loans' own."),
  codeCell("await show(plotContributions(analysis.worstES, { names: analysis.names }));"),
];

function eventCells(hasCounts: boolean): CellDraft[] {
  const plots = [
    ...(hasCounts ? ["plotEventCounts(events)"] : []),
    "plotQqPanels(qqPanels(events.fits.map((fit) => fit.severity)))",
  ];
  return [
    markdownCell(
      "## The fitted groups\n\nThe bounds are only as good as these fits, of the number of losses and of their sizes.",
    ),
    codeCell(plots.map((plot) => `await show(${plot});`).join("\n")),
  ];
}
