import type { Contrast, Penalty } from "./penalty.js";

/** A term's penalties. Their weights are prior precisions, and together they bound every level. */
export interface Smoother {
  /** With the weights from which the search starts. */
  penalties: Penalty[];
  /** Contrasts that may not be negative, for a term that is held to one direction. */
  rises?: readonly Contrast[];
  /** Contrasts that are held at 0. */
  zeros?: readonly Contrast[];
  /** The term is made flat unless it adds this much to the marginal log-likelihood. */
  leastGain?: number;
  /** True if the weights stay as they are. */
  isHeld?: boolean;
}

/** Where the penalties of a design's smoothers stand. */
export interface Smoothing {
  /** By smoother, then by penalty. */
  weights: readonly (readonly number[])[];
  /** By smoother: those of its `rises` that are held at 0. */
  ties: readonly (readonly Contrast[])[];
  /** What a likelihood that was written for a dispersion of 1 is divided by. The penalties are multiplied instead. */
  dispersion: number;
}

/** A weight lies within these. The lower one allows effects of about e^10, and the upper one none that shows. */
export const [LEAST_WEIGHT, MOST_WEIGHT] = [1e-2, 1e10];

export function startingSmoothing(smoothers: readonly Smoother[]): Smoothing | undefined {
  if (smoothers.length === 0) return undefined;
  return {
    weights: smoothers.map(({ penalties }) => penalties.map(({ weight }) => weight)),
    ties: smoothers.map(() => []),
    dispersion: 1,
  };
}

/** It holds a contrast to 0 within a small part of any standard error, and keeps the matrix well conditioned. */
const ZERO_WEIGHT = 1e7;

/** One smoother's prior. What is held at 0 comes last. */
export function priorOf(smoothers: readonly Smoother[], { weights, ties }: Smoothing, index: number): Penalty[] {
  const own = smoothers[index].penalties.map(({ contrasts }, penalty) => ({
    weight: weights[index][penalty],
    contrasts,
  }));
  const held = [
    { weight: MOST_WEIGHT, contrasts: ties[index] },
    { weight: ZERO_WEIGHT, contrasts: smoothers[index].zeros ?? [] },
  ];
  return [...own, ...held.filter(({ contrasts }) => contrasts.length > 0)];
}

export function penaltiesOf(smoothers: readonly Smoother[], smoothing: Smoothing): Penalty[] {
  return smoothers
    .flatMap((_, index) => priorOf(smoothers, smoothing, index))
    .map(({ weight, contrasts }) => ({ weight: weight * smoothing.dispersion, contrasts }));
}

/** A smoother over a term's levels, as one over the design's columns. Levels without a column drop out. */
export function inColumns({ penalties, rises, zeros, ...rest }: Smoother, columnOf: Int32Array): Smoother {
  const placed = (contrasts: readonly Contrast[]): Contrast[] =>
    contrasts
      .map((contrast) =>
        contrast.flatMap(([level, slope]): Contrast => (columnOf[level] < 0 ? [] : [[columnOf[level], slope]])),
      )
      .filter(({ length }) => length > 0);
  return {
    penalties: penalties.map(({ weight, contrasts }) => ({ weight, contrasts: placed(contrasts) })),
    rises: rises && placed(rises),
    zeros: zeros && placed(zeros),
    ...rest,
  };
}
