import { dot, sum } from "../../numerics/linear-algebra.js";
import { condenseFrequencies, MOST_CLASSES } from "./condense.js";
import { type GammaClasses, mergedClasses } from "./risk.js";

const MOST_STRATA = 16;
const FEWEST_CLASSES_A_STRATUM = 12;
/** Variances this near their power of the frequency, in logarithms, are taken to be on it. */
const ON_THE_LINE = 1e-6;

/** Some classes, with the least-squares line of their log variance on their log frequency. */
interface Stratum {
  classes: GammaClasses;
  varianceAt: (frequency: number) => number;
  /** The weighted sum of squares about the line. */
  misfit: number;
  /** The weighted geometric mean of the variances. */
  middle: number;
}

function among({ values, weights, variances }: GammaClasses, keeps: (index: number) => boolean): GammaClasses {
  const [keptValues, keptWeights, keptVariances] = [values, weights, variances].map((list) =>
    list.filter((_, index) => keeps(index)),
  );
  return { values: keptValues, weights: keptWeights, variances: keptVariances };
}

/** The variances are all above 0 or all 0, and so are the frequencies. */
function stratumOf(classes: GammaClasses): Stratum {
  const { values, weights, variances } = classes;
  if (variances.every((variance) => variance === variances[0]))
    return { classes, varianceAt: () => variances[0], misfit: 0, middle: variances[0] };
  const total = sum(weights);
  const logOf = (value: number): number => (value > 0 ? Math.log(value) : 0);
  const [xs, ys] = [values, variances].map((list) => list.map(logOf));
  const [meanX, meanY] = [xs, ys].map((logs) => dot(logs, weights) / total);
  const summed = (term: (x: number, y: number) => number): number =>
    weights.reduce((all, weight, index) => all + weight * term(xs[index] - meanX, ys[index] - meanY), 0);
  const spread = summed((x) => x * x);
  const slope = spread > 1e-20 * total ? summed((x, y) => x * y) / spread : 0;
  const [least, most] = [Math.min, Math.max].map((pick) => variances.reduce((one, other) => pick(one, other)));
  return {
    classes,
    varianceAt: (frequency) => Math.min(Math.max(Math.exp(meanY + slope * (logOf(frequency) - meanX)), least), most),
    misfit: summed((x, y) => (y - slope * x) ** 2),
    middle: Math.exp(meanY),
  };
}

/** The stratum that its line fits worst is halved by variance, until all fit or there are enough. */
function strataOf(classes: GammaClasses): Stratum[] {
  const isFilled = ({ values }: GammaClasses): boolean => values.length > 0;
  const kindOf = (index: number): number => 2 * Math.sign(classes.values[index]) + Math.sign(classes.variances[index]);
  const strata = [0, 1, 2, 3]
    .map((kind) => among(classes, (index) => kindOf(index) === kind))
    .filter(isFilled)
    .map(stratumOf);
  const negligible = ON_THE_LINE ** 2 * sum(classes.weights);
  while (strata.length < MOST_STRATA) {
    const worst = strata.reduce((one, other) => (other.misfit > one.misfit ? other : one));
    if (worst.misfit <= negligible) break;
    const isLow = (index: number): boolean => worst.classes.variances[index] <= worst.middle;
    const parts = [true, false].map((side) => among(worst.classes, (index) => isLow(index) === side));
    if (!parts.every(isFilled)) break;
    strata.splice(strata.indexOf(worst), 1, ...parts.map(stratumOf));
  }
  return strata;
}

function hasFewClasses({ values, variances }: GammaClasses): boolean {
  const seen = new Set<string>();
  return values.every((value, index) => seen.add(`${value} ${variances[index]}`).size <= MOST_CLASSES);
}

export interface CondensedClasses extends GammaClasses {
  /** The root mean square by which the log variances were moved. It is 0 where they go as a power of the frequency. */
  blur: number;
}

/**
 * Classes that stand for any number of frequencies, each with its variance, and a weight above 0. Within a stratum the
 * variance is a power of the frequency, so the Gauss rule of the frequencies serves. The mean variance is kept.
 */
export function condenseClasses(classes: GammaClasses): CondensedClasses {
  if (hasFewClasses(classes)) return { ...mergedClasses(classes), blur: 0 };
  const strata = strataOf(classes);
  const size = Math.max(Math.floor(MOST_CLASSES / strata.length), FEWEST_CLASSES_A_STRATUM);
  const parts = strata.map(({ classes: own, varianceAt, misfit }): GammaClasses => {
    const points = condenseFrequencies(own, size);
    const onLine = points.values.map(varianceAt);
    const correction = misfit > 0 ? dot(own.variances, own.weights) / dot(onLine, points.weights) : 1;
    return { ...points, variances: onLine.map((variance) => variance * correction) };
  });
  const blur = Math.sqrt(sum(strata.map(({ misfit }) => misfit)) / sum(classes.weights));
  return {
    values: parts.flatMap((part) => part.values),
    weights: parts.flatMap((part) => part.weights),
    variances: parts.flatMap((part) => part.variances),
    blur: blur > ON_THE_LINE ? blur : 0,
  };
}
