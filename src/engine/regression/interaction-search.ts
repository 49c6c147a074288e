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
const PAIRS_A_STAGE = 3;
const ROUNDS_A_STAGE = 3;
/** The cells of one pair, and of all that are found: the table must stay readable. */
export const MOST_CELLS_TO_SEARCH = 400;
const MOST_CELLS = 1_500;
/** A pair that the fit shrinks below so many effective parameters is dropped again. */
const LEAST_PARAMETERS = 0.5;

/**
 * What a shrunk effect in each cell would add to the marginal log-likelihood. With r and e a cell's score and
 * information, that is the largest, over k, of the sum of (r^2 / dispersion / (e + k) - ln(1 + e / k)) / 2.
 */
function gainOf(
  { sides }: Pair,
  { score, weight, dispersion }: ReturnType<BaseFit["residuals"]>,
  rowOf?: Int32Array,
): { gain: number; weight: number } {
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
  return best;
}

/**
 * Adds the pairs that the residuals ask for, a few at a time, and gives those that stay. The more pairs are tried, the
 * more one must gain, so that data without any interaction seldom show one. `rowOf` is as in `RegressionRows`.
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
  let open = pairs;
  let result = fitTerms(terms);
  let isRough = false;
  let room = Math.min(MOST_CELLS, mostColumns - result.regression.design.denseWidth);
  for (;;) {
    reportProgress(`Searching for interactions: ${found.size} found`);
    const residuals = result.residuals();
    const ranked = open
      .map((pair) => ({ pair, ...gainOf(pair, residuals, rowOf) }))
      .filter(({ gain }) => gain > leastGain)
      .sort((left, right) => right.gain - left.gain);
    let added = 0;
    for (const { pair, gain, weight } of ranked) {
      // A strong interaction leaks into the residuals of others, so a much weaker pair waits for the next stage.
      if (added === PAIRS_A_STAGE || found.size === MOST_PAIRS || (added > 0 && gain < ranked[0].gain / 10)) break;
      if (cellCount(pair.sides) > room) continue;
      found.set(pair, pair.term(weight));
      [room, added] = [room - cellCount(pair.sides), added + 1];
    }
    if (added === 0) break;
    open = open.filter((pair) => !found.has(pair));
    [result, isRough] = [fitTerms([...terms, ...found.values()], result, ROUNDS_A_STAGE), true];
  }
  while (isRough) {
    result = fitTerms([...terms, ...found.values()], result);
    const { regression, fit } = result;
    const weak = [...found].filter(([, term]) => parametersOfTerm(regression, fit, term) < LEAST_PARAMETERS);
    for (const [pair] of weak) found.delete(pair);
    isRough = weak.length > 0;
  }
  return { result, found: [...found.keys()] };
}
