/** The covariance matrix of the frequency effect (n) and the cost effect (c), and the variance of a log cost given them. */
export interface JointEffects {
  vnn: number;
  vcn: number;
  vcc: number;
  within: number;
}

/** Totals over a policyholder's history. */
export interface JointHistory {
  /** Expected claims. */
  premium: number;
  claims: number;
  /** The claims whose cost is known. */
  costs: number;
  /** The sum of their log costs less the predicted means. */
  residual: number;
}

export type JointCoefficients = [frequency: number, cost: number, purePremium: number];

const NEGLIGIBLE = 1e-14;
const MOST_NEWTON_STEPS = 1000;
/** A sum this long has lost the mode in rounding, and would never end. */
const MOST_NODES = 100_000;

/** The density proportional to exp(-mass e^(rate z) + slope z - precision z^2 / 2), which is log-concave. */
interface Posterior {
  mass: number;
  rate: number;
  slope: number;
  precision: number;
}

/** The log density's derivative is concave and falls, so Newton's method converges from any point right of the mode. */
function modeOf({ mass, rate, slope, precision }: Posterior): number {
  let mode = slope / precision;
  if (slope > 0 && mass * rate > 0) mode = Math.min(mode, Math.max(0, Math.log(slope / (mass * rate)) / rate));
  for (let steps = 0, step = 1; steps < MOST_NEWTON_STEPS && step > 1e-9; steps++) {
    const pull = mass * rate * Math.exp(rate * mode);
    step = (pull + precision * mode - slope) / (pull * rate + precision);
    mode -= step;
  }
  return mode;
}

interface Integrals {
  /** The logarithm of the unscaled density's integral. */
  logTotal: number;
  /** E[e^(rate z)], E[e^(tilt z)] and E[e^((rate + tilt) z)]. */
  moments: JointCoefficients;
}

/**
 * The trapezoid rule, from the mode outwards. The step resolves both the peak and the fall of exp(-e^(rate z)), which
 * leaves an error near 1e-11.
 */
function integrate(posterior: Posterior, tilt: number): Integrals {
  const { mass, rate, slope, precision } = posterior;
  const mode = modeOf(posterior);
  const massAtMode = mass * Math.exp(rate * mode);
  const step = Math.min(0.6 / Math.sqrt(massAtMode * rate ** 2 + precision), 0.3 / rate);
  let [total, byRate, byTilt, byBoth] = [1, 1, 1, 1];
  for (let side = -1; side <= 1; side += 2) {
    const rateGrowth = Math.exp(side * step * rate);
    const tiltGrowth = Math.exp(side * step * tilt);
    for (let node = 1, rateFactor = 1, tiltFactor = 1, matters = true; matters; node++) {
      if (node > MOST_NODES) return { logTotal: NaN, moments: [NaN, NaN, NaN] };
      const shift = side * node * step;
      rateFactor *= rateGrowth;
      tiltFactor *= tiltGrowth;
      const density = Math.exp(massAtMode * (1 - rateFactor) + shift * (slope - precision * (mode + shift / 2)));
      total += density;
      byRate += density * rateFactor;
      byTilt += density * tiltFactor;
      byBoth += density * rateFactor * tiltFactor;
      matters = density * (1 + rateFactor) * (1 + tiltFactor) > NEGLIGIBLE;
    }
  }
  return {
    logTotal: Math.log(step * total) - massAtMode + mode * (slope - (precision * mode) / 2),
    moments: [
      (Math.exp(rate * mode) * byRate) / total,
      (Math.exp(tilt * mode) * byTilt) / total,
      (Math.exp((rate + tilt) * mode) * byBoth) / total,
    ],
  };
}

/**
 * Equation (5), with the frequency effect written as rate z, z being standard normal. Given z the cost effect is
 * normal, with mean loading z and variance `own`, and it integrates in closed form. One integral over z is left.
 */
function reduced(
  history: JointHistory,
  effects: JointEffects,
): Posterior & Record<"loading" | "own" | "weight", number> {
  const { premium, claims, costs, residual } = history;
  const { vnn, vcn, vcc, within } = effects;
  const rate = Math.sqrt(vnn);
  const loading = vnn > 0 ? vcn / rate : 0;
  const own = Math.max(vcc - loading ** 2, 0);
  const weight = 1 / (within + costs * own);
  const slope = claims * rate + weight * loading * residual;
  const precision = 1 + weight * costs * loading ** 2;
  return { mass: premium * Math.exp(-vnn / 2), rate, slope, precision, loading, own, weight };
}

export interface JointOutcome {
  /** E[g exp(V)] / (E[g] E[exp(V)]), of Pinquet's section 3.1. */
  coefficients: JointCoefficients;
  /** The log density of the history's claims and residual, less ln(premium^claims / claims!). */
  logDensity: number;
}

export function jointOutcome(history: JointHistory, effects: JointEffects): JointOutcome {
  const { claims, costs, residual } = history;
  const { vnn, vcn, vcc, within } = effects;
  const posterior = reduced(history, effects);
  const { loading, own, weight } = posterior;
  const { logTotal, moments } = integrate(posterior, weight * within * loading);
  const ownPart = weight * own * (residual + within / 2) - vcc / 2;
  const ofResidual = costs > 0 ? Math.log((2 * Math.PI * costs) / weight) + (weight * residual ** 2) / costs : 0;
  return {
    coefficients: [
      moments[0] * Math.exp(-vnn / 2),
      moments[1] * Math.exp(ownPart),
      moments[2] * Math.exp(ownPart - vnn / 2 - vcn),
    ],
    logDensity: logTotal - (claims * vnn + ofResidual + Math.log(2 * Math.PI)) / 2,
  };
}

export function jointCoefficients(history: JointHistory, effects: JointEffects): JointCoefficients {
  const isEmpty = history.premium === 0 && history.claims === 0 && history.costs === 0;
  return isEmpty ? [1, 1, 1] : jointOutcome(history, effects).coefficients;
}

/** Roughly where the residual of so many claims lies, and how widely: Laplace's approximation. */
export function residualRange(
  premium: number,
  claims: number,
  effects: JointEffects,
): [centre: number, spread: number] {
  const ofClaims = reduced({ premium, claims, costs: 0, residual: 0 }, effects);
  const { mass, rate, loading, own } = ofClaims;
  const mode = modeOf(ofClaims);
  const effectVariance = own + loading ** 2 / (1 + mass * rate ** 2 * Math.exp(rate * mode));
  return [claims * loading * mode, Math.sqrt(claims * effects.within + claims ** 2 * effectVariance)];
}
