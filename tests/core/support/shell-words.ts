import fc from "fast-check";

/** Names and headings as users have them, which each shell must pass on unchanged. */
export const USUAL_WORDS = [
  ...[
    "prices.csv",
    "Jörg M\\Kurse (2024).csv",
    "C:\\data\\a.csv",
    "\\\\server\\C$\\a.csv",
    "out\\",
  ],
  ...["A,B", "A=2,B=-1", "A\\,B,C", ",", ".", ";", "-999.5", "-1,2", "-x.y", "=A1", "n/a", "#N/A"],
  ...["S&P 500", "O'Neil", 'the "close"', "Price ($)", "US$m", "$AAPL", "R$ 100", "Loss (US$m)"],
  ...["5%", "5%,10%", "%PATH%", "a %PATH% b", "^GSPC", "a|b", "<NA>", "@x", "{a}", "Yes!", "損失"],
  ...["$(exit)", "a; exit", "1e3", "007"],
];

/** Seeded words made of all that is special to some shell. */
export function oddWords(count: number) {
  const unit = fc.constantFrom(..."aZ1_ $%\\\"'`“”‘’(){}[]&|<>^;,:=-.!#@~*?/ö", "PATH");
  return fc.sample(fc.string({ unit, minLength: 1, maxLength: 6 }), { numRuns: count, seed: 20 });
}

/** A program that prints its arguments. */
export const PRINT_ARGUMENTS = "console.log(JSON.stringify(process.argv.slice(2)));";
