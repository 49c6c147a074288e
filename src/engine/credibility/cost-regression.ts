import { InputError } from "../errors.js";
import { gammaCdf, normalCdf } from "../numerics/distributions.js";
import { dot, sum } from "../numerics/linear-algebra.js";
import { requireConverged } from "../numerics/maximise.js";
import { findRoot } from "../numerics/roots.js";
import { digamma, logGamma } from "../numerics/special.js";
import { sumByGroup } from "../portfolio/grouping.js";
import type { Estimates, Fit } from "../regression/fit.js";
import type { BaseFit } from "../regression/interaction-search.js";
import { independentRows, type Likelihood, type RowTerms } from "../regression/likelihood.js";
import { carriedOver, type Regression } from "../regression/regression.js";
import { startingSmoothing } from "../regression/smoother.js";
import { fitAndSmooth } from "../regression/smoothing.js";

/** Claim costs, grouped by policyholder, as the rows of a regression. */
export interface CostSample {
  regression: Regression;
  /** Each policyholder's first cost, then the number of costs. */
  starts: Int32Array;
  logCosts: Float64Array;
  /** An earlier fit to start from, and the most rounds in which the data set the penalties. */
  before?: BaseFit;
  mostRounds?: number;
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

type CostTerms = (residual: number) => ReturnType<RowTerms>;

const normalTerms: CostTerms = (residual) => [-(residual ** 2) / 2, residual, 1];
const gammaTerms: CostTerms = (residual) => {
  const excess = Math.expm1(residual);
  return [residual - excess, excess, Math.exp(residual)];
};

/**
 * Pearson's estimate, for both families' scores have the dispersion for their variance, and 1 for their mean information.
 * A policyholder's costs count together where that gives more, so that no term takes one large client for a pattern.
 */
function dispersionOf(sample: CostSample, scores: Float64Array, parameters: number): number {
  const totals = byHolder(sample, scores);
  const squares = Math.max(dot(scores, scores), dot(totals, totals));
  return Math.max(squares / Math.max(scores.length - parameters, scores.length / 4), 1e-12);
}

/** Maximises a sum over costs of a function of the residual, which is written for a dispersion of 1. */
function fitResiduals(sample: CostSample, termsOf: CostTerms, start: Estimates, longestStep?: number): BaseFit {
  const { regression, logCosts, mostRounds } = sample;
  const { design, cellOf } = regression;
  const scoresAt = (eta: Float64Array): Float64Array =>
    residualsAt(sample, eta).map((residual) => termsOf(residual)[1]);
  const likelihood: Likelihood = {
    ...independentRows(cellOf, (cost, eta) => termsOf(logCosts[cost] - eta), longestStep),
    dispersion: (eta, parameters) => dispersionOf(sample, scoresAt(eta), parameters),
  };
  const fit = requireConverged(fitAndSmooth(design, likelihood, start, mostRounds), "The cost tariff");
  const residuals: BaseFit["residuals"] = () => {
    const score = scoresAt(design.predictor(fit.coefficients));
    return {
      score,
      weight: score.map(() => 1),
      dispersion: fit.smoothing?.dispersion ?? dispersionOf(sample, score, design.width),
    };
  };
  return { regression, fit, residuals };
}

/** Least squares on the log costs. It is quick and safe, so the search for interactions uses it for either family. */
export function fitLogCosts(sample: CostSample): BaseFit {
  const { regression, logCosts, before } = sample;
  if (before?.regression === regression) return before;
  const coefficients = new Float64Array(regression.design.width);
  coefficients[0] = sum(logCosts) / logCosts.length;
  // The search starts from the whole spread of the costs, before any term has taken up a policyholder's own level.
  const fresh = startingSmoothing(regression.design.smoothers);
  const smoothing = fresh && {
    ...fresh,
    dispersion: dispersionOf(
      sample,
      logCosts.map((log) => log - coefficients[0]),
      1,
    ),
  };
  return fitResiduals(
    sample,
    normalTerms,
    before ? carriedOver(regression, before) : { coefficients, theta: {}, smoothing },
  );
}

/** The root of n times the largest |j / n - e(j)|, e(j) being the j-th smallest of the fitted probabilities. */
function kolmogorovSmirnov(probabilities: Float64Array): number {
  const count = probabilities.length;
  const gaps = probabilities.sort().map((probability, index) => Math.abs((index + 1) / count - probability));
  return Math.sqrt(count) * gaps.reduce((largest, gap) => Math.max(largest, gap));
}

export function fitLognormalRegression(sample: CostSample): CostRegression {
  const count = sample.logCosts.length;
  const { fit } = fitLogCosts(sample);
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
  const { fit } = fitResiduals(
    sample,
    gammaTerms,
    { coefficients: start, theta: {}, smoothing: lognormal.fit.smoothing },
    3,
  );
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
