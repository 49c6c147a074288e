import { logGammaKernel } from "../../numerics/distributions.js";
import { logFactorial } from "../../numerics/special.js";
import { logAdd, logPoisson } from "../log-space.js";
import { classVariances, type Risk } from "../risk/risk.js";
import { type CountSample, sumOver } from "./count-sample.js";

/** ln(Gamma(shape + count) / (Gamma(shape) shape^count)), written so that a huge shape loses no digits. */
function logRisingRatio(shape: number, count: number): number {
  const later = shape + count;
  return later * Math.log1p(count / shape) - count + logGammaKernel(shape, shape) - logGammaKernel(later, later);
}

/** The log chance of `claims` in an exposure: a mixture of Poisson laws, or of negative binomial ones. */
export function logCountChance(risk: Risk, claims: number, exposure: number): number {
  const variances = classVariances(risk);
  let [shape, constant] = [Infinity, 0];
  return risk.frequencies.reduce((total, frequency, index) => {
    if (shape !== 1 / variances[index]) {
      shape = 1 / variances[index];
      constant = shape === Infinity || claims === 0 ? 0 : logRisingRatio(shape, claims) - logFactorial(claims);
    }
    const mean = frequency * exposure;
    const chance =
      shape === Infinity
        ? logPoisson(claims, mean)
        : constant + (claims && claims * Math.log(mean)) - (claims + shape) * Math.log1p(mean / shape);
    return logAdd(total, Math.log(risk.weights[index]) + chance);
  }, -Infinity);
}

export function logLikelihood(sample: CountSample, risk: Risk): number {
  return sumOver(sample, ({ claims, exposure }) => logCountChance(risk, claims, exposure));
}
