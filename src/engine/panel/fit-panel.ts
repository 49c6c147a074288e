import { type CountFit, type PanelData, type ParameterEstimate, smoothed } from "../counts/count-data.js";
import { requireConverged } from "../numerics/maximise.js";
import { gather } from "../portfolio/grouping.js";
import { fittedRows } from "../portfolio/portfolio.js";
import type { Fit } from "../regression/fit.js";
import { cellRates, rowMeans } from "../regression/regression.js";
import { tariffAt } from "../regression/tariff.js";
import { scorePremiums } from "../validation/holdout-scores.js";
import { climb } from "./climb.js";
import { panelCoefficients } from "./panel-coefficients.js";
import { LOG_PARAMETERS, naturalParameters, type PanelForm, panelLikelihood, SMALLEST_NU } from "./panel-likelihood.js";
import { effectMean } from "./panel-parameters.js";
import { fitSlopedSpread, logFrequencies, slopedLikelihood, STEEPEST_SLOPE } from "./sloped-spread.js";

export interface PanelFit extends CountFit {
  /** The rows at which NB-Beta's mean does not exist. */
  rowsWithoutMean: number;
}

/** A logarithm this uncertain belongs to a parameter that the data push to a limit. */
const FLAT = 30;

/** Holds the parameters that have run off towards a limit, so that the others keep their standard errors. */
function withLimitsHeld(fit: Fit, { effect }: PanelForm): Fit {
  const isAtLimit = (name: string): boolean =>
    Math.abs(fit.theta[name]) > Math.log(1e4) && (fit.standardError({ theta: { [name]: 1 } }) ?? Infinity) > FLAT;
  const held = LOG_PARAMETERS[effect].map(({ name }) => name).filter(isAtLimit);
  const unseen = ["nu", "slope"].filter((name) => name in fit.theta && fit.informationOn(name) < 1e-4);
  return fit.holding([...held, ...unseen]);
}

function parameterEstimates(fit: Fit, { effect, discounts }: PanelForm): ParameterEstimate[] {
  const estimates = LOG_PARAMETERS[effect].map(({ name }): ParameterEstimate => {
    const value = Math.exp(fit.theta[name]);
    const bound = fit.isFree(name) ? undefined : value > 1 ? "upper" : "lower";
    return { name, value, error: fit.standardError({ theta: { [name]: value } }), bound };
  });
  const { nu, slope } = fit.theta;
  if (slope !== undefined) {
    const bound = Math.abs(slope) < STEEPEST_SLOPE ? undefined : slope > 0 ? "upper" : "lower";
    estimates.push({ name: "kappa slope", value: slope, error: fit.standardError({ theta: { slope: 1 } }), bound });
  }
  if (!discounts) return estimates;
  const bound = nu === 1 ? "upper" : nu === SMALLEST_NU ? "lower" : undefined;
  return [...estimates, { name: "nu", value: nu, error: fit.standardError({ theta: { nu: 1 } }), bound }];
}

function fitForm(data: PanelData, form: PanelForm): Fit {
  const fit = climb(data, { ...form, slopeFrom: undefined });
  if (form.slopeFrom !== undefined) return fitSlopedSpread(data, form, fit);
  return fit.smoothing ? smoothed(data, panelLikelihood(data, form, fittedRows(data.portfolio)), fit) : fit;
}

export function fitPanel(data: PanelData, form: PanelForm, name: string): PanelFit {
  const { portfolio, regression, ratedExposure, scored } = data;
  const fit = withLimitsHeld(requireConverged(fitForm(data, form), `The ${name} fit`), form);
  const result: PanelFit = {
    tariff: tariffAt(regression, fit),
    parameters: parameterEstimates(fit, form),
    loglik: fit.logLikelihood,
    rowsWithoutMean: 0,
  };
  if (!scored && form.effect === "gamma") return result;
  const natural = naturalParameters(form, fit.theta);
  const lambdas = rowMeans(regression, cellRates(regression, fit.coefficients), ratedExposure);
  const priorMean = effectMean(form.effect, natural.a, natural.b);
  const premiums = panelCoefficients(portfolio, lambdas, natural);
  for (let row = 0; row < premiums.length; row++) {
    premiums[row] *= lambdas[row] * priorMean;
    if (Number.isNaN(premiums[row])) result.rowsWithoutMean++;
  }
  if (scored) {
    const likelihood = natural.slope
      ? slopedLikelihood(data, form, logFrequencies(data, form, fit), scored)
      : panelLikelihood(data, form, scored);
    const { value } = likelihood.at(regression.design.predictor(fit.coefficients), fit.theta);
    result.holdout = { ...scorePremiums(portfolio.claims, premiums, scored), loglik: value };
  }
  return result;
}

/** The negative binomial model of Pinquet's section 2.5: each row's yearly rate, and the gamma variance of the risk. */
export function fitLastingRisk(data: PanelData): { rates: Float64Array; spread: number } {
  const form = { effect: "gamma", discounts: false, pastFrequency: 0, rescalesPast: false } as const;
  const { coefficients, theta } = requireConverged(fitForm(data, form), "The fit of the frequencies");
  return {
    rates: gather(cellRates(data.regression, coefficients), data.regression.cellOf),
    spread: Math.exp(-theta.kappa),
  };
}
