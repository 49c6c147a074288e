import { InputError } from "../errors.js";
import { gammaCdf, normalCdf } from "../numerics/distributions.js";
import { dot, sum } from "../numerics/linear-algebra.js";
import { requireConverged } from "../numerics/maximise.js";
import { findRoot } from "../numerics/roots.js";
import { digamma, logGamma } from "../numerics/special.js";
import { sumByGroup } from "../portfolio/grouping.js";
import { type Fit, fitRegression } from "../regression/fit.js";
import { independentRows, type RowTerms } from "../regression/likelihood.js";
import type { Regression } from "../regression/regression.js";

/** Claim costs, grouped by policyholder, as the rows of a regression. */
export interface CostSample {
  regression: Pick<Regression, "design" | "cellOf">;
  /** Each policyholder's first cost, then the number of costs. */
  starts: Int32Array;
  logCosts: Float64Array;
}

/** An a priori tariff for cost (Pinquet, section 1.2). */
export interface CostRegression {
  /** Its information is that of the coefficients, at the fitted shape or variance. */
  fit: Fit;
  /** Each log cost less its linear predictor. */
  residuals: Float64Array;
  /** The gamma's shape d, or the variance of a log cost. */
  parameter: number;
  /** Of the costs themselves, so that the two families compare. */
  logLikelihood: number;
  /** Section 2.7.2. */
  kolmogorovSmirnov: number;
}

/** Each log cost less its cell's `eta`. */
export function residualsAt({ regression, logCosts }: CostSample, eta: Float64Array): Float64Array {
  return logCosts.map((logCost, cost) => logCost - eta[regression.cellOf[cost]]);
}

/** The sums of a figure of each cost, by rating cell. */
export function byCell({ regression }: CostSample, values: Float64Array): Float64Array {
  return sumByGroup(values, regression.cellOf, regression.design.size);
}

/** The sums of a figure of each cost, by policyholder. */
export function byHolder({ starts }: CostSample, values: Float64Array): Float64Array {
  return Float64Array.from(starts.subarray(1), (end, holder) => sum(values.subarray(starts[holder], end)));
}

/** Maximises a sum over costs of a function of the residual, whose dispersion is 1. */
function fitResiduals(
  { regression, logCosts }: CostSample,
  termsOf: (residual: number) => ReturnType<RowTerms>,
  coefficients: Float64Array,
  longestStep?: number,
): Fit {
  const likelihood = independentRows(regression.cellOf, (cost, eta) => termsOf(logCosts[cost] - eta), longestStep);
  return fitRegression(regression.design, likelihood, { coefficients, theta: {} });
}

/** The root of n times the largest |j / n - e(j)|, e(j) being the j-th smallest of the fitted probabilities. */
function kolmogorovSmirnov(probabilities: Float64Array): number {
  const count = probabilities.length;
  const gaps = probabilities.sort().map((probability, index) => Math.abs((index + 1) / count - probability));
  return Math.sqrt(count) * gaps.reduce((largest, gap) => Math.max(largest, gap));
}

export function fitLognormalRegression(sample: CostSample): CostRegression {
  const count = sample.logCosts.length;
  const start = new Float64Array(sample.regression.design.width);
  start[0] = sum(sample.logCosts) / count;
  const squares = fitResiduals(sample, (residual) => [-(residual ** 2) / 2, residual, 1], start);
  const fit = requireConverged(squares, "The log-normal cost tariff");
  const residuals = residualsAt(sample, sample.regression.design.predictor(fit.coefficients));
  const variance = dot(residuals, residuals) / count;
  if (variance < 1e-10) {
    throw new InputError(
      "costs: the rating columns predict every cost exactly, so that no spread is left to fit. Give more costs, or fewer rating columns.",
    );
  }
  return {
    fit: fit.withDispersion(variance),
    residuals,
    parameter: variance,
    logLikelihood: (-count * (Math.log(2 * Math.PI * variance) + 1)) / 2 - sum(sample.logCosts),
    kolmogorovSmirnov: kolmogorovSmirnov(residuals.map((residual) => normalCdf(residual / Math.sqrt(variance)))),
  };
}

/** The likelihood is concave in the coefficients, so that Newton's method with step halving cannot diverge. */
export function fitGammaRegression(sample: CostSample): CostRegression {
  const count = sample.logCosts.length;
  const lognormal = fitLognormalRegression(sample);
  const start = lognormal.fit.coefficients.slice();
  start[0] += Math.log(sum(lognormal.residuals.map(Math.exp)) / count);
  const termsOf = (residual: number): ReturnType<RowTerms> => {
    const excess = Math.expm1(residual);
    return [residual - excess, excess, Math.exp(residual)];
  };
  const fit = requireConverged(fitResiduals(sample, termsOf, start, 3), "The gamma cost tariff");
  const residuals = residualsAt(sample, sample.regression.design.predictor(fit.coefficients));
  // The shape solves ln d - digamma(d) = gap, whose left side lies between 1 / (2 d) and 1 / d.
  const gap = sum(residuals.map((residual) => Math.expm1(residual) - residual)) / count;
  const shape = findRoot((d) => Math.log(d) - digamma(d) - gap, 0.4 / gap, 1.1 / gap);
  return {
    fit: fit.withDispersion(1 / shape),
    residuals,
    parameter: shape,
    logLikelihood: count * (shape * (Math.log(shape) - 1 - gap) - logGamma(shape)) - sum(sample.logCosts),
    kolmogorovSmirnov: kolmogorovSmirnov(residuals.map((residual) => gammaCdf(shape * Math.exp(residual), shape))),
  };
}
