// The cells that run in a handout report their errors through this file too.
import { inspect, types } from "node:util";
import type { LineFinder } from "./cell-lines";

/** An error as Jupyter's protocol has it. Front ends show only the traceback. */
export interface Failure {
  ename: string;
  evalue: string;
  traceback: string[];
}

export interface Cell {
  /** Its execution count. */
  count: number;
  code: string;
  findLine?: LineFinder;
}

export interface Diagnostic {
  fileName?: string;
  /** The line counts from 0. */
  start: { line: number };
  messageText: string;
}

const MOST_FRAMES = 8;

/** The name that a cell's code has in a stack trace. */
export function scriptName(index: number): string {
  return `notebook-cell-${index}`;
}

function quote({ count, code }: Cell, line: number): string {
  return `Cell [${count}], line ${line}:\n    ${code.split("\n")[line - 1]?.trim() ?? ""}`;
}

export function compileFailure(cell: Cell, diagnostics: Diagnostic[]): Failure {
  const traceback = diagnostics.flatMap(({ fileName, start, messageText }) => [
    fileName ? `${fileName}, line ${start.line + 1}:` : quote(cell, start.line + 1),
    `CompileError: ${messageText}`,
  ]);
  return { ename: "CompileError", evalue: diagnostics[0].messageText, traceback };
}

/** The lines of cells that led to an error, the outermost first, as Python's kernel has them. */
function cellFrames(stack: string, cells: Cell[]): string[] {
  // V8 writes "  at f (place)", and Firefox "f@place".
  const places = stack.matchAll(/^(?:\s+at .*\b|.*@)notebook-cell-(\d+):(\d+):(\d+)\)?$/gm);
  const frames = [...places].flatMap(([, index, line, column]) => {
    const cell = cells[Number(index)];
    const found = cell?.findLine?.(Number(line), Number(column));
    return found ? [quote(cell, found)] : [];
  });
  return [...new Set(frames.reverse())].slice(-MOST_FRAMES);
}

/** Anything that a cell threw. `cells` are all that have run, by the index in their script's name. */
export function thrownFailure(thrown: unknown, cells: Cell[]): Failure {
  if (!types.isNativeError(thrown) && !(thrown instanceof Error)) {
    const evalue = typeof thrown === "string" ? thrown : inspect(thrown);
    return { ename: "Error", evalue, traceback: [`Error: ${evalue}`] };
  }
  const [ename, evalue] = [String(thrown.name), String(thrown.message)];
  const { cause } = thrown;
  const causes = cause instanceof Error && !evalue.includes(cause.message) ? [cause] : [];
  const traceback = [
    ...cellFrames(String(thrown.stack), cells),
    `${ename}: ${evalue}`,
    ...causes.map(({ name, message }) => `Caused by ${name}: ${message}`),
  ];
  return { ename, evalue, traceback };
}
