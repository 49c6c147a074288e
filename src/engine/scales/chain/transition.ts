import { reportProgress } from "../../progress.js";
import { averageOverRisk } from "../risk/average.js";
import type { Risk } from "../risk/risk.js";
import type { Scale } from "../scale.js";
import { type Moves, movesOf } from "./moves.js";

/** The matrix for one frequency, row-major. */
function transitionMatrix({ levels, from, to, logChance }: Moves): Float64Array {
  const matrix = new Float64Array(levels * levels);
  logChance.forEach((chance, move) => (matrix[from[move] * levels + to[move]] += Math.exp(chance)));
  return matrix;
}

/** Skips chances too small to count, which in a long scale are nearly all of them. */
function matrixProduct(left: Float64Array, right: Float64Array, size: number): Float64Array {
  const result = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let via = 0; via < size; via++) {
      const chance = left[row * size + via];
      if (chance < 1e-40) continue;
      for (let column = 0; column < size; column++) result[row * size + column] += chance * right[via * size + column];
    }
  }
  return result;
}

function power(matrix: Float64Array, size: number, exponent: number): Float64Array {
  if (exponent === 0) return matrix.map((_, cell) => (cell % (size + 1) === 0 ? 1 : 0));
  if (exponent === 1) return matrix;
  const half = power(matrix, size, exponent >> 1);
  const even = matrixProduct(half, half, size);
  return exponent % 2 ? matrixProduct(matrix, even, size) : even;
}

/** The mixture of the powers (Denuit and Dhaene, section 3.2), since a policyholder keeps one frequency for life. */
export function mixedTransition(scale: Scale, risk: Risk, years: number): number[][] {
  const size = scale.labels.length;
  const movesAt = movesOf(scale);
  const powerAt = (logFrequency: number): Float64Array => power(transitionMatrix(movesAt(logFrequency)), size, years);
  // Three rows choose the quadrature's nodes for all. The small constant spares it chances too small to count.
  const probeCells = [0, size >> 1, size - 1].flatMap((row) => scale.labels.map((_, column) => row * size + column));
  const { nodes } = averageOverRisk(risk, (logFrequency) => {
    const matrix = powerAt(logFrequency);
    return Float64Array.from(probeCells, (cell) => Math.log(matrix[cell] + 1e-6));
  });
  const weighty = nodes.filter(({ logWeight }) => logWeight > -70);
  const mixture = new Float64Array(size * size);
  let total = 0;
  weighty.forEach(({ logFrequency, logWeight }, index) => {
    reportProgress("Mixing transition matrices", index / weighty.length);
    const weight = Math.exp(logWeight);
    const matrix = powerAt(logFrequency);
    for (let cell = 0; cell < matrix.length; cell++) mixture[cell] += weight * matrix[cell];
    total += weight;
  });
  return scale.labels.map((_, row) => Array.from(mixture.subarray(row * size, (row + 1) * size), (sum) => sum / total));
}
