import type { Maximum } from "../numerics/maximise.js";
import type { Portfolio } from "../portfolio/portfolio.js";
import type { Regression } from "../regression/regression.js";
import type { Tariff } from "../regression/tariff.js";
import type { HoldoutScores } from "../validation/holdout-scores.js";

/** A portfolio with the Poisson tariff that every count model starts from. */
export interface CountData {
  portfolio: Portfolio;
  regression: Regression;
  /** By row: exposure times the offset. */
  ratedExposure: Float64Array;
  poisson: Maximum;
  /** The rows that are not held out. */
  rowsUsed: number;
  /** 1 for a held-out row that the tariff can price. */
  scored?: Uint8Array;
}

export interface ParameterEstimate {
  name: string;
  value: number;
  error?: number;
  bound?: "lower" | "upper";
}

export interface CountFit {
  tariff: Tariff;
  parameters: ParameterEstimate[];
  loglik: number;
  holdout?: HoldoutScores;
}
