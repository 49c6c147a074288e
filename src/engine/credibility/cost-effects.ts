import { dot, sum } from "../numerics/linear-algebra.js";
import { maximise, type Maximum, type Objective, requireConverged } from "../numerics/maximise.js";
import { type CostLikelihood, gammaLikelihood, lognormalLikelihood } from "./cost-likelihoods.js";
import { byCell, byHolder, type CostRegression, type CostSample, residualsAt } from "./cost-regression.js";

/** A gamma of this shape is a constant for every purpose, and beyond it the likelihood is lost in rounding. */
const LARGEST_SHAPE = 1e5;
/** `within` stays above this share of a log cost's variance. */
const LEAST_WITHIN_SHARE = 1e-6;
/** A policyholder's effect must add this much to the log-likelihood to count as found. */
const LEAST_GAIN = 1e-6;

/** Subtracts (X'u)(X'u)' for each policyholder, u being the links of its costs. Only the columns met are touched. */
function subtractLinks(sample: CostSample, links: Float64Array, information: Float64Array, stride: number): void {
  const { starts, regression } = sample;
  const { design, cellOf } = regression;
  const [columns, values] = [new Int32Array(design.width), new Float64Array(design.width)];
  const totals = new Float64Array(design.width);
  const lastHolder = new Int32Array(design.width).fill(-1);
  const met = new Int32Array(design.width);
  for (let holder = 0; holder + 1 < starts.length; holder++) {
    let count = 0;
    for (let cost = starts[holder]; cost < starts[holder + 1]; cost++) {
      for (let entry = design.entriesOf(cellOf[cost], columns, values) - 1; entry >= 0; entry--) {
        const column = columns[entry];
        if (lastHolder[column] !== holder) {
          lastHolder[column] = holder;
          totals[column] = 0;
          met[count++] = column;
        }
        totals[column] += links[cost] * values[entry];
      }
    }
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) {
        if (met[i] <= met[j]) information[met[i] * stride + met[j]] -= totals[met[i]] * totals[met[j]];
      }
    }
  }
}

/** The log-likelihood of the costs. A point is the tariff's coefficients, then the family's two parameters. */
function objectiveOf(sample: CostSample, likelihood: CostLikelihood): Objective {
  const { design } = sample.regression;
  const [width, size] = [design.width, design.width + 2];
  const logJacobian = sum(sample.logCosts);
  return (point) => {
    const parts = likelihood(sample.starts, residualsAt(sample, point), point[width], point[width + 1]);
    const gradient = design.transposeTimes(byCell(sample, parts.scores), new Float64Array(size));
    gradient.set(parts.gradient, width);
    const information = design.crossProduct(byCell(sample, parts.weights), size);
    subtractLinks(sample, parts.links, information, size);
    parts.crossed.forEach((crossed, parameter) =>
      design
        .transposeTimes(byCell(sample, crossed))
        .forEach((entry, row) => (information[row * size + width + parameter] = entry)),
    );
    information.set(parts.information.slice(0, 2), width * size + width);
    information[size * size - 1] = parts.information[2];
    return { value: parts.value - logJacobian, gradient, information };
  };
}

/** Maximises from each start of the two parameters. Gives nothing if the a priori fit is as good. */
function bestFit(
  sample: CostSample,
  prior: CostRegression,
  likelihood: CostLikelihood,
  starts: readonly number[][],
  bounds: { lower: number[]; upper: number[]; longestStep: number },
): Maximum | undefined {
  const coefficients = Array.from(prior.maximum.point);
  const limits = {
    lower: [...coefficients.map(() => -Infinity), ...bounds.lower],
    upper: [...coefficients.map(() => Infinity), ...bounds.upper],
    longestStep: [...coefficients.map(() => 2), bounds.longestStep, bounds.longestStep],
  };
  const objective = objectiveOf(sample, likelihood);
  const best = starts
    .map((start) => maximise(objective, [...coefficients, ...start], limits))
    .reduce((first, second) => (second.value > first.value + LEAST_GAIN ? second : first));
  return best.value <= prior.logLikelihood + LEAST_GAIN ? undefined : requireConverged(best, "The cost model");
}

/** Section 2.6.1: the mean squared cost residual of a policyholder, over 1 / d. Above 1, an effect exists. */
export function gammaOverdispersion(sample: CostSample, prior: CostRegression): number {
  const residuals = byHolder(sample, prior.residuals.map(Math.expm1));
  return (prior.parameter * dot(residuals, residuals)) / sample.logCosts.length;
}

/** The GB2 model. The last two coordinates are ln d and ln delta. */
export function fitGammaEffect(sample: CostSample, prior: CostRegression): Maximum | undefined {
  const shape = prior.parameter;
  const start = [Math.log(1.5 * shape), Math.log(2 + 3 * shape)];
  const upper = [1, 1].fill(Math.log(LARGEST_SHAPE * Math.max(shape, 1)));
  return bestFit(sample, prior, gammaLikelihood, [start], { lower: [-Infinity, -Infinity], upper, longestStep: 1.5 });
}

/** What pairs of one policyholder's log costs show (section 2.7.1). */
export interface CostPairs {
  /** Ordered pairs of different claims. */
  count: number;
  /** The sum of the products of their residuals. */
  products: number;
  /** Standard normal if there is no effect. NaN without pairs. */
  scoreTest: number;
}

export function costPairs(sample: CostSample, { residuals, parameter: variance }: CostRegression): CostPairs {
  const totals = byHolder(sample, residuals);
  const sizes = totals.map((_, holder) => sample.starts[holder + 1] - sample.starts[holder]);
  const count = dot(sizes, sizes) - residuals.length;
  const products = count > 0 ? dot(totals, totals) - dot(residuals, residuals) : 0;
  return { count, products, scoreTest: products / (variance * Math.sqrt(2 * count)) };
}

/** The log-normal model. The last two coordinates are `within` and `between`, which only pairs of costs tell apart. */
export function fitLognormalEffect(sample: CostSample, prior: CostRegression): Maximum | undefined {
  if (costPairs(sample, prior).count === 0) return undefined;
  const variance = prior.parameter;
  // With very unequal numbers of claims the likelihood can have a peak at 0 and another inside.
  const starts = [0.1, 0.6].map((share) => [(1 - share) * variance, share * variance]);
  const bounds = { lower: [LEAST_WITHIN_SHARE * variance, 0], upper: [Infinity, Infinity], longestStep: variance / 4 };
  return bestFit(sample, prior, lognormalLikelihood, starts, bounds);
}

/**
 * Section 3.2: policyholders with two costs, by the signs of the first and second residual (--, -+, +-, ++).
 * Two costs of one period have no order, so that unlike signs count half each way.
 */
export function residualSigns({ starts }: CostSample, residuals: Float64Array, periods: Int32Array): number[] {
  const counts = [0, 0, 0, 0];
  for (let holder = 0; holder + 1 < starts.length; holder++) {
    const first = starts[holder];
    if (starts[holder + 1] !== first + 2) continue;
    const [earlier, later] = [Number(residuals[first] > 0), Number(residuals[first + 1] > 0)];
    counts[2 * earlier + later] += 0.5;
    counts[periods[first] === periods[first + 1] ? 2 * later + earlier : 2 * earlier + later] += 0.5;
  }
  return counts;
}
