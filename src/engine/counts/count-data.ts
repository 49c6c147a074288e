import { InputError } from "../errors.js";
import { sum } from "../numerics/linear-algebra.js";
import { sumByGroup } from "../portfolio/grouping.js";
import { panelOf, type PanelPortfolio, type Portfolio, ratedExposure } from "../portfolio/portfolio.js";
import type { Fit } from "../regression/fit.js";
import { fitPoisson } from "../regression/poisson.js";
import { cellRates, prepareRegression, type Regression, rowMeans } from "../regression/regression.js";
import { type Tariff, tariffAt } from "../regression/tariff.js";
import type { Term } from "../terms/term.js";
import type { HoldoutScores } from "../validation/holdout-scores.js";

/** A portfolio with the Poisson tariff that every count model starts from. */
export interface CountData {
  portfolio: Portfolio;
  regression: Regression;
  /** By row: exposure times the offset. */
  ratedExposure: Float64Array;
  poisson: Fit;
  /** The rows that are not held out. */
  rowsUsed: number;
  /** 1 for a held-out row that the tariff can price. */
  scored?: Uint8Array;
}

export interface PanelData extends CountData {
  portfolio: PanelPortfolio;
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

function scoredRows({ cellOf, withoutClaims }: Regression, heldOut: Uint8Array): Uint8Array {
  const scored = heldOut.map((isHeldOut, row) => (isHeldOut && !withoutClaims[cellOf[row]] ? 1 : 0));
  if (scored.includes(1)) return scored;
  throw new InputError(
    "holdout: every held-out row has a level that the fit never saw, or saw without claims, so nothing is left to score. Name a stand-in with unseen, or hold out by a column that is not a factor, or a share of the policyholders.",
  );
}

/** Fits the Poisson tariff. */
export function prepareCounts(portfolio: Portfolio, terms: readonly Term[]): CountData {
  const { heldOut, offset, size } = portfolio;
  const regression = prepareRegression(terms, portfolio);
  const rated = ratedExposure(portfolio);
  const { cellOf, withoutClaims, design } = regression;
  const cellExposure = offset
    ? sumByGroup(rated, cellOf, design.size, heldOut).map((exposure, cell) => (withoutClaims[cell] ? 0 : exposure))
    : regression.cellExposure;
  const scored = heldOut && scoredRows(regression, heldOut);
  const poisson = fitPoisson(regression, cellExposure);
  return {
    portfolio,
    regression,
    ratedExposure: rated,
    rowsUsed: size - (heldOut ? sum(heldOut) : 0),
    scored,
    poisson,
  };
}

export function withPanel(data: CountData): PanelData {
  return { ...data, portfolio: panelOf(data.portfolio) };
}

/** Each row's expected claims under the Poisson tariff. */
export function tariffPremiums({ regression, poisson, ratedExposure }: CountData): Float64Array {
  return rowMeans(regression, cellRates(regression, poisson.coefficients), ratedExposure);
}

export function poissonTariff({ regression, poisson }: CountData): Tariff {
  return tariffAt(regression, poisson);
}

/** Claims over exposure, of the rows that are not held out. */
export function fittedFrequency({ claims, exposure, heldOut }: Portfolio): number {
  const total = (values: Float64Array): number => sum(heldOut ? values.filter((_, row) => !heldOut[row]) : values);
  return total(claims) / total(exposure);
}
