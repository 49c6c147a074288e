import { dot, sum } from "../../numerics/linear-algebra.js";

/** Values with weights. */
export interface Points {
  values: readonly number[];
  weights: readonly number[];
}

/** A priori frequencies, each with the variance of its relative risk. */
export interface GammaClasses extends Points {
  variances: readonly number[];
}

/**
 * How claim frequency is spread over policyholders. Weights are above 0 and add up to 1.
 * - `points`: each has one of the frequencies. The insurer cannot tell which, and charges all of them the mean.
 * - `gamma`: the frequencies are a priori classes, which the tariff prices. Each policyholder's own frequency is the
 *   class's times a gamma relative risk of mean 1.
 */
export interface Risk {
  kind: "points" | "gamma";
  frequencies: readonly number[];
  weights: readonly number[];
  /** The variance of the relative risk. */
  relativeVariance: number;
  /** Each class's own, where they differ. `relativeVariance` is then their mean, and a frequency may stand twice. */
  variances?: readonly number[];
  mean: number;
}

/** Ascending, with equal values merged and weights of 0 left out. */
export function merged({ values, weights }: Points): Points {
  const totals = new Map<number, number>();
  values.forEach((value, index) => weights[index] > 0 && totals.set(value, (totals.get(value) ?? 0) + weights[index]));
  const distinct = Array.from(Float64Array.from(totals.keys()).sort());
  return { values: distinct, weights: distinct.map((value) => totals.get(value)!) };
}

export function gammaRisk(classes: Points, relativeVariance: number): Risk {
  const { values: frequencies, weights: amounts } = merged(classes);
  const total = sum(amounts);
  const weights = amounts.map((amount) => amount / total);
  const mean = dot(frequencies, weights);
  return { kind: "gamma", frequencies, weights, relativeVariance: mean > 0 ? relativeVariance : 0, mean };
}

/** Ascending by frequency and then by variance, with equal classes merged and weights of 0 left out. */
export function mergedClasses({ values, weights, variances }: GammaClasses): GammaClasses {
  const byVariance = new Map<number, { values: number[]; weights: number[] }>();
  variances.forEach((variance, index) => {
    if (!byVariance.has(variance)) byVariance.set(variance, { values: [], weights: [] });
    byVariance.get(variance)!.values.push(values[index]);
    byVariance.get(variance)!.weights.push(weights[index]);
  });
  const rows = [...byVariance]
    .flatMap(([variance, points]) => {
      const own = merged(points);
      return own.values.map((value, index) => ({ value, weight: own.weights[index], variance }));
    })
    .sort((left, right) => left.value - right.value || left.variance - right.variance);
  return {
    values: rows.map(({ value }) => value),
    weights: rows.map(({ weight }) => weight),
    variances: rows.map(({ variance }) => variance),
  };
}

/** A gamma risk with a variance for each class. If all have the same, it is `gammaRisk`'s. */
export function classGammaRisk(classes: GammaClasses): Risk {
  const { values: frequencies, weights: amounts, variances } = mergedClasses(classes);
  const common = gammaRisk(classes, variances[0]);
  if (common.mean === 0 || variances.every((variance) => variance === variances[0])) return common;
  const total = sum(amounts);
  const weights = amounts.map((amount) => amount / total);
  return { ...common, frequencies, weights, variances, relativeVariance: dot(variances, weights) };
}

/** The variance of the gamma within each class; 0 for a risk of points. */
export function classVariances({ kind, frequencies, variances, relativeVariance }: Risk): readonly number[] {
  return variances ?? frequencies.map(() => (kind === "gamma" ? relativeVariance : 0));
}

export function pointsRisk(points: Points): Risk {
  const risk = gammaRisk(points, 0);
  const squares = risk.frequencies.map((frequency) => (frequency / risk.mean - 1) ** 2);
  return { ...risk, kind: "points", relativeVariance: squares.length > 1 ? dot(squares, risk.weights) : 0 };
}

export function poissonRisk(frequency: number): Risk {
  return pointsRisk({ values: [frequency], weights: [1] });
}

export function scaledRisk(risk: Risk, factor: number): Risk {
  return { ...risk, frequencies: risk.frequencies.map((frequency) => frequency * factor), mean: risk.mean * factor };
}
