import {
  betterMaximum,
  maximise,
  type Maximum,
  requireConverged,
  type StandardError,
  standardErrorAt,
} from "../numerics/maximise.js";
import { cellRates } from "../regression/regression.js";
import { tariffAt } from "../regression/tariff.js";
import { type HoldoutScores, HoldoutTally } from "../validation/holdout-scores.js";
import type { CountData, CountFit, ParameterEstimate } from "./count-fit.js";
import type { Family } from "./count-models.js";
import { summariseClaims } from "./families.js";
import { logProbability } from "./probabilities.js";
import { startingSpreads } from "./starting-spread.js";
import { UnitLikelihood } from "./unit-likelihood.js";
import { type Units, unitsOf } from "./units.js";

/** The scores of held-out units at a point of `UnitLikelihood`; `relativities` is by state. */
export function scoreUnits(
  data: CountData,
  family: Family,
  units: Units,
  point: Float64Array,
  relativities: ArrayLike<number>,
): HoldoutScores {
  const rates = cellRates(data.regression, point);
  const tau = point[data.regression.design.width + 1] ?? 0;
  const tally = new HoldoutTally();
  for (let unit = 0; unit < units.size; unit++) {
    const rows = units.rows[unit];
    const claims = units.claims[unit] / rows;
    const mean = (units.exposure[unit] / rows) * rates[units.cell[unit]] * relativities[units.state[unit]];
    tally.add(claims, mean, logProbability(family, claims, mean, tau), rows);
  }
  return tally.scores();
}

/** The parameter tau, which a Poisson model lacks. It is a point's last entry. */
export function tauEstimate(family: Family, point: Float64Array, standardError: StandardError): ParameterEstimate[] {
  if (family === "poisson") return [];
  const value = point[point.length - 1];
  return [
    { name: "tau", value, error: standardError([[point.length - 1, 1]]), bound: value === 0 ? "lower" : undefined },
  ];
}

/** NB1 or NB2, at a point of `UnitLikelihood`. */
export function maximiseFamily(data: CountData, family: Family): Maximum {
  const units = unitsOf(data, family);
  const likelihood = new UnitLikelihood(data, family, units.size);
  const maxima = startingSpreads(data, family === "nb1" ? 1 : 2).map((tau) =>
    maximise(likelihood.objective(units), [...data.poisson.point, 0, tau], likelihood.bounds()),
  );
  return requireConverged(maxima.reduce(betterMaximum), `The ${family} fit`);
}

/** Poisson, NB1 or NB2, with rows independent. */
export function fitCrossSection(data: CountData, family: Family): CountFit {
  const maximum = family === "poisson" ? data.poisson : maximiseFamily(data, family);
  const standardError = standardErrorAt(maximum);
  return {
    tariff: tariffAt(data.regression, maximum.point, standardError),
    parameters: tauEstimate(family, maximum.point, standardError),
    loglik: maximum.value + (family === "poisson" ? summariseClaims(data, family).constant : 0),
    holdout: data.scored && scoreUnits(data, family, unitsOf(data, "holdout"), maximum.point, [1]),
  };
}
