import { sum } from "../numerics/linear-algebra.js";
import { reportProgress } from "../progress.js";
import type { Design } from "./design.js";
import { type Estimates, type Fit, fitObjective, type FitOptions, fitRegression } from "./fit.js";
import type { Likelihood } from "./likelihood.js";
import { RegressionObjective } from "./objective.js";
import { type Contrast, contrastAt } from "./penalty.js";
import { priorOf, type Smoothing } from "./smoother.js";
import { columnsOf } from "./term-posterior.js";
import { sharesOf, WeightSearch } from "./weight-search.js";

const MOST_ROUNDS = 40;
const MOST_TIE_ROUNDS = 30;

/** A smoother's effective number of parameters: its part of tr(H^-1 X'WX), which is its columns less tr(H^-1 S). */
export function effectiveParameters({ smoothers }: Design, fit: Fit, index: number): number {
  const prior = priorOf(smoothers, fit.smoothing!, index);
  return Math.max(columnsOf(prior).length - sum(sharesOf(prior, (contrast) => fit.workingVariance(contrast))), 0);
}

/** The rises that a fit would take below 0. A tied one lies just below it for as long as the data push it down. */
function tiesAt({ smoothers }: Design, { coefficients }: Fit): Contrast[][] {
  return smoothers.map(({ rises = [] }) => rises.filter((rise) => contrastAt(rise, coefficients) < 0));
}

function sameTies(left: Smoothing["ties"], right: Smoothing["ties"]): boolean {
  return left.every(
    (ties, index) => ties.length === right[index].length && ties.every((tie, at) => tie === right[index][at]),
  );
}

/**
 * Goes on from a fit until the data have set its penalties' weights, and its monotone terms are so. Each round is one
 * Newton step and one round of updates to the weights. A design without penalties keeps its fit.
 */
export function smoothRegression(design: Design, likelihood: Likelihood, start: Fit, mostRounds = MOST_ROUNDS): Fit {
  if (!start.smoothing) return start;
  const objective = new RegressionObjective(design, likelihood);
  const searches = design.smoothers.map((_, index) => new WeightSearch(design, index));
  const refit = ({ coefficients, theta }: Fit, smoothing: Smoothing, options?: FitOptions): Fit =>
    fitObjective(objective, { coefficients, theta, smoothing }, options);
  // This also makes the start the likelihood's last pass, which its dispersion may rest on.
  objective.under()(
    objective.coordinates.join(
      start.coefficients,
      likelihood.parameters.map(({ name }) => start.theta[name]),
    ),
  );
  let fit = start;
  let { smoothing } = start;
  for (let round = 0; round < mostRounds; round++) {
    if (design.smoothers.every(({ isHeld }) => isHeld)) break;
    reportProgress(`Setting the smoothing, round ${round + 1}`);
    const updates = searches.map((search) => search.round(fit));
    const parameters = sum(updates.map((update) => update.parameters));
    const weights = updates.map((update) => update.weights);
    const dispersion = likelihood.dispersion?.(design.predictor(fit.coefficients), parameters) ?? smoothing.dispersion;
    if (updates.every(({ isSettled }) => isSettled) && Math.abs(dispersion / smoothing.dispersion - 1) < 0.01) break;
    smoothing = { weights, ties: tiesAt(design, fit), dispersion };
    fit = refit(fit, smoothing, { mostIterations: 1 });
  }
  for (let round = 0; round < MOST_TIE_ROUNDS; round++) {
    const ties = tiesAt(design, fit);
    if (fit.converged && sameTies(ties, smoothing.ties)) break;
    // Ties that still come and go after many rounds are kept, which ends the search.
    const kept =
      round < MOST_TIE_ROUNDS / 3
        ? ties
        : ties.map(
            (own, index) =>
              design.smoothers[index].rises?.filter(
                (rise) => own.includes(rise) || smoothing.ties[index].includes(rise),
              ) ?? [],
          );
    if (round > 0 && (!fit.converged || sameTies(kept, smoothing.ties))) break;
    smoothing = { ...smoothing, ties: kept };
    fit = refit(fit, smoothing);
  }
  return fit;
}

/** From a start that may be far from the maximum. */
export function fitAndSmooth(design: Design, likelihood: Likelihood, start: Estimates, mostRounds?: number): Fit {
  const isPenalised = design.smoothers.length > 0;
  const first = fitRegression(
    design,
    likelihood,
    start,
    isPenalised ? { mostIterations: start.smoothing ? 1 : 4 } : {},
  );
  return smoothRegression(design, likelihood, first, mostRounds);
}
