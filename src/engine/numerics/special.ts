import digamma from "@stdlib/math-base-special-digamma";
import logGamma from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";

export { digamma, logGamma, trigamma };

const LOG_FACTORIALS = Float64Array.from({ length: 256 }, (_, count) => logGamma(count + 1));

export function logFactorial(count: number): number {
  return count < LOG_FACTORIALS.length ? LOG_FACTORIALS[count] : logGamma(count + 1);
}
