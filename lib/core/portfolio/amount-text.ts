import { type Cell, formatCell } from "../support/summary";

/** A figure as a sentence has it: a bank's amounts run to ten digits. */
export function withThousands(figure: Cell): string {
  return formatCell(figure).replace(/^-?\d{5,}/, (whole) => BigInt(whole).toLocaleString("en"));
}
