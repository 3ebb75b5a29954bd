import betainc from "@stdlib/math-base-special-betainc";
import betaincinv from "@stdlib/math-base-special-betaincinv";
import betaln from "@stdlib/math-base-special-betaln";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";
import gammaln from "@stdlib/math-base-special-gammaln";
import ln from "@stdlib/math-base-special-ln";
import pow from "@stdlib/math-base-special-pow";

/** The functions of stdlib that core/numerics/special.ts asks for. */
export const SPECIAL_FUNCTIONS: Record<string, (...args: never[]) => number> = {
  betainc,
  betaincinv,
  betaln,
  erfc,
  erfcinv,
  gammainc,
  gammaincinv,
  gammaln,
  ln,
  pow,
};
