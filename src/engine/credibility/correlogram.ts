import { InputError } from "../errors.js";

/** Rounding leaves a perfectly predictable process about this far from its bounds. */
const TOLERANCE = 1e-9;

interface Autoregression {
  /** The weights of lags 1, 2... in the best linear prediction. */
  weights: number[];
  /** The first lag that no stationary process could have after the earlier ones. */
  impossibleLag?: number;
}

/** The Yule-Walker equations, by Levinson and Durbin's recursion. `correlations` starts at lag 1. */
function autoregression(correlations: readonly number[]): Autoregression {
  let weights: number[] = [];
  let unexplained = 1;
  for (const [index, correlation] of correlations.entries()) {
    const surprise = weights.reduce(
      (rest, weight, back) => rest - weight * correlations[index - 1 - back],
      correlation,
    );
    if (!(Math.abs(surprise) <= unexplained + TOLERANCE)) return { weights, impossibleLag: index + 1 };
    const partial = unexplained > TOLERANCE ? Math.max(-1, Math.min(1, surprise / unexplained)) : 0;
    weights = [...weights.map((weight, back) => weight - partial * weights[index - 1 - back]), partial];
    unexplained *= 1 - partial ** 2;
  }
  return { weights };
}

/** The correlation of the logarithms of two log-normal risks: r = ln(1 + s rho) / ln(1 + s), s being their variance. */
export function toLogScale(correlation: number, variance: number): number {
  return variance > 0 ? Math.log1p(variance * correlation) / Math.log1p(variance) : correlation;
}

export function fromLogScale(correlation: number, variance: number): number {
  return variance > 0 && correlation !== 1 ? Math.expm1(correlation * Math.log1p(variance)) / variance : correlation;
}

/**
 * How a policyholder's hidden risk, of mean 1, varies and fades (Pinquet, Guillen & Bolance, section 2.2).
 * Beyond the given lags it follows the autoregression that they imply for log risk (section 4.3).
 */
export class Correlogram {
  /** True if risk never changes. */
  readonly isConstant: boolean;
  /** The first given lag that no positive risk could have. */
  readonly impossibleLag?: number;
  /** The first given lag that no log-normal risk could have. There is then no extension. */
  readonly unextendableLag?: number;
  private readonly correlations: number[];
  private readonly logCorrelations: number[];
  private readonly logWeights: number[];

  /** `given` starts at lag 1. With no lag, risk is constant. */
  constructor(
    readonly variance: number,
    readonly given: readonly number[] = [],
  ) {
    this.isConstant = given.every((correlation) => correlation === 1);
    const correlations = given.length > 0 ? given : [1];
    this.correlations = [1, ...correlations];
    this.logCorrelations = correlations.map((correlation) => toLogScale(correlation, variance));
    ({ weights: this.logWeights, impossibleLag: this.unextendableLag } = autoregression(this.logCorrelations));
    // The mean product of two positive risks, 1 + s rho, cannot be negative.
    const ofPositiveRisk = correlations.map((correlation) => (variance * correlation < -1 ? NaN : correlation));
    this.impossibleLag = this.unextendableLag && autoregression(ofPositiveRisk).impossibleLag;
  }

  /** The correlations by lag, from lag 0 to at least `lags`. */
  upTo(lags: number): readonly number[] {
    const { correlations, logCorrelations, logWeights, unextendableLag } = this;
    if (lags >= correlations.length && unextendableLag) {
      throw new InputError(
        `correlogram: it cannot be extended to lag ${lags}, because on the log scale lag ${unextendableLag} does not fit the lags before it. Give every lag that is needed, or a smoother correlogram.`,
      );
    }
    for (let known = logCorrelations.length; known < lags; known++) {
      const next = logWeights.reduce((total, weight, back) => total + weight * logCorrelations[known - 1 - back], 0);
      logCorrelations.push(next);
      correlations.push(fromLogScale(next, this.variance));
    }
    return correlations;
  }
}
