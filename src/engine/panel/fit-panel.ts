import type { CountData, CountFit, ParameterEstimate } from "../counts/count-fit.js";
import { type Maximum, requireConverged, standardErrorAt } from "../numerics/maximise.js";
import type { PanelPortfolio } from "../portfolio/portfolio.js";
import { cellRates, rowMeans } from "../regression/regression.js";
import { tariffAt } from "../regression/tariff.js";
import { scorePremiums } from "../validation/holdout-scores.js";
import { climb, SMALLEST_NU } from "./climb.js";
import { panelCoefficients } from "./panel-coefficients.js";
import { panelCoordinates, type PanelForm } from "./panel-coordinates.js";
import { panelObjective } from "./panel-likelihood.js";
import { effectMean } from "./panel-parameters.js";

export interface PanelFit extends CountFit {
  /** The rows at which NB-Beta's mean does not exist. */
  rowsWithoutMean: number;
}

/** A logarithm this uncertain belongs to a parameter that the data push to a limit. */
const FLAT = 30;

/** Holds the parameters that have run off towards a limit, so that the others keep their standard errors. */
function withLimitsHeld(maximum: Maximum, logIndices: readonly number[], nuIndex: number): Maximum {
  const { point, information } = maximum;
  const error = standardErrorAt(maximum);
  const atLimit = logIndices.filter(
    (index) => Math.abs(point[index]) > Math.log(1e4) && (error([[index, 1]]) ?? Infinity) > FLAT,
  );
  const nuIsBlind = information[nuIndex * point.length + nuIndex] < 1e-4;
  return {
    ...maximum,
    free: maximum.free.filter((index) => !atLimit.includes(index) && !(index === nuIndex && nuIsBlind)),
  };
}

export function fitPanel(data: CountData, form: PanelForm, name: string): PanelFit {
  const { regression, ratedExposure, scored } = data;
  const portfolio = data.portfolio as PanelPortfolio;
  const { width } = regression.design;
  const names = form.effect === "gamma" ? ["kappa"] : ["a", "b"];
  const nuIndex = width + names.length;
  const maximum = withLimitsHeld(
    requireConverged(climb(data, form), `The ${name} fit`),
    names.map((_, index) => width + index),
    nuIndex,
  );
  const { point, free } = maximum;
  const standardError = standardErrorAt(maximum);
  const parameters = names.map((parameter, position): ParameterEstimate => {
    const index = width + position;
    const value = Math.exp(point[index]);
    return {
      name: parameter,
      value,
      error: standardError([[index, value]]),
      bound: free.includes(index) ? undefined : value > 1 ? "upper" : "lower",
    };
  });
  if (form.discounts) {
    const value = point[nuIndex];
    parameters.push({
      name: "nu",
      value,
      error: standardError([[nuIndex, 1]]),
      bound: value === 1 ? "upper" : value === SMALLEST_NU ? "lower" : undefined,
    });
  }

  const fit: PanelFit = {
    tariff: tariffAt(regression, point, standardError),
    parameters,
    loglik: maximum.value,
    rowsWithoutMean: 0,
  };
  if (!scored && form.effect === "gamma") return fit;
  const natural = panelCoordinates(form, point.subarray(width)).parameters;
  const lambdas = rowMeans(regression, cellRates(regression, point), ratedExposure);
  const priorMean = effectMean(form.effect, natural.a, natural.b);
  const premiums = panelCoefficients(portfolio, lambdas, natural);
  for (let row = 0; row < premiums.length; row++) {
    premiums[row] *= lambdas[row] * priorMean;
    if (Number.isNaN(premiums[row])) fit.rowsWithoutMean++;
  }
  if (scored)
    fit.holdout = {
      ...scorePremiums(portfolio.claims, premiums, scored),
      loglik: panelObjective(data, form, scored)(point).value,
    };
  return fit;
}
