import type { CountData } from "../counts/count-fit.js";
import { startingSpreads } from "../counts/starting-spread.js";
import { betterMaximum, maximise, type Maximum } from "../numerics/maximise.js";
import { reportProgress } from "../progress.js";
import type { PanelForm } from "./panel-coordinates.js";
import { panelObjective } from "./panel-likelihood.js";

/** kappa, b and a / b lie within these. At the upper one a model equals its limit to about 1e-9 a row. */
const [SMALLEST, LARGEST] = [Math.log(1e-6), Math.log(1e9)];
export const SMALLEST_NU = 1e-3;
/** A start is kept off the plateau near the limits, where the likelihood gives no direction. */
const LARGEST_START = Math.log(200);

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

/** A start at a maximum's premiums, with other logarithms of the effect's parameters. NB-Beta's lambda is a / b times a frequency. */
function movedTo(data: CountData, from: Maximum, fromLogs: readonly number[], logs: readonly number[]): number[] {
  const logRatio = ([first, second = first]: readonly number[]): number => first - second;
  const coefficients = [...from.point.subarray(0, data.regression.design.width)];
  coefficients[0] += logRatio(logs) - logRatio(fromLogs);
  return [...coefficients, ...logs];
}

/**
 * Each model starts from a simpler one: Poisson, MVNB, NB-Beta, then the discount. These likelihoods can have several
 * peaks, so a fit that ends at a limit, or below a model that it contains, is tried again from elsewhere.
 */
export function climb(data: CountData, form: PanelForm): Maximum {
  const { width } = data.regression.design;
  const formOf = (effect: PanelForm["effect"], discounts: boolean): PanelForm => ({
    ...form,
    effect,
    discounts,
    rescalesPast: form.rescalesPast && effect === "beta",
  });
  const logsOf = ({ point }: Maximum, effect: PanelForm["effect"]): number[] => [
    ...point.subarray(width, width + (effect === "gamma" ? 1 : 2)),
  ];
  const isAtLimit = (logs: readonly number[]): boolean => logs.some((log) => log > Math.log(1e5));

  const withDiscount = (plain: Maximum, effect: PanelForm["effect"]): Maximum => {
    const logs = logsOf(plain, effect);
    const discounted = maximiseForm(data, formOf(effect, true), [...plain.point, 1]);
    if (!isAtLimit(logs)) return discounted;
    // From a limit the discount may be invisible, though it matters further in.
    const logB = Math.min(logs.at(-1)!, Math.log(10));
    const inside = effect === "gamma" ? [logB] : [Math.min(logs[0], logB + LARGEST_START), logB];
    return betterMaximum(
      discounted,
      maximiseForm(data, formOf(effect, true), [...movedTo(data, plain, logs, inside), 0.8]),
    );
  };
  const noWorseThan = (gamma: Maximum, beta: Maximum, discounts: boolean): Maximum => {
    if (beta.converged && beta.value > gamma.value - 1e-6) return beta;
    const logB = Math.min(gamma.point[width], LARGEST_START);
    const start = [...movedTo(data, gamma, [0], [logB + LARGEST_START, logB]), ...gamma.point.subarray(width + 1)];
    return betterMaximum(beta, maximiseForm(data, formOf("beta", discounts), start));
  };

  const gamma = startingSpreads(data, 2, data.portfolio.panel!.holderStart)
    .map((spread, index) =>
      maximiseForm(data, formOf("gamma", false), [
        ...data.poisson.point,
        -Math.log(index === 0 ? Math.max(spread, 0.02) : spread),
      ]),
    )
    .reduce(betterMaximum);
  if (form.effect === "gamma") return form.discounts ? withDiscount(gamma, "gamma") : gamma;

  const betaFrom = (logs: number[]): Maximum =>
    maximiseForm(data, formOf("beta", false), movedTo(data, gamma, [0], logs));
  const logB = Math.min(gamma.point[width], LARGEST_START);
  let beta = noWorseThan(gamma, betaFrom([Math.log(12 + 10 * Math.exp(logB)), logB]), false);
  // The other limit, NB1, is where a and b grow together.
  if (isAtLimit(logsOf(beta, "beta"))) beta = betterMaximum(beta, betaFrom([LARGEST_START, LARGEST_START]));
  return form.discounts ? noWorseThan(withDiscount(gamma, "gamma"), withDiscount(beta, "beta"), true) : beta;
}
