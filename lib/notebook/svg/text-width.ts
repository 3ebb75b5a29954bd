// Advance widths in thousandths of an em, for the characters from " " to "~". Helvetica, Arial and
// Liberation Sans share them.
// prettier-ignore
const ASCII_WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278,
  556, 556, 556, 556, 556, 556, 556, 556, 556, 556, 278, 278, 584, 584, 584, 556,
  1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
  667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556,
  333, 556, 556, 500, 556, 556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556,
  556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
];

function characterWidth(character: string): number {
  const code = character.codePointAt(0)!;
  if (/[\p{M}\p{Cf}\p{Cc}]/u.test(character)) return 0;
  if (/\s/.test(character)) return ASCII_WIDTHS[0];
  return ASCII_WIDTHS[code - 32] ?? (code >= 0x2e80 ? 1000 : 584);
}

/** The width of one line of sans-serif text, in ems. */
export function widthInEms(text: string): number {
  let width = 0;
  for (const character of text.normalize("NFD")) width += characterWidth(character);
  return width / 1000;
}
