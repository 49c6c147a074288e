/** Rounding leaves a perfectly predictable process about this far from its bounds. */
const TOLERANCE = 1e-9;

/** The Yule-Walker equations of a stationary process, solved one lag at a time (Levinson and Durbin). */
export class Autoregression {
  /** The share of the variance that the lags so far leave unexplained. */
  unexplained = 1;
  private readonly correlations: number[] = [];
  private weights: number[] = [];

  /** The correlation that the lags so far imply at the lag after `correlations`, which start at lag 1. */
  next(correlations: readonly number[] = this.correlations): number {
    return this.weights.reduce(
      (total, weight, back) => total + weight * correlations[correlations.length - 1 - back],
      0,
    );
  }

  /** Takes the next lag's correlation. Gives false if no process could have it after the earlier ones. */
  add(correlation: number): boolean {
    const { weights, unexplained } = this;
    const surprise = correlation - this.next();
    if (!(Math.abs(surprise) <= unexplained + TOLERANCE)) return false;
    const partial = unexplained > TOLERANCE ? Math.max(-1, Math.min(1, surprise / unexplained)) : 0;
    this.weights = weights.map((weight, back) => weight - partial * weights[weights.length - 1 - back]);
    this.weights.push(partial);
    this.correlations.push(correlation);
    this.unexplained *= 1 - partial ** 2;
    return true;
  }

  /** Adds lags from 1, and gives the first that is impossible, if any. */
  addAll(correlations: readonly number[]): number | undefined {
    return correlations.findIndex((correlation) => !this.add(correlation)) + 1 || undefined;
  }
}
