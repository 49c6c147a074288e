import type { Design } from "./design.js";
import type { Fit } from "./fit.js";
import { type Contrast, contrastAt, type Penalty, sumOver } from "./penalty.js";
import { LEAST_WEIGHT, MOST_WEIGHT, priorOf } from "./smoother.js";
import {
  columnsOf,
  denseReweighing,
  diagonalReweighing,
  factorWith,
  gainOverFlat,
  shifted,
  type TermPosterior,
} from "./term-posterior.js";

/** The weights have settled when no update promises more marginal log-likelihood than this. */
const SETTLED_GAIN = 0.01;
/** The most that the logarithm of a weight moves in a step, and falls in a round. */
const [LONGEST_MOVE, LONGEST_FALL] = [3, 6];
const FASTEST = 6;
const MOST_STEPS = 8;
const NO_EFFECT = 1e-4;

/** For each penalty, w tr(V S_j): the number of coefficients that it binds, where their covariance is V. */
export function sharesOf(prior: readonly Penalty[], variance: (contrast: Contrast) => number): number[] {
  return prior.map(({ weight, contrasts }) => weight * sumOver(contrasts, variance));
}

/** The shares before there are data, where V is the inverse of S. */
function priorShares(prior: readonly Penalty[], size: number): number[] {
  if (prior.length === 1) return [prior[0].contrasts.length];
  const factor = factorWith(prior, size);
  return sharesOf(prior, (contrast) => factor?.inverseForm(contrast) ?? NaN);
}

interface Update {
  weights: number[];
  /** The term's effective parameters. */
  parameters: number;
  isSettled: boolean;
}

/**
 * One term's weights. The Fellner-Schall update (Wood and Fasiolo, 2017) multiplies a weight by freed / squares, where
 * freed is its prior share less its fitted one, and squares is w b'S_j b. The marginal log-likelihood's slope in ln w is
 * half their difference. The update is slow where a weight heads for a limit, so one that keeps its direction gathers speed.
 */
export class WeightSearch {
  private readonly columns: number[];
  private readonly moves: { direction: number; speed: number }[] = [];
  private isHeld: boolean;
  private steps = MOST_STEPS;
  private lastRound: number[] = [];

  constructor(
    private readonly design: Design,
    private readonly index: number,
  ) {
    this.columns = columnsOf(design.smoothers[index].penalties);
    this.isHeld = design.smoothers[index].isHeld === true || this.columns.length === 0;
  }

  /** Several updates on the term's own posterior. `parameters` and `isSettled` are those of the fit as it stands. */
  round(fit: Fit): Update {
    const { design, index, columns } = this;
    const start = [...fit.smoothing!.weights[index]];
    if (this.isHeld) return { weights: start, parameters: 0, isSettled: true };
    const prior = shifted(priorOf(design.smoothers, fit.smoothing!, index), columns[0]);
    const reweigh = (columns[0] < design.denseWidth ? denseReweighing : diagonalReweighing)(fit, columns);
    const placed = (contrast: Contrast): Contrast => contrast.map(([column, slope]) => [columns[column], slope]);
    const posteriorAt = (weights: number[]): TermPosterior | undefined =>
      reweigh(weights.map((weight, at) => ({ ...prior[at], weight: weight - start[at] })));
    const first = this.step(
      prior,
      start,
      posteriorAt(start) ?? {
        variance: (contrast) => fit.workingVariance(placed(contrast)),
        valueOf: (contrast) => contrastAt(placed(contrast), fit.coefficients),
      },
    );
    let last = first;
    for (let step = 1; step < this.steps && !last.isSettled; step++) {
      const posterior = posteriorAt(last.weights);
      if (!posterior || last.weights.some((weight, at) => Math.log(start[at] / weight) > LONGEST_FALL - LONGEST_MOVE))
        break;
      last = this.step(prior, last.weights, posterior);
    }
    // Terms that explain the same thing overshoot when they move together, so one that swings back takes fewer steps.
    const moved = last.weights.map((weight, at) => Math.log(weight / start[at]));
    if (moved.some((move, at) => move * this.lastRound[at] < -0.5)) this.steps = Math.ceil(this.steps / 2);
    this.lastRound = moved;
    return { ...first, weights: last.weights };
  }

  /** How far the term falls short of the gain that it must show. 0 if it need show none, or has no effect to lose. */
  shortfall(fit: Fit): number {
    const { design, index, columns } = this;
    const { leastGain } = design.smoothers[index];
    if (
      leastGain === undefined ||
      this.isHeld ||
      columns.every((column) => Math.abs(fit.coefficients[column]) < NO_EFFECT)
    )
      return 0;
    const prior = shifted(priorOf(design.smoothers, fit.smoothing!, index), columns[0]);
    return leastGain - gainOverFlat(fit, columns, prior) || 0;
  }

  /** The weights of a flat term, which it then keeps. */
  flatten(): number[] {
    this.isHeld = true;
    return this.design.smoothers[this.index].penalties.map(() => MOST_WEIGHT);
  }

  private step(held: readonly Penalty[], from: readonly number[], { variance, valueOf }: TermPosterior): Update {
    const prior = held.map((penalty, at) => ({ ...penalty, weight: from[at] ?? penalty.weight }));
    const own = prior.slice(0, from.length);
    const [before, after] = [priorShares(prior, this.columns.length), sharesOf(own, variance)];
    let [parameters, isSettled] = [0, true];
    const weights = own.map(({ weight, contrasts }, at) => {
      const freed = Math.max(before[at] - after[at], 1e-12);
      const squares = weight * sumOver(contrasts, (contrast) => valueOf(contrast) ** 2) + 1e-12;
      const move = Math.log(freed / squares) || 0;
      const moved = Math.min(Math.max(weight * Math.exp(this.hastened(at, move)), LEAST_WEIGHT), MOST_WEIGHT);
      // A weight that is far too high has almost no slope, though there is much to gain below it.
      const isTooHigh = move < -0.3 && freed < 0.5 && before[at] > 0.5;
      isSettled &&=
        moved === weight || (!isTooHigh && ((freed - squares) / 2) * Math.log(moved / weight) < SETTLED_GAIN);
      parameters += freed;
      return moved;
    });
    return { weights, parameters, isSettled };
  }

  private hastened(penalty: number, move: number): number {
    const last = this.moves.at(penalty);
    const speed = last?.direction === Math.sign(move) ? Math.min(1.6 * last.speed, FASTEST) : 1;
    this.moves[penalty] = { direction: Math.sign(move), speed };
    return Math.min(Math.max(speed * move, -LONGEST_MOVE), LONGEST_MOVE);
  }
}
