import type { CountData, CountFit, ParameterEstimate } from "../counts/count-fit.js";
import { maximise, type Maximum, requireConverged, standardErrorAt } from "../numerics/maximise.js";
import { holderCount, type PanelPortfolio } from "../portfolio/portfolio.js";
import { reportProgress } from "../progress.js";
import { cellRates, rowMeans } from "../regression/regression.js";
import { tariffAt } from "../regression/tariff.js";
import { scorePremiums } from "../validation/holdout-scores.js";
import { panelCoefficients } from "./panel-coefficients.js";
import { panelCoordinates, type PanelForm } from "./panel-coordinates.js";
import { panelObjective } from "./panel-likelihood.js";
import { effectMean } from "./panel-parameters.js";

/** kappa, b and a / b lie within these. At the upper one a model equals its limit to about 1e-9 a row. */
const [SMALLEST, LARGEST] = [Math.log(1e-6), Math.log(1e9)];
const SMALLEST_NU = 1e-3;
/** A start is kept off the plateau near the limits, where the likelihood gives no direction. */
const LARGEST_START = Math.log(200);

export interface PanelFit extends CountFit {
  /** The rows at which NB-Beta's mean does not exist. */
  rowsWithoutMean: number;
}

/** ln kappa from the squared residuals of policyholders' totals (Pinquet, equation 2). */
function startingLogKappa({ portfolio, regression, ratedExposure, poisson }: CountData): number {
  const { claims, heldOut } = portfolio;
  const { holderStart } = portfolio.panel!;
  const rates = cellRates(regression, poisson.point);
  let excess = 0;
  let squares = 0;
  for (let holder = 0; holder < holderCount(portfolio.panel!); holder++) {
    let count = 0;
    let mean = 0;
    for (let row = holderStart[holder]; row < holderStart[holder + 1]; row++) {
      if (heldOut?.[row]) continue;
      count += claims[row];
      mean += rates[regression.cellOf[row]] * ratedExposure[row];
    }
    excess += (count - mean) ** 2 - count;
    squares += mean * mean;
  }
  return -Math.log(Math.min(Math.max(excess / squares, 0.02), 2));
}

function maximiseForm(data: CountData, form: PanelForm, start: readonly number[]): Maximum {
  const { width } = data.regression.design;
  const limits = (coefficient: number, logarithm: number, nu: number): number[] =>
    start.map((_, index) =>
      index < width ? coefficient : form.discounts && index === start.length - 1 ? nu : logarithm,
    );
  const objective = panelObjective(
    data,
    form,
    data.portfolio.heldOut?.map((flag) => 1 - flag),
  );
  let passes = 0;
  const reported: typeof objective = (point) => {
    reportProgress(`Fitting the panel, pass ${++passes}`);
    return objective(point);
  };
  return maximise(reported, start, {
    lower: limits(-Infinity, SMALLEST, SMALLEST_NU),
    // NB-Beta tends to Poisson only as both b and a / b grow.
    upper: limits(Infinity, LARGEST, 1).with(width, form.effect === "beta" ? 2 * LARGEST : LARGEST),
    longestStep: limits(5, 2, 0.2),
  });
}

/** The same premiums, with ln a and ln b moved to `logA` and `logB`: lambda is a / b times a frequency. */
function withEffectAt(
  coefficients: Float64Array,
  [fromA, fromB]: ArrayLike<number> & Iterable<number>,
  logA: number,
  logB: number,
): number[] {
  const moved = [...coefficients];
  moved[0] += logA - logB - (fromA - fromB);
  return [...moved, logA, logB];
}

/** Each model starts from the simpler one inside it, or at its limit: Poisson, MVNB, NB-Beta, then the discount. */
function climb(data: CountData, form: PanelForm): Maximum {
  const { width } = data.regression.design;
  const plain = { ...form, discounts: false };
  let maximum = maximiseForm(data, { ...plain, effect: "gamma", rescalesPast: false }, [
    ...data.poisson.point,
    startingLogKappa(data),
  ]);
  if (form.effect === "beta") {
    const logB = Math.min(maximum.point[width], LARGEST_START);
    maximum = maximiseForm(
      data,
      plain,
      withEffectAt(maximum.point.subarray(0, width), [0, 0], Math.log(12 + 10 * Math.exp(logB)), logB),
    );
  }
  if (!form.discounts) return maximum;

  const logs = maximum.point.subarray(width);
  const discounted = maximiseForm(data, form, [...maximum.point, 1]);
  if (logs.every((log) => log < Math.log(1e5))) return discounted;
  // From a limit the discount may be invisible, though it matters further in.
  const logB = Math.min(logs[logs.length - 1], Math.log(10));
  const coefficients = maximum.point.subarray(0, width);
  const inside =
    form.effect === "gamma"
      ? [...coefficients, logB]
      : withEffectAt(coefficients, logs, Math.min(logs[0], logB + LARGEST_START), logB);
  const other = maximiseForm(data, form, [...inside, 0.8]);
  return other.converged && (!discounted.converged || other.value > discounted.value + 1e-6) ? other : discounted;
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
