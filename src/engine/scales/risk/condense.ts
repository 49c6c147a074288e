import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { dot, sum } from "../../numerics/linear-algebra.js";
import { merged, type Points } from "./risk.js";

export const MOST_CLASSES = 48;
/** Pooling the log frequencies within so fine a bin changes a relativity by about 1e-9. */
const BINS = 2 ** 16;

/**
 * The Gauss rule of distinct weighted points: `size` points with the same first 2 x size moments. The Jacobi matrix takes
 * in one point at a time, by Gragg and Harrod's rotations, which stay stable where Stieltjes's recurrence does not.
 */
export function gaussRule({ values, weights }: Points, size: number): Points {
  if (values.length <= size) return { values, weights };
  const diagonal = Float64Array.from(values.slice(0, size));
  // The total weight, then the squares of the entries beside the diagonal.
  const squares = new Float64Array(size);
  squares[0] = weights[0];
  for (let point = 1; point < values.length; point++) {
    let [carried, cosine, sine, correction] = [weights[point], 1, 0, 0];
    for (let row = 0; row <= point && row < size; row++) {
      const square = squares[row];
      const length = square + carried;
      const earlierSine = sine;
      squares[row] = cosine * length;
      cosine = length > 0 ? square / length : 1;
      sine = length > 0 ? carried / length : 0;
      const updated = sine * (diagonal[row] - values[point]) - cosine * correction;
      diagonal[row] -= updated - correction;
      correction = updated;
      carried = sine > 0 ? updated ** 2 / sine : earlierSine * square;
    }
  }
  // Golub and Welsch: the eigenvalues are the points, and the eigenvectors' first entries give the weights.
  const jacobi = Matrix.diag(Array.from(diagonal));
  for (let row = 1; row < size; row++) {
    jacobi.set(row, row - 1, Math.sqrt(squares[row])).set(row - 1, row, Math.sqrt(squares[row]));
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi, { assumeSymmetric: true });
  return { values: realEigenvalues, weights: eigenvectorMatrix.getRow(0).map((entry) => squares[0] * entry ** 2) };
}

function hasFewValues({ values, weights }: Points, most: number): boolean {
  const seen = new Set<number>();
  return values.every((value, index) => weights[index] === 0 || seen.add(value).size <= most);
}

/** The logs of the positive values, each fine bin as one point at its mean. */
function binnedLogs({ values, weights }: Points): Points {
  const counts = (index: number): boolean => values[index] > 0 && weights[index] > 0;
  let [lowest, highest] = [Infinity, 0];
  for (let index = 0; index < values.length; index++) {
    if (!counts(index)) continue;
    lowest = Math.min(lowest, values[index]);
    highest = Math.max(highest, values[index]);
  }
  const start = Math.log(lowest);
  const width = Math.max((Math.log(highest) - start) / (BINS - 1), 1e-9);
  const [masses, moments] = [new Float64Array(BINS), new Float64Array(BINS)];
  for (let index = 0; index < values.length; index++) {
    if (!counts(index)) continue;
    const log = Math.log(values[index]);
    const bin = Math.round((log - start) / width);
    masses[bin] += weights[index];
    moments[bin] += weights[index] * log;
  }
  const used = [...masses.keys()].filter((bin) => masses[bin] > 0);
  return { values: used.map((bin) => moments[bin] / masses[bin]), weights: used.map((bin) => masses[bin]) };
}

/**
 * A few dozen classes that stand for any number of a priori frequencies. A level's share is smooth in the log frequency,
 * so the Gauss rule of those logs averages it almost exactly. The mean is kept, and frequency 0 stays a class.
 */
export function condenseFrequencies(classes: Points, most = MOST_CLASSES): Points {
  if (hasFewValues(classes, most)) return merged(classes);
  const zeroWeight = sum(classes.weights.filter((_, index) => classes.values[index] === 0));
  const { values: logs, weights } = gaussRule(binnedLogs(classes), most - Math.sign(zeroWeight));
  const frequencies = logs.map((log) => Math.exp(log));
  const correction = dot(classes.values, classes.weights) / dot(frequencies, weights);
  return merged({
    values: [0, ...frequencies.map((frequency) => frequency * correction)],
    weights: [zeroWeight, ...weights],
  });
}
