export const MS_A_DAY = 86_400_000;

/** An ISO day as a number, counted from 1970. */
export function dayNumber(iso: string): number {
  return Date.parse(iso) / MS_A_DAY;
}
