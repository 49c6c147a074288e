import { logProbability } from "../numerics/distributions.js";

export interface HoldoutScores {
  rows: number;
  /** The model's own, one row ahead. */
  loglik?: number;
  poissonLoglik: number;
  /** The mean of the squared errors. */
  mse: number;
  /** By row of the portfolio, from a model's own fit. */
  premiums?: Float64Array;
}

/** Adds up the scores of Boucher and Pigeon's Tables 4 and 6. */
export class HoldoutTally {
  private rows = 0;
  private loglik = 0;
  private poissonLoglik = 0;
  private squares = 0;

  /** `rows` rows alike, with the model's own log probability of their claims if it has one. */
  add(claims: number, premium: number, ownLoglik = NaN, rows = 1): void {
    this.rows += rows;
    this.loglik += rows * ownLoglik;
    this.poissonLoglik += rows * logProbability(claims, premium);
    this.squares += rows * (claims - premium) ** 2;
  }

  scores(): HoldoutScores {
    const { rows, loglik, poissonLoglik, squares } = this;
    return { rows, loglik: Number.isNaN(loglik) ? undefined : loglik, poissonLoglik, mse: squares / rows };
  }
}

/** The scores of premiums, over the rows that `scored` marks. */
export function scorePremiums(claims: Float64Array, premiums: Float64Array, scored: Uint8Array): HoldoutScores {
  const tally = new HoldoutTally();
  for (let row = 0; row < claims.length; row++) if (scored[row]) tally.add(claims[row], premiums[row]);
  return { ...tally.scores(), premiums };
}

export function informationCriteria(loglik: number, parameters: number, rows: number): { aic: number; bic: number } {
  return { aic: 2 * parameters - 2 * loglik, bic: Math.log(rows) * parameters - 2 * loglik };
}
