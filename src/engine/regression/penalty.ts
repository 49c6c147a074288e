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
  for (const [column, slope] of contrast) total += slope * coefficients[column];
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
      for (const [column, slope] of contrast) gradient[column] -= pull * slope;
    }
  }
}

/** Visits the parts of S's upper triangle. An entry may come in several parts. */
export function forEachEntry(
  penalties: readonly Penalty[],
  add: (row: number, column: number, value: number) => void,
): void {
  for (const { weight, contrasts } of penalties) {
    for (const contrast of contrasts)
      for (const [row, left] of contrast)
        for (const [column, right] of contrast) if (row <= column) add(row, column, weight * left * right);
  }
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
