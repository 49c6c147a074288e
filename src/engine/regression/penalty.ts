import type { Entries } from "../numerics/cholesky.js";
import { sum } from "../numerics/linear-algebra.js";

/** A linear combination of a term's levels, or of a design's coefficients. */
export type Contrast = Entries;

/** The squares of some contrasts, times a weight. With D a row for each contrast, its matrix S is weight x D'D. */
export interface Penalty {
  weight: number;
  contrasts: readonly Contrast[];
}

export function contrastAt(contrast: Contrast, coefficients: ArrayLike<number>): number {
  let total = 0;
  for (let entry = 0; entry < contrast.length; entry++) total += contrast[entry][1] * coefficients[contrast[entry][0]];
  return total;
}

export function sumOver(contrasts: readonly Contrast[], figure: (contrast: Contrast) => number): number {
  return contrasts.reduce((total, contrast) => total + figure(contrast), 0);
}

/** b'Sb / 2, which is taken off the log-likelihood. */
export function penaltyValue(penalties: readonly Penalty[], coefficients: ArrayLike<number>): number {
  const squares = ({ weight, contrasts }: Penalty): number =>
    weight * sumOver(contrasts, (contrast) => contrastAt(contrast, coefficients) ** 2);
  return sum(penalties.map(squares)) / 2;
}

/** Takes Sb off a gradient. */
export function subtractPull(
  penalties: readonly Penalty[],
  coefficients: ArrayLike<number>,
  gradient: Float64Array,
): void {
  for (const { weight, contrasts } of penalties) {
    for (const contrast of contrasts) {
      const pull = weight * contrastAt(contrast, coefficients);
      for (let entry = 0; entry < contrast.length; entry++) gradient[contrast[entry][0]] -= pull * contrast[entry][1];
    }
  }
}

/** Adds S's upper triangle to a row-major matrix with `stride` columns. */
export function addPenalties(penalties: readonly Penalty[], matrix: Float64Array, stride: number): Float64Array {
  for (const { weight, contrasts } of penalties) {
    for (const contrast of contrasts) {
      for (let left = 0; left < contrast.length; left++) {
        const row = contrast[left][0];
        const multiple = weight * contrast[left][1];
        for (let right = 0; right < contrast.length; right++)
          if (row <= contrast[right][0]) matrix[row * stride + contrast[right][0]] += multiple * contrast[right][1];
      }
    }
  }
  return matrix;
}

/** Each level by itself. */
export function valuesOf(levels: readonly number[]): Contrast[] {
  return levels.map((level) => [[level, 1]]);
}

/** Each level less the one before it. */
export function stepsAlong(levels: readonly number[]): Contrast[] {
  return levels.slice(1).map((level, before) => [
    [levels[before], -1],
    [level, 1],
  ]);
}
