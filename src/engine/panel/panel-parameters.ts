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
