import type { Factor, NumericColumn, RatingColumn } from "../portfolio/portfolio.js";

/** "runaway" marks an estimate that the likelihood drives towards infinity, because some rows have no claims. */
export type EffectStatus = "fitted" | "base" | "aliased" | "no claims" | "runaway";

/** One effect on the log scale, and one row of a model's table. A slope and the intercept have no level. */
export interface Effect {
  level?: { label: string; key: string };
  status: EffectStatus;
  /** Minus infinity for a level with no claims. */
  estimate: number;
  error?: number;
  exposure?: number;
  claims?: number;
}

/** By level, over the fitted rows. */
export interface LevelTotals {
  exposure: Float64Array;
  claims: Float64Array;
}

/** A level has a coefficient, or is the base, or has no claims and so a rate of 0. */
export type LevelRole = "free" | "base" | "no claims";

/** Of a numeric column, weighted by exposure. */
export type Moments = Partial<Record<"mean" | "deviation", number>>;

/** A term with an effect for each level of a coded column. */
export interface LevelTerm {
  variable: Factor;
  roles: (totals: LevelTotals) => LevelRole[];
  /** `effects` are those of the levels that have exposure. */
  fitted: (effects: Effect[]) => FittedTerm;
}

/** A term that is a multiple of a number. */
export interface SlopeTerm {
  variable: NumericColumn;
  fitted: (effect: Effect, moments: Moments) => FittedTerm;
}

/** A part of the linear predictor, before it is fitted. Its variable is by row. */
export type Term = LevelTerm | SlopeTerm;

export const hasLevels = (term: Term): term is LevelTerm => "roles" in term;

/** A fitted term beside the columns of some rows. */
export interface AppliedTerm {
  /** Its columns, as the data spell them. */
  name: string;
  /** Adds each row's log relativity, as the columns stand when it is called. NaN marks a row that it cannot price. */
  addEffects: (logRates: Float64Array) => void;
  /** The row's level, or its number. */
  valueAt: (row: number) => string | number;
  /** Why the row has no relativity of its own, if it has none. */
  gapAt?: (row: number) => "never seen" | "no claims" | undefined;
}

/** All that tables, pricing, premium steps, one-way tables and simulation may ask of a term. */
export interface FittedTerm {
  name: string;
  effects: Effect[];
  /** The parameters that it counts for. */
  parameters: number;
  /** Figures that its table must keep beside the effects. */
  details?: Readonly<Record<string, number | undefined>>;
  /** `standIn` is the log relativity for rows that have none of their own. */
  on: (columns: readonly RatingColumn[], standIn?: number) => AppliedTerm;
}

/** The log relativity of each level that can be priced, by key. */
export function priceableEffects(effects: readonly Effect[]): Map<string, number> {
  return new Map(
    effects.flatMap(({ level, estimate }) => (level && estimate > -Infinity ? [[level.key, estimate]] : [])),
  );
}

/** Every estimated effect counts, that of a level with no claims too. */
export function estimatedCount(effects: readonly Effect[]): number {
  return effects.filter(({ status }) => status !== "base" && status !== "aliased").length;
}

export function logEffects(term: AppliedTerm, size: number): Float64Array {
  const effects = new Float64Array(size);
  term.addEffects(effects);
  return effects;
}
