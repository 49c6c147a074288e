import { dot, sum } from "../numerics/linear-algebra.js";
import { requireConverged } from "../numerics/maximise.js";
import { NO_COLUMN } from "./factor-blocks.js";
import { type Fit, fitRegression } from "./fit.js";
import type { Likelihood } from "./likelihood.js";
import { isLevelPlan, type Regression } from "./regression.js";

/** Sum over cells of y eta - exposure exp(eta). Its score equations are X'(y - fitted) = 0, for any y of 0 or more. */
export function poissonLikelihood(exposure: Float64Array, response: Float64Array): Likelihood {
  return {
    parameters: [],
    response,
    at: (eta) => ({ value: dot(response, eta) - turnIntoMeans(eta, exposure), weight: eta }),
  };
}

function turnIntoMeans(logRates: Float64Array, exposure: Float64Array): number {
  let total = 0;
  for (let cell = 0; cell < logRates.length; cell++) {
    total += logRates[cell] = exposure[cell] > 0 ? exposure[cell] * Math.exp(logRates[cell]) : 0;
  }
  return total;
}

/** One-way relativities, which are the fit itself where factors are independent, and the intercept that balances them. */
function oneWayStart(regression: Regression, exposure: Float64Array): Float64Array {
  const { design, plans, cellClaims } = regression;
  const start = new Float64Array(design.width);
  for (const { columnOf, roles, claims, exposure: levelExposure } of plans.filter(isLevelPlan)) {
    const logRate = (level: number): number => Math.log(claims[level] / levelExposure[level]);
    const ofBase = logRate(roles.indexOf("base"));
    columnOf.forEach((column, level) => {
      const effect = logRate(level) - ofBase;
      if (column !== NO_COLUMN && Number.isFinite(effect)) start[column] = effect;
    });
  }
  start[0] = Math.log(sum(cellClaims) / turnIntoMeans(design.predictor(start), exposure));
  return start;
}

/** `exposure` is by cell. The log-likelihood leaves out the terms that do not depend on the coefficients. */
export function fitPoisson(regression: Regression, exposure: Float64Array): Fit {
  const start = { coefficients: oneWayStart(regression, exposure), theta: {} };
  const fit = fitRegression(regression.design, poissonLikelihood(exposure, regression.cellClaims), start);
  return requireConverged(fit, "The Poisson tariff");
}
