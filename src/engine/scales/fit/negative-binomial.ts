import { findRoot, findRootFrom } from "../../numerics/roots.js";
import { digamma } from "../../numerics/special.js";
import { gammaRisk, type Risk } from "../risk/risk.js";
import { logLikelihood } from "./count-chance.js";
import { type CountSample, meanFrequency, sumOver } from "./count-sample.js";

/** The log shapes that are tried. Past the first, the law is Poisson to eight digits. */
const LOG_SHAPES = Array.from({ length: 50 }, (_, index) => 19 - index);

/** digamma(shape + count) - digamma(shape); a short sum keeps more digits when the shape is large. */
function digammaRise(shape: number, count: number): number {
  if (count > 500) return digamma(shape + count) - digamma(shape);
  let total = 0;
  for (let step = 0; step < count; step++) total += 1 / (shape + step);
  return total;
}

/**
 * The maximum-likelihood gamma risk. For each shape the best mean is the root of a falling function. Every peak of that
 * profile is found on a grid, since unequal exposures can give it several, and is compared with the Poisson limit.
 */
export function fitNegativeBinomial(sample: CountSample): Risk {
  const average = meanFrequency(sample);
  const bestMean = (shape: number): number => {
    if (sample.every((cell) => cell.exposure === sample[0].exposure)) return average;
    const score = (logRatio: number): number => {
      const mean = average * Math.exp(logRatio);
      return sumOver(sample, ({ claims, exposure }) => (claims - mean * exposure) / (shape + mean * exposure));
    };
    const direction = score(0) > 0 ? 1 : -1;
    return average * Math.exp(findRootFrom(score, 0, direction / 8, direction * 200) ?? 0);
  };
  const slope = (logShape: number): number => {
    const shape = Math.exp(logShape);
    const mean = bestMean(shape);
    return sumOver(sample, ({ claims, exposure }) => {
      const expected = mean * exposure;
      return digammaRise(shape, claims) - Math.log1p(expected / shape) + (expected - claims) / (shape + expected);
    });
  };

  let best = gammaRisk({ values: [average], weights: [1] }, 0);
  const slopes = LOG_SHAPES.map(slope);
  for (let index = 1; index < slopes.length; index++) {
    if (!(slopes[index] > 0 && slopes[index - 1] <= 0)) continue;
    const shape = Math.exp(findRoot(slope, LOG_SHAPES[index], LOG_SHAPES[index - 1]));
    const peak = gammaRisk({ values: [bestMean(shape)], weights: [1] }, 1 / shape);
    const toBeat = logLikelihood(sample, best);
    if (logLikelihood(sample, peak) > toBeat + 1e-14 * Math.abs(toBeat)) best = peak;
  }
  return best;
}
