import { logFactorial } from "../numerics/special.js";
import type { Family } from "./count-models.js";

/** log P(N = claims) for a count of the given mean (Boucher and Pigeon, section 2.1). At tau = 0 each family is Poisson. */
export function logProbability(family: Family, claims: number, mean: number, tau: number): number {
  if (family === "poisson" || tau === 0) return (claims && claims * Math.log(mean)) - mean - logFactorial(claims);
  // Variance is mean * (1 + spread) in both families.
  const spread = family === "nb1" ? tau : tau * mean;
  const logDivisor = Math.log1p(spread);
  let total = spread && (-mean * logDivisor) / spread;
  for (let earlier = 0; earlier < claims; earlier++) total += Math.log(mean + earlier * spread) - logDivisor;
  return total - logFactorial(claims);
}
