import { Cholesky } from "../numerics/cholesky.js";
import { dot } from "../numerics/linear-algebra.js";
import type { Fit } from "./fit.js";
import { addPenalties, type Contrast, contrastAt, type Penalty } from "./penalty.js";

/** What the data and a prior say of one term's coefficients, with all the others free to follow. */
export interface TermPosterior {
  variance: (contrast: Contrast) => number;
  valueOf: (contrast: Contrast) => number;
}

export const columnsOf = (penalties: readonly Penalty[]): number[] =>
  [
    ...new Set(
      penalties.flatMap(({ contrasts }) => contrasts.flatMap((contrast) => contrast.map(([column]) => column))),
    ),
  ].sort((left, right) => left - right);

/** A penalised term's columns are neighbours. This moves its penalties to columns from 0 on. */
export function shifted(penalties: readonly Penalty[], first: number): Penalty[] {
  return penalties.map(({ weight, contrasts }) => ({
    weight,
    contrasts: contrasts.map((contrast) => contrast.map(([column, slope]) => [column - first, slope])),
  }));
}

/** `matrix`, or 0, plus S. */
export function factorWith(penalties: readonly Penalty[], size: number, matrix?: Float64Array): Cholesky | undefined {
  return Cholesky.of(addPenalties(penalties, matrix?.slice() ?? new Float64Array(size * size), size), size, 0);
}

/** The posterior after a change in the penalties, over columns from 0 on. Nothing where rounding has spoilt it. */
export type Reweighing = (change: readonly Penalty[]) => TermPosterior | undefined;

/**
 * With V and b the term's covariance and estimates, a change D in its penalties gives the covariance (V^-1 + D)^-1, and
 * that times V^-1 b for the estimates. This holds as far as the likelihood is quadratic, and needs no pass over the data.
 */
export function denseReweighing(fit: Fit, columns: readonly number[]): Reweighing {
  const size = columns.length;
  const covariance = fit.workingCovariance(columns);
  const factor = covariance && Cholesky.of(covariance, size, 0);
  if (!factor) return () => undefined;
  const precision = factor.inverseBlock([...columns.keys()]);
  const pull = factor.solve(columns.map((column) => fit.coefficients[column]));
  return (change) => {
    const changed = factorWith(change, size, precision);
    const estimates = changed?.solve(pull);
    return (
      changed && {
        variance: (contrast) => changed.inverseForm(contrast),
        valueOf: (contrast) => contrastAt(contrast, estimates!),
      }
    );
  };
}

/** The same for a large factor, whose one penalty is on each level by itself, with V taken as diagonal. */
export function diagonalReweighing(fit: Fit, columns: readonly number[]): Reweighing {
  const precision = columns.map((column) => 1 / fit.workingVariance([[column, 1]]));
  return ([{ weight }]) => ({
    variance: ([[level]]) => 1 / (precision[level] + weight),
    valueOf: ([[level]]) => (fit.coefficients[columns[level]] * precision[level]) / (precision[level] + weight),
  });
}

/** What a term adds to the marginal log-likelihood, by the ratio of its prior and posterior densities at 0. */
export function gainOverFlat(fit: Fit, columns: readonly number[], prior: readonly Penalty[]): number {
  const covariance = fit.workingCovariance(columns);
  const [posterior, precision] = [
    covariance && Cholesky.of(covariance, columns.length, 0),
    factorWith(prior, columns.length),
  ];
  if (!posterior || !precision) return NaN;
  const estimates = columns.map((column) => fit.coefficients[column]);
  return (dot(estimates, posterior.solve(estimates)) + posterior.logDeterminant() + precision.logDeterminant()) / 2;
}
