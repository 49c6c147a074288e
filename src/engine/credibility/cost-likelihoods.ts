import { digamma, logGamma, trigamma } from "../numerics/special.js";

/** A log-likelihood and its derivatives, by each cost's linear predictor and by the family's two parameters. */
export class CostDerivatives {
  value = 0;
  readonly scores: Float64Array;
  /** A policyholder's information on the predictors is diag(weights) - links links'. */
  readonly weights: Float64Array;
  readonly links: Float64Array;
  /** The information between each predictor and each parameter. */
  readonly crossed: [Float64Array, Float64Array];
  readonly gradient = [0, 0];
  /** First with first, first with second, second with second. */
  readonly information = [0, 0, 0];

  constructor(count: number) {
    const byCost = (): Float64Array => new Float64Array(count);
    [this.scores, this.weights, this.links] = [byCost(), byCost(), byCost()];
    this.crossed = [byCost(), byCost()];
  }
}

/** `residuals` are the log costs less their linear predictors. The value is the log density of the log costs. */
export type CostLikelihood = (
  starts: Int32Array,
  residuals: Float64Array,
  first: number,
  second: number,
) => CostDerivatives;

/**
 * Gamma costs of shape d, whose rate is multiplied by a gamma effect of shape delta: a GB2 (Pinquet, section 2.2.2).
 * The parameters are ln d and ln delta. With m costs, whose ratios r to exp(predictor) sum to S, a policyholder adds
 * sum(d ln(d r) - ln Gamma(d)) + delta ln delta - ln Gamma(delta) + ln Gamma(delta + m d) - (delta + m d) ln(delta + d S).
 */
export const gammaLikelihood: CostLikelihood = (starts, residuals, logD, logDelta) => {
  const result = new CostDerivatives(residuals.length);
  const { scores, weights, links, crossed, gradient, information } = result;
  const [d, delta] = [Math.exp(logD), Math.exp(logDelta)];
  const ratios = residuals.map(Math.exp);
  // The gamma functions' part depends on the number of costs alone.
  const byCount: number[][] = [];
  const gammaTerms = (count: number, shape: number): number[] =>
    (byCount[count] ??= [
      count * (d * logD - logGamma(d)) + logGamma(shape) - logGamma(delta) - count * d * logDelta,
      count * (logD + 1 - digamma(d) + digamma(shape)),
      digamma(shape) - digamma(delta),
      count * (trigamma(d) - 1 / d - count * trigamma(shape)),
      -count * trigamma(shape),
      trigamma(delta) - trigamma(shape) - 1 / delta,
    ]);
  for (let holder = 0; holder + 1 < starts.length; holder++) {
    const [from, to] = [starts[holder], starts[holder + 1]];
    let [ratioTotal, residualTotal] = [0, 0];
    for (let cost = from; cost < to; cost++) {
      ratioTotal += ratios[cost];
      residualTotal += residuals[cost];
    }
    const count = to - from;
    // The effect's posterior is gamma, with this shape, rate and mean.
    const [shape, rate] = [delta + count * d, delta + d * ratioTotal];
    const mean = shape / rate;
    const logRateGain = Math.log1p((d * ratioTotal) / delta);
    const terms = gammaTerms(count, shape);
    result.value += terms[0] + d * residualTotal - shape * logRateGain;
    gradient[0] += d * (terms[1] + residualTotal - count * (logDelta + logRateGain) - mean * ratioTotal);
    gradient[1] += delta * (terms[2] - logRateGain + 1 - mean);
    information[0] += d * d * (terms[3] + (ratioTotal * (2 * count - mean * ratioTotal)) / rate);
    information[1] += d * delta * (terms[4] + (count + ratioTotal * (1 - mean)) / rate);
    information[2] += delta * delta * (terms[5] + (2 - mean) / rate);
    for (let cost = from; cost < to; cost++) {
      const scaled = d * ratios[cost];
      weights[cost] = mean * scaled;
      scores[cost] = weights[cost] - d;
      links[cost] = (Math.sqrt(shape) * scaled) / rate;
      crossed[0][cost] = -scores[cost] - (scaled * d * (count - mean * ratioTotal)) / rate;
      crossed[1][cost] = (scaled * delta * (mean - 1)) / rate;
    }
  }
  // The chain rule's second term, for parameters on the log scale.
  information[0] -= gradient[0];
  information[2] -= gradient[1];
  return result;
};

/**
 * Normal log costs with a normal effect (Pinquet, section 2.2.3). The parameters are `within` and `between`.
 * A policyholder's m residuals split into their mean, of variance within / m + between, and m - 1 contrasts.
 */
export const lognormalLikelihood: CostLikelihood = (starts, residuals, within, between) => {
  const result = new CostDerivatives(residuals.length);
  const { scores, weights, links, crossed, gradient, information } = result;
  weights.fill(1 / within);
  for (let holder = 0; holder + 1 < starts.length; holder++) {
    const [from, to] = [starts[holder], starts[holder + 1]];
    const count = to - from;
    const total = within + count * between;
    let [mean, contrasts] = [0, 0];
    for (let cost = from; cost < to; cost++) mean += residuals[cost] / count;
    for (let cost = from; cost < to; cost++) {
      const contrast = residuals[cost] - mean;
      contrasts += contrast ** 2 / within;
      scores[cost] = contrast / within + mean / total;
      links[cost] = Math.sqrt(between / (within * total));
      crossed[0][cost] = contrast / within ** 2 + mean / total ** 2;
      crossed[1][cost] = (count * mean) / total ** 2;
    }
    const ofMean = (count * mean ** 2) / total;
    result.value -= (count * Math.log(2 * Math.PI * within) + Math.log(total / within) + contrasts + ofMean) / 2;
    const [slope, curvature] = [(ofMean - 1) / (2 * total), (ofMean - 0.5) / total ** 2];
    gradient[0] += slope + (contrasts - (count - 1)) / (2 * within);
    gradient[1] += count * slope;
    information[0] += curvature + (contrasts - (count - 1) / 2) / within ** 2;
    information[1] += count * curvature;
    information[2] += count ** 2 * curvature;
  }
  return result;
};
