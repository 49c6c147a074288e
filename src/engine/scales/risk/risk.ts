import { dot, sum } from "../../numerics/linear-algebra.js";

/** Values with weights. */
export interface Points {
  values: readonly number[];
  weights: readonly number[];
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
