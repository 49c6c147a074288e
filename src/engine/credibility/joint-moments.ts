import type { AgeMoments } from "./age-moments.js";
import type { JointEffects } from "./pure-premium.js";

export type Covariances = Omit<JointEffects, "within">;

/** The most of a log cost's variance that the policyholder's effect may take, so that `within` stays positive. */
const LARGEST_SHARE = 0.99;

/** Sums over policyholders, from the a priori fits. R is the sum of a policyholder's log-cost residuals. */
export interface JointSums {
  /** The sum of (claims - premium) R. */
  crossProducts: number;
  /** The sum of R^2, less the number of costs times the a priori variance. */
  pairProducts: number;
}

/** Pinquet, equation (6). Nothing makes the result a covariance matrix. */
export function jointMoments(counts: AgeMoments, { crossProducts, pairProducts }: JointSums): Covariances {
  // Counts that are all alike can give -1 or less, which has no logarithm.
  const frequencyVariance = counts.byPolicyholder > 1e-6 - 1 ? counts.byPolicyholder : 0;
  const expectedPairs = counts.squaredPremiums * (1 + frequencyVariance);
  const vcn = crossProducts / expectedPairs;
  return { vnn: Math.log1p(frequencyVariance), vcn, vcc: pairProducts / expectedPairs - vcn ** 2 };
}

/** The nearest covariance matrix in the sum of squared entries: a negative eigenvalue becomes 0. */
function nearestCovariances(estimate: Covariances): Covariances {
  const { vnn, vcn, vcc } = estimate;
  const radius = Math.hypot((vnn - vcc) / 2, vcn);
  const [lower, upper] = [(vnn + vcc) / 2 - radius, (vnn + vcc) / 2 + radius];
  if (lower >= 0) return estimate;
  if (upper <= 0) return { vnn: 0, vcn: 0, vcc: 0 };
  const scale = upper / (2 * radius);
  const [frequency, cost] = [scale * Math.max(vnn - lower, 0), scale * Math.max(vcc - lower, 0)];
  return { vnn: frequency, vcn: Math.sign(vcn) * Math.sqrt(frequency * cost), vcc: cost };
}

export interface UsableEffects {
  effects: JointEffects;
  /** The estimates were no covariance matrix. */
  isProjected: boolean;
  /** vcc left no room for `within`. */
  isCapped: boolean;
}

/** The effects to price with. By equation (7), `within` is the a priori variance of a log cost less vcc. */
export function usableEffects(estimate: Covariances, totalVariance: number): UsableEffects {
  const nearest = nearestCovariances(estimate);
  const isCapped = nearest.vcc >= totalVariance;
  const shrink = isCapped ? (LARGEST_SHARE * totalVariance) / nearest.vcc : 1;
  const vcc = nearest.vcc * shrink;
  return {
    effects: { vnn: nearest.vnn, vcn: nearest.vcn * Math.sqrt(shrink), vcc, within: totalVariance - vcc },
    isProjected: nearest !== estimate,
    isCapped,
  };
}
