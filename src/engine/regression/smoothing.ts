import { Cholesky } from "../numerics/cholesky.js";
import { sum } from "../numerics/linear-algebra.js";
import { reportProgress } from "../progress.js";
import type { Design } from "./design.js";
import { type Estimates, type Fit, fitObjective, type FitOptions, fitRegression } from "./fit.js";
import type { Likelihood } from "./likelihood.js";
import { RegressionObjective } from "./objective.js";
import { type Contrast, contrastAt, forEachEntry, type Penalty, penaltyValue, sumOver } from "./penalty.js";
import { LEAST_WEIGHT, MOST_WEIGHT, priorOf, type Smoother, type Smoothing } from "./smoother.js";

const MOST_ROUNDS = 40;
const MOST_TIE_ROUNDS = 30;
/** The weights have settled when no update promises more marginal log-likelihood than this. */
const SETTLED_GAIN = 0.01;
/** The most that the logarithm of a weight moves in a round. */
const LONGEST_MOVE = 3;
const FASTEST = 6;

const columnsOf = (penalties: readonly Penalty[]): number[] => [
  ...new Set(penalties.flatMap(({ contrasts }) => contrasts.flatMap((contrast) => contrast.map(([column]) => column)))),
];

/** For each penalty, w tr(S^-1 S_j): the number of coefficients that it binds before there are data. */
function priorShares(prior: readonly Penalty[]): number[] {
  if (prior.length === 1) return [prior[0].contrasts.length];
  const columns = columnsOf(prior);
  const [first, size] = [Math.min(...columns), columns.length];
  const matrix = new Float64Array(size * size);
  forEachEntry(prior, (row, column, entry) => (matrix[(row - first) * size + column - first] += entry));
  const factor = Cholesky.of(matrix, size, 0);
  const variance = (contrast: Contrast): number =>
    factor?.inverseForm(contrast.map(([column, slope]) => [column - first, slope])) ?? NaN;
  return prior.map(({ weight, contrasts }) => weight * sumOver(contrasts, variance));
}

/** For each penalty, w tr(H^-1 S_j): the number that it still binds in the fit. */
function fittedShares(prior: readonly Penalty[], fit: Fit): number[] {
  return prior.map(({ weight, contrasts }) => weight * sumOver(contrasts, (contrast) => fit.workingVariance(contrast)));
}

/** A smoother's effective number of parameters: its part of tr(H^-1 X'WX), which is its columns less tr(H^-1 S). */
export function effectiveParameters({ smoothers }: Design, fit: Fit, index: number): number {
  const prior = priorOf(smoothers, fit.smoothing!, index);
  return Math.max(columnsOf(prior).length - sum(fittedShares(prior, fit)), 0);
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
 * The Fellner-Schall update (Wood and Fasiolo, 2017) multiplies a weight by freed / squares, where freed is the prior
 * share less the fitted one, and squares is w b'S_j b. The marginal log-likelihood's slope in ln w is half their
 * difference. The update is slow where a weight heads for a limit, so one that keeps its direction gathers speed.
 */
class WeightSearch {
  private readonly moves = new Map<Penalty, { direction: number; speed: number }>();

  constructor(private readonly smoothers: readonly Smoother[]) {}

  next(fit: Fit): { weights: number[][]; parameters: number; isSettled: boolean } {
    let [parameters, isSettled] = [0, true];
    const weights = this.smoothers.map(({ penalties, isHeld }, index) => {
      const prior = priorOf(this.smoothers, fit.smoothing!, index);
      if (isHeld) return [...fit.smoothing!.weights[index]];
      const [before, after] = [priorShares(prior), fittedShares(prior, fit)];
      return penalties.map((penalty, at) => {
        const { weight } = prior[at];
        const freed = Math.max(before[at] - after[at], 1e-12);
        const squares = 2 * penaltyValue([prior[at]], fit.coefficients) + 1e-12;
        const move = Math.log(freed / squares) || 0;
        const moved = Math.min(Math.max(weight * Math.exp(this.hastened(penalty, move)), LEAST_WEIGHT), MOST_WEIGHT);
        // A weight that is far too high has almost no slope, though there is much to gain below it.
        const isTooHigh = move < -0.3 && freed < 0.5 && before[at] > 0.5;
        isSettled &&=
          moved === weight || (!isTooHigh && ((freed - squares) / 2) * Math.log(moved / weight) < SETTLED_GAIN);
        parameters += freed;
        return moved;
      });
    });
    return { weights, parameters, isSettled };
  }

  private hastened(penalty: Penalty, move: number): number {
    const last = this.moves.get(penalty);
    const speed = last?.direction === Math.sign(move) ? Math.min(1.6 * last.speed, FASTEST) : 1;
    this.moves.set(penalty, { direction: Math.sign(move), speed });
    return Math.min(Math.max(speed * move, -LONGEST_MOVE), LONGEST_MOVE);
  }
}

/**
 * Goes on from a fit until the data have set its penalties' weights, and its monotone terms are so. Each round is one
 * Newton step and one update of the weights. A design without penalties keeps its fit.
 */
export function smoothRegression(design: Design, likelihood: Likelihood, start: Fit, mostRounds = MOST_ROUNDS): Fit {
  if (!start.smoothing) return start;
  const objective = new RegressionObjective(design, likelihood);
  const search = new WeightSearch(design.smoothers);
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
    const { weights, parameters, isSettled } = search.next(fit);
    const dispersion = likelihood.dispersion?.(design.predictor(fit.coefficients), parameters) ?? smoothing.dispersion;
    if (isSettled && Math.abs(dispersion / smoothing.dispersion - 1) < 0.01) break;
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
