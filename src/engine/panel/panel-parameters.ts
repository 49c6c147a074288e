import { type PanelPortfolio, periodEnd } from "../portfolio/portfolio.js";

export type RandomEffect = "gamma" | "beta";
/** A panel model's parameters. MVNB is the case a = b = kappa, with a gamma effect. */
export interface PanelParameters {
  effect: RandomEffect;
  /** The parameter that premiums add to. */
  a: number;
  /** The parameter that claims add to. */
  b: number;
  /** Harvey and Fernandes' discount; 1 for none. */
  nu: number;
  /** What each known past year adds to `a`. */
  pastPremium: number;
  /** For a gamma effect whose spread depends on the a priori frequency. */
  slope?: KappaSlope;
}

/** A policyholder's kappa is the model's, times (their first a priori frequency over `frequency`) to this power. */
export interface KappaSlope {
  power: number;
  frequency: number;
}

/** The parameters of a policyholder whose first a priori frequency is `first`. */
export function atFrequency(parameters: PanelParameters, first: number): PanelParameters {
  const { a, slope } = parameters;
  if (!slope || !(first > 0)) return parameters;
  const kappa = a * (first / slope.frequency) ** slope.power;
  return { ...parameters, a: kappa, b: kappa };
}

/** A policyholder's expected claims a year, in the first period that has a premium. NaN if none has. */
export function firstFrequency({ panel, exposure }: PanelPortfolio, lambdas: Float64Array, holder: number): number {
  const end = panel.holderStart[holder + 1];
  let [premium, years] = [0, 0];
  for (let row = panel.holderStart[holder]; row < end && premium === 0;) {
    for (const next = periodEnd(panel, row, end); row < next; row++) {
      if (!(lambdas[row] > 0)) continue;
      premium += lambdas[row];
      years += exposure[row];
    }
  }
  return premium / years;
}

/** The random effect's mean, given its two parameters. NB-Beta's exists only while `a` exceeds 1: NaN otherwise. */
export function effectMean(effect: RandomEffect, a: number, b: number): number {
  if (effect === "gamma") return b / a;
  return a > 1 ? b / (a - 1) : NaN;
}

/** A past year's premium as a frequency, which is the paper's choice, or rescaled to the unit of NB-Beta's lambda. */
export function pastPremiumOf(frequency: number, rescales: boolean, a: number, b: number): number {
  return rescales ? (frequency * Math.max(a - 1, 0)) / b : frequency;
}

/** Proposition 4.1: against a clean record, one claim in year w multiplies every later premium by 1 + nu^(1 - w) / b. */
export function lastingSurcharge(b: number, nu: number, year: number): number {
  return nu ** (1 - year) / b;
}
