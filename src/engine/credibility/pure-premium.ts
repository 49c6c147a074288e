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

/**
 * E[e^(rate z)], E[e^(tilt z)] and E[e^((rate + tilt) z)], by the trapezoid rule from the mode outwards. The step
 * resolves both the peak and the fall of exp(-e^(rate z)), which leaves an error near 1e-11.
 */
function exponentialMoments(posterior: Posterior, tilt: number): JointCoefficients {
  const { mass, rate, slope, precision } = posterior;
  const mode = modeOf(posterior);
  const massAtMode = mass * Math.exp(rate * mode);
  const step = Math.min(0.6 / Math.sqrt(massAtMode * rate ** 2 + precision), 0.3 / rate);
  let [total, byRate, byTilt, byBoth] = [1, 1, 1, 1];
  for (let side = -1; side <= 1; side += 2) {
    const rateGrowth = Math.exp(side * step * rate);
    const tiltGrowth = Math.exp(side * step * tilt);
    for (let node = 1, rateFactor = 1, tiltFactor = 1, matters = true; matters; node++) {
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
  return [
    (Math.exp(rate * mode) * byRate) / total,
    (Math.exp(tilt * mode) * byTilt) / total,
    (Math.exp((rate + tilt) * mode) * byBoth) / total,
  ];
}

/**
 * The three coefficients E[g exp(V)] / (E[g] E[exp(V)]) of Pinquet's section 3.1, with V from equation (5).
 * Write the frequency effect as rate z, z being standard normal. Given z the cost effect is normal, with mean
 * loading z and variance `own`, and it integrates in closed form. One integral over z is left.
 */
export function jointCoefficients(history: JointHistory, effects: JointEffects): JointCoefficients {
  const { premium, claims, costs, residual } = history;
  const { vnn, vcn, vcc, within } = effects;
  if (premium === 0 && claims === 0 && costs === 0) return [1, 1, 1];
  const rate = Math.sqrt(vnn);
  const loading = vnn > 0 ? vcn / rate : 0;
  const own = Math.max(vcc - loading ** 2, 0);
  const weight = 1 / (within + costs * own);
  const posterior = {
    mass: premium * Math.exp(-vnn / 2),
    rate,
    slope: claims * rate + weight * loading * residual,
    precision: 1 + weight * costs * loading ** 2,
  };
  const [frequency, cost, both] = exponentialMoments(posterior, weight * within * loading);
  const ownPart = weight * own * (residual + within / 2) - vcc / 2;
  return [frequency * Math.exp(-vnn / 2), cost * Math.exp(ownPart), both * Math.exp(ownPart - vnn / 2 - vcn)];
}
