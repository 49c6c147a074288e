/** Claims and a priori premiums by policyholder and period. A period whose premium is 0 was not observed. */
export interface PeriodTotals {
  /** Each policyholder's first period, then the number of periods. */
  starts: Int32Array;
  /** Whole numbers that rise within a policyholder. */
  periods: ArrayLike<number>;
  claims: Float64Array;
  premiums: Float64Array;
}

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

/** `longestLag` bounds the distance between two periods of one policyholder. */
export function ageMoments({ starts, periods, claims, premiums }: PeriodTotals, longestLag: number): AgeMoments {
  const byLag = (): Float64Array => new Float64Array(longestLag + 1);
  const [products, weights, pairs] = [byLag(), byLag(), byLag()];
  // What a history's k-th period adds to the second estimator's numerator and denominator.
  const [excessGains, squareGains] = [byLag(), byLag()];
  let periodExcess = 0;
  for (let holder = 0; holder + 1 < starts.length; holder++) {
    let length = 0;
    for (let later = starts[holder]; later < starts[holder + 1]; later++) {
      const premium = premiums[later];
      if (!(premium > 0)) continue;
      const residual = claims[later] - premium;
      periodExcess += residual ** 2 - claims[later];
      excessGains[length] += residual ** 2 - claims[later];
      squareGains[length] += premium ** 2;
      weights[0] += premium ** 2;
      for (let earlier = starts[holder]; earlier < later; earlier++) {
        if (!(premiums[earlier] > 0)) continue;
        const lag = periods[later] - periods[earlier];
        const product = residual * (claims[earlier] - premiums[earlier]);
        products[lag] += product;
        weights[lag] += premium * premiums[earlier];
        pairs[lag]++;
        excessGains[length] += 2 * product;
        squareGains[length] += 2 * premium * premiums[earlier];
      }
      length++;
    }
  }
  let excess = 0;
  let squaredPremiums = 0;
  const byLength = Array.from(
    squareGains.filter((gain) => gain > 0),
    (gain, index) => (excess += excessGains[index]) / (squaredPremiums += gain),
  );
  return {
    byPeriod: periodExcess / weights[0],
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
