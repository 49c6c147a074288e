import { dot, sum } from "../numerics/linear-algebra.js";
import { maximise, type Maximum, type Objective, requireConverged } from "../numerics/maximise.js";
import { sumByGroup } from "../portfolio/grouping.js";
import { NO_COLUMN } from "./factor-blocks.js";
import type { Regression } from "./regression.js";

/** Sum over cells of y log(rate) - exposure * rate. Its score equations are X'(y - fitted) = 0, for any y of 0 or more. */
export function poissonObjective(
  { design }: Regression,
  exposure: Float64Array,
  response: Float64Array,
  means: Float64Array = new Float64Array(design.size),
): Objective {
  const observed = design.transposeTimes(response);
  return (point) => {
    const total = turnIntoMeans(design.times(point, means), exposure);
    const information = design.crossProduct(means);
    // The intercept's row of X'WX is X'(fitted).
    const gradient = observed.map((entry, column) => entry - information[column]);
    return { value: dot(observed, point) - total, gradient, information };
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
function oneWayStart(
  regression: Regression,
  exposure: Float64Array,
  response: Float64Array,
  means: Float64Array,
): Float64Array {
  const { design, factors } = regression;
  const start = new Float64Array(design.width);
  for (const { columnOf, base, claims, exposure: levelExposure, codes } of factors) {
    const totals = response === regression.cellClaims ? claims : sumByGroup(response, codes, claims.length);
    const logRate = (level: number): number => Math.log(totals[level] / levelExposure[level]);
    columnOf.forEach((column, level) => {
      const effect = logRate(level) - logRate(base);
      if (column !== NO_COLUMN && Number.isFinite(effect)) start[column] = effect;
    });
  }
  start[0] = Math.log(sum(response) / turnIntoMeans(design.times(start, means), exposure));
  return start;
}

/** `exposure` and `response` are by cell. The value leaves out the terms that do not depend on the coefficients. */
export function fitPoisson(
  regression: Regression,
  exposure: Float64Array,
  response: Float64Array = regression.cellClaims,
): Maximum {
  const means = new Float64Array(regression.design.size);
  const start = oneWayStart(regression, exposure, response, means);
  return requireConverged(
    maximise(poissonObjective(regression, exposure, response, means), start),
    "The Poisson tariff",
  );
}
