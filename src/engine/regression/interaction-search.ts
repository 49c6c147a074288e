import { reportProgress } from "../progress.js";
import { cellCount, type Side } from "../terms/interaction.js";
import type { Term } from "../terms/term.js";
import type { Fit } from "./fit.js";
import { parametersOfTerm, type Regression } from "./regression.js";
import { MOST_WEIGHT } from "./smoother.js";

/** A fit of some terms under a likelihood of independent rows. */
export interface BaseFit {
  regression: Regression;
  fit: Fit;
  /** By row of the regression: the score and the information of its eta. Both are 0 for a row that is not fitted. */
  residuals: () => { score: Float64Array; weight: Float64Array; dispersion: number };
}

/** Fits terms. `before` is an earlier fit to start from, and `mostRounds` bounds the smoothing. */
export type FitTerms<Result extends BaseFit> = (
  terms: readonly Term[],
  before?: BaseFit,
  mostRounds?: number,
) => Result;

/** A pair of columns that may interact. */
export interface Pair {
  sides: readonly [Side, Side];
  /** `weight` is where its penalty starts. */
  term: (weight: number) => Term;
}

const MOST_PAIRS = 12;
const WEAKER = 10;
/** The rounds of smoothing in a fit that only has to give residuals. */
const ROUGH_ROUNDS = 2;
/** The cells of one pair, and of all that are found: the table must stay readable. */
export const MOST_CELLS_TO_SEARCH = 400;
const MOST_CELLS = 1_500;
/** A pair that the fit shrinks below so many effective parameters is dropped again. */
const LEAST_PARAMETERS = 0.5;

type Residuals = ReturnType<BaseFit["residuals"]>;

/** A pair's cells, as the residuals see them. */
interface Trial {
  gain: number;
  /** The prior precision that gains most. */
  weight: number;
  /** The shrunk effect of each cell. */
  effects: Float64Array;
}

/**
 * What a shrunk effect in each cell would add to the marginal log-likelihood. With r and e a cell's score and
 * information, that is the largest, over k, of the sum of (r^2 / dispersion / (e + k) - ln(1 + e / k)) / 2.
 */
function trialOf({ sides }: Pair, { score, weight, dispersion }: Residuals, rowOf?: Int32Array): Trial {
  const [first, second] = sides.map(({ variable }) => variable.codes);
  const across = sides[1].variable.labels.length;
  const [scores, weights] = [0, 1].map(() => new Float64Array(cellCount(sides)));
  for (let row = 0; row < score.length; row++) {
    const own = rowOf ? rowOf[row] : row;
    const cell = first[own] * across + second[own];
    scores[cell] += score[row];
    weights[cell] += weight[row];
  }
  let best = { gain: 0, weight: MOST_WEIGHT };
  for (let precision = 1; precision < 1e5; precision *= 1.5) {
    const k = precision * dispersion;
    const gain =
      scores.reduce(
        (total, r, cell) => total + (r * r) / dispersion / (weights[cell] + k) - Math.log1p(weights[cell] / k),
        0,
      ) / 2;
    if (gain > best.gain) best = { gain, weight: precision };
  }
  return { ...best, effects: scores.map((r, cell) => r / (weights[cell] + best.weight * dispersion)) };
}

/** Takes a pair's effects off the scores, to first order, so that it does not show again in another pair. */
function takeOff({ sides }: Pair, { effects }: Trial, { score, weight }: Residuals, rowOf?: Int32Array): void {
  const [first, second] = sides.map(({ variable }) => variable.codes);
  const across = sides[1].variable.labels.length;
  for (let row = 0; row < score.length; row++) {
    const own = rowOf ? rowOf[row] : row;
    score[row] -= weight[row] * effects[first[own] * across + second[own]];
  }
}

/**
 * Adds the pairs that the residuals ask for, best first, and gives those that stay. The more pairs are tried, the more
 * one must gain, so that data without any interaction seldom show one. `rowOf` is as in `RegressionRows`.
 */
export function searchInteractions<Result extends BaseFit, Candidate extends Pair>(
  terms: readonly Term[],
  pairs: readonly Candidate[],
  fitTerms: FitTerms<Result>,
  mostColumns: number,
  rowOf?: Int32Array,
): { result: Result; found: Candidate[] } {
  const leastGain = Math.max(2, 1 + 0.6 * Math.log(pairs.length));
  const found = new Map<Candidate, Term>();
  let result = fitTerms(terms);
  let room = Math.min(MOST_CELLS, mostColumns - result.regression.design.denseWidth);

  /** A strong interaction leaves more behind than first order removes, so a much weaker pair waits for a refit. */
  const addPairs = (residuals: Residuals): { isDone: boolean } => {
    let open = pairs.filter((pair) => !found.has(pair));
    for (let strongest = 0; found.size < MOST_PAIRS;) {
      reportProgress(`Searching for interactions: ${found.size} found`);
      const trials = open
        .filter(({ sides }) => cellCount(sides) <= room)
        .map((pair) => ({ pair, ...trialOf(pair, residuals, rowOf) }))
        .filter(({ gain }) => gain > leastGain)
        .sort((left, right) => right.gain - left.gain);
      if (trials.length === 0) break;
      const [{ pair, gain, weight }] = trials;
      strongest ||= gain;
      if (gain < strongest / WEAKER) return { isDone: false };
      found.set(pair, pair.term(weight));
      takeOff(pair, trials[0], residuals, rowOf);
      [open, room] = [trials.slice(1).map((trial) => trial.pair), room - cellCount(pair.sides)];
    }
    return { isDone: true };
  };
  while (!addPairs(result.residuals()).isDone) result = fitTerms([...terms, ...found.values()], result, ROUGH_ROUNDS);
  for (let isRough = found.size > 0; isRough;) {
    result = fitTerms([...terms, ...found.values()], result);
    const { regression, fit } = result;
    const weak = [...found].filter(([, term]) => parametersOfTerm(regression, fit, term) < LEAST_PARAMETERS);
    for (const [pair] of weak) found.delete(pair);
    isRough = weak.length > 0;
  }
  return { result, found: [...found.keys()] };
}
