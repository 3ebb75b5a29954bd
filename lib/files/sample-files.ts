import { packagePath } from "../platform/package-files";

/**
 * The path of a CSV file of simulated prices that ships with the package: five made-up stocks over
 * four years, with heavy tails and a common factor. Use it to try an analysis before your own data.
 *
 * @example
 * (await readPrices(samplePricesPath())).names[0]; // => "ALDER"
 */
export function samplePricesPath(): string {
  return packagePath("data", "simulated-prices.csv");
}

/**
 * The path of a simulated loan book that ships with the package: 400 made-up loans, each with its
 * exposure, default probability and loss given default.
 *
 * @example
 * (await readLoans(sampleLoansPath())).names[0]; // => "L001"
 */
export function sampleLoansPath(): string {
  return packagePath("data", "simulated-loans.csv");
}

/**
 * The path of a simulated register of operational losses that ships with the package: twelve years of
 * a made-up bank with four business lines.
 *
 * @example
 * (await readEvents(sampleLossesPath())).names[0]; // => "Advisory"
 */
export function sampleLossesPath(): string {
  return packagePath("data", "simulated-losses.csv");
}
