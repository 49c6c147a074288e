import { InputError } from "../errors.js";
import { sum } from "../numerics/linear-algebra.js";
import { sumByGroup } from "../portfolio/grouping.js";
import { type Portfolio, ratedExposure } from "../portfolio/portfolio.js";
import { fitPoisson } from "../regression/poisson.js";
import { prepareRegression, type Regression } from "../regression/regression.js";
import type { CountData } from "./count-fit.js";

function scoredRows({ cellOf, withoutClaims }: Regression, heldOut: Uint8Array): Uint8Array {
  const scored = heldOut.map((isHeldOut, row) => (isHeldOut && !withoutClaims[cellOf[row]] ? 1 : 0));
  if (scored.includes(1)) return scored;
  throw new InputError(
    "holdout: every held-out row has a level that the fit never saw, or saw without claims, so nothing is left to score. Name a stand-in with unseen, or hold out by a column that is not a factor, or a share of the policyholders.",
  );
}

/** Fits the Poisson tariff on the portfolio's rating columns. `bases` holds the user's base levels. */
export function prepareCounts(portfolio: Portfolio, bases?: ReadonlyMap<string, number>): CountData {
  const { heldOut, offset, size } = portfolio;
  const regression = prepareRegression(portfolio, portfolio, bases);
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
