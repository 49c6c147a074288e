import { jointCoefficients, type JointEffects, type JointHistory } from "./pure-premium.js";

/** Pinquet, equation (3): (eta + the sum of actual over predicted costs) / (eta + claims). */
export function gammaCostCoefficient(claims: number, ratioTotal: number, eta: number): number {
  return (eta + ratioTotal) / (eta + claims);
}

/** Pinquet, section 2.7.1: exp[(residual - claims between / 2) / (within / between + claims)]. */
export function lognormalCostCoefficient(claims: number, residual: number, between: number, within: number): number {
  return Math.exp((between * (residual - (claims * between) / 2)) / (within + claims * between));
}

/** How a model of cost turns its tariff and a history into a price. */
export interface CostLaw {
  /** The mean cost over the cost tariff's value. */
  mean: number;
  /** What a cost adds to a history's residual, given its ratio to the tariff's value. */
  residualOf: (ratio: number) => number;
  coefficientOf: (history: JointHistory) => number;
}

export type GammaEffect = Record<"delta" | "eta", number>;
export type NormalEffect = Record<"between" | "within", number>;

/** E[1 / U] for a gamma effect U of shape delta and mean 1. It exists only above 1: NaN otherwise. */
export function gammaMean(delta: number): number {
  return delta > 1 ? 1 / (1 - 1 / delta) : NaN;
}

/** Without an effect, every coefficient is 1. */
export function gammaCostLaw(effect?: GammaEffect): CostLaw {
  const mean = gammaMean(effect?.delta ?? Infinity);
  return {
    mean,
    residualOf: (ratio) => ratio / mean,
    coefficientOf: ({ costs, residual }) => (effect ? gammaCostCoefficient(costs, residual, effect.eta) : 1),
  };
}

export function lognormalCostLaw({ between, within }: NormalEffect): CostLaw {
  return {
    mean: Math.exp((between + within) / 2),
    residualOf: Math.log,
    coefficientOf: ({ costs, residual }) => lognormalCostCoefficient(costs, residual, between, within),
  };
}

/** The frequency tariff already holds E[exp(Un)], so that E[exp(Un + Uc)] leaves exp(vcn) times the cost's own mean. */
export function jointCostLaw(effects: JointEffects): CostLaw {
  return {
    mean: Math.exp(effects.vcn) * lognormalCostLaw({ between: effects.vcc, within: effects.within }).mean,
    residualOf: Math.log,
    coefficientOf: (history) => jointCoefficients(history, effects)[2],
  };
}
