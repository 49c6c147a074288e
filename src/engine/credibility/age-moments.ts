import { holderCount, type PanelPortfolio } from "../portfolio/portfolio.js";

export interface LagEstimate {
  /** NaN if no pair of periods has this lag. */
  covariance: number;
  pairs: number;
  /** The sum of the pairs' products of premiums, to which the estimate's precision is about proportional. */
  weight: number;
}

/** The moment estimators of Pinquet, Guillen & Bolance, section 2. */
export interface AgeMoments {
  /** Equation (1), first estimator. */
  byPeriod: number;
  /** Equation (1), second estimator. */
  byPolicyholder: number;
  /** Pinquet (1997), section 2.5.1: standard normal if risk does not vary. */
  scoreTest: number;
  /** The sum of the policyholders' squared total premiums. */
  squaredPremiums: number;
  /** Equation (4), from lag 1 to the longest seen. */
  lags: LagEstimate[];
  /** The second estimator, on each policyholder's first 1, 2... periods (section 5). */
  byLength: number[];
}

/** The sums behind the estimators. Lag 0 holds the periods' own terms. */
type Sums = Record<"products" | "weights" | "pairs" | "excessGains" | "squareGains", Float64Array>;

/** One policyholder's fitted periods. The arrays serve each policyholder in turn. */
interface History {
  length: number;
  periods: Int32Array;
  claims: Float64Array;
  premiums: Float64Array;
}

/** Adds up the rows of each period, but for those held out or with no premium. */
function readHistory(portfolio: PanelPortfolio, premiums: Float64Array, holder: number, history: History): void {
  const { claims, heldOut, panel } = portfolio;
  let last = -1;
  for (let row = panel.holderStart[holder]; row < panel.holderStart[holder + 1]; row++) {
    if (!(premiums[row] > 0) || (heldOut && heldOut[row])) continue;
    if (last < 0 || history.periods[last] !== panel.period[row]) {
      history.periods[++last] = panel.period[row];
      history.claims[last] = history.premiums[last] = 0;
    }
    history.claims[last] += claims[row];
    history.premiums[last] += premiums[row];
  }
  history.length = last + 1;
}

/** The gains are what a history's k-th period adds to the second estimator's numerator and denominator. */
function addHistory({ length, periods, claims, premiums }: History, sums: Sums): void {
  const { products, weights, pairs, excessGains, squareGains } = sums;
  for (let later = 0; later < length; later++) {
    const premium = premiums[later];
    const residual = claims[later] - premium;
    let excess = residual * residual - claims[later];
    let square = premium * premium;
    products[0] += excess;
    weights[0] += square;
    for (let earlier = 0; earlier < later; earlier++) {
      const lag = periods[later] - periods[earlier];
      const product = residual * (claims[earlier] - premiums[earlier]);
      const weight = premium * premiums[earlier];
      products[lag] += product;
      weights[lag] += weight;
      pairs[lag]++;
      excess += 2 * product;
      square += 2 * weight;
    }
    excessGains[later] += excess;
    squareGains[later] += square;
  }
}

/** `premiums` are by row. `longestLag` bounds the distance between two periods of one policyholder. */
export function ageMoments(portfolio: PanelPortfolio, premiums: Float64Array, longestLag: number): AgeMoments {
  const byLag = (): Float64Array => new Float64Array(longestLag + 1);
  const sums = { products: byLag(), weights: byLag(), pairs: byLag(), excessGains: byLag(), squareGains: byLag() };
  const history = { length: 0, periods: new Int32Array(longestLag + 1), claims: byLag(), premiums: byLag() };
  for (let holder = 0; holder < holderCount(portfolio.panel); holder++) {
    readHistory(portfolio, premiums, holder, history);
    addHistory(history, sums);
  }
  const { products, weights, pairs, excessGains, squareGains } = sums;
  let excess = 0;
  let squaredPremiums = 0;
  const byLength = Array.from(
    squareGains.filter((gain) => gain > 0),
    (gain, index) => (excess += excessGains[index]) / (squaredPremiums += gain),
  );
  return {
    byPeriod: products[0] / weights[0],
    byPolicyholder: excess / squaredPremiums,
    scoreTest: excess / Math.sqrt(2 * squaredPremiums),
    squaredPremiums,
    lags: Array.from({ length: pairs.findLastIndex((count) => count > 0) }, (_, index) => ({
      covariance: products[index + 1] / weights[index + 1],
      pairs: pairs[index + 1],
      weight: weights[index + 1],
    })),
    byLength,
  };
}
