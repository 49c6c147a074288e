import { InputError } from "../errors.js";
import { Autoregression } from "./autoregression.js";

/** The correlation of the logarithms of two log-normal risks: r = ln(1 + s rho) / ln(1 + s), s being their variance. */
function toLogScale(correlation: number, variance: number): number {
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
  private readonly logProcess = new Autoregression();

  /** `given` starts at lag 1. With no lag, risk is constant. */
  constructor(
    readonly variance: number,
    readonly given: readonly number[] = [],
  ) {
    this.isConstant = given.every((correlation) => correlation === 1);
    const correlations = given.length > 0 ? given : [1];
    this.correlations = [1, ...correlations];
    this.logCorrelations = correlations.map((correlation) => toLogScale(correlation, variance));
    this.unextendableLag = this.logProcess.addAll(this.logCorrelations);
    // The mean product of two positive risks, 1 + s rho, cannot be negative.
    const ofPositiveRisk = correlations.map((correlation) => (variance * correlation < -1 ? NaN : correlation));
    this.impossibleLag = this.unextendableLag && new Autoregression().addAll(ofPositiveRisk);
  }

  /** The correlations by lag, from lag 0 to at least `lags`. */
  upTo(lags: number): readonly number[] {
    const { correlations, logCorrelations, logProcess, unextendableLag } = this;
    if (lags >= correlations.length && unextendableLag) {
      throw new InputError(
        `correlogram: it cannot be extended to lag ${lags}, because on the log scale lag ${unextendableLag} does not fit the lags before it. Give every lag that is needed, or a smoother correlogram.`,
      );
    }
    while (logCorrelations.length < lags) {
      const next = logProcess.next(logCorrelations);
      logCorrelations.push(next);
      correlations.push(fromLogScale(next, this.variance));
    }
    return correlations;
  }
}
