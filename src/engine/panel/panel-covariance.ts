import { InputError } from "../errors.js";
import type { PanelParameters } from "./panel-parameters.js";

/**
 * Cov(N_t, N_t+j) for j = 1 to `lags`, with t = `start` and the same lambda every period (Boucher and Pigeon's Figure 4).
 * The parameter a is not random, and a count's mean given b is linear in b, its variance at most quadratic. So the mean
 * and variance of b follow an exact recursion, and so does its covariance with N_t.
 */
export function panelCovariances(
  { effect, nu, ...prior }: PanelParameters,
  lambda: number,
  start: number,
  lags: number,
): Float64Array {
  let { a, b: meanB } = prior;
  let varianceB = 0;
  let withB = 0;
  const covariances = new Float64Array(lags);
  for (let period = 1; period <= start + lags; period++) {
    if (effect === "beta" && a <= (period <= start ? 2 : 1)) {
      throw new InputError(
        `model: in period ${period} NB-Beta's first parameter is ${a.toPrecision(4)}, too low for the covariance to exist. Use another model, or fewer lags.`,
      );
    }
    const slope = lambda / (effect === "gamma" ? a : a - 1);
    if (period > start) {
      covariances[period - start - 1] = slope * withB;
      withB *= nu * (1 + slope);
    } else {
      const meanVariance =
        effect === "gamma"
          ? slope * (1 + slope) * meanB
          : (slope * (1 + slope) * ((a - 1) * meanB + meanB ** 2 + varianceB)) / (a - 2);
      withB = nu * (slope * (1 + slope) * varianceB + meanVariance);
      varianceB = nu ** 2 * ((1 + slope) ** 2 * varianceB + meanVariance);
      meanB *= nu * (1 + slope);
    }
    a = nu * (a + lambda);
  }
  return covariances;
}
