import type { StateCurve } from "../counts/unit-likelihood.js";
import type { Units } from "../counts/units.js";
import type { Shape } from "./structure.js";

/** The relativities by level, in a form whose parameter hardly moves the intercept. */
export interface LevelCurve extends StateCurve {
  /** The paper's delta at the curve's parameter, and its derivative. */
  delta: (parameter: number) => { value: number; slope: number };
  /** The curve's value at the best level, which the paper counts in the intercept, and its derivative. */
  bestLevel: (parameter: number) => { value: number; slope: number };
  /** From here on the parameter stands for an infinite delta. */
  endless: number;
}

/** Stands for an infinite delta, at which the best level pays nothing. */
const LARGEST_WEIGHT = 1 - 1e-9;

/**
 * With c the mean of (level - 1), the linear form is 1 + w ((level - 1) / c - 1) for w from 0 to 1, so that
 * delta = w / ((1 - w) c). The log-linear form is exp(delta (level - 1 - c)). Both keep the mean premium as their
 * parameter moves, and one structure's fit is then a good start for the next.
 */
export function levelCurve(shape: Shape, levels: number, centre: number, varies: boolean): LevelCurve {
  const mean = centre || 1;
  const at = (parameter: number): ReturnType<StateCurve["at"]> => {
    const [value, slope, bend] = [0, 1, 2].map(() => new Float64Array(levels));
    for (let state = 0; state < levels; state++) {
      const distance = shape === "linear" ? state / mean - 1 : state - mean;
      value[state] = shape === "linear" ? Math.log1p(parameter * distance) : parameter * distance;
      slope[state] = shape === "linear" ? distance / (1 + parameter * distance) : distance;
      bend[state] = shape === "linear" ? -(slope[state] ** 2) : 0;
    }
    return { value, slope, bend };
  };
  const upper = shape === "linear" ? LARGEST_WEIGHT : Math.min(20, 300 / levels);
  return {
    states: levels,
    upper: varies ? upper : 0,
    endless: shape === "linear" ? 1 - 1e-6 : Math.min(upper, 12),
    at,
    delta: (w) =>
      shape === "linear" ? { value: w / ((1 - w) * mean), slope: 1 / ((1 - w) ** 2 * mean) } : { value: w, slope: 1 },
    bestLevel: (parameter) => ({ value: at(parameter).value[0], slope: at(parameter).slope[0] }),
  };
}

/**
 * The linear curve with u = -ln(1 - w) for its parameter. Where a rating column nearly marks the best level, its
 * coefficient grows as u does: that ridge is straight in u, and so curved in w that Newton's method only creeps along it.
 */
export function stretched(curve: LevelCurve): LevelCurve {
  const scalar =
    (of: LevelCurve["delta"]): LevelCurve["delta"] =>
    (u) => {
      const { value, slope } = of(-Math.expm1(-u));
      return { value, slope: slope * Math.exp(-u) };
    };
  return {
    states: curve.states,
    upper: -Math.log1p(-curve.upper),
    endless: -Math.log1p(-curve.endless),
    delta: scalar(curve.delta),
    bestLevel: scalar(curve.bestLevel),
    at: (u) => {
      const { value, slope, bend } = curve.at(-Math.expm1(-u));
      const rate = Math.exp(-u);
      return {
        value,
        slope: slope.map((first) => first * rate),
        bend: bend.map((second, state) => (second * rate - slope[state]) * rate),
      };
    },
  };
}

/** The curve for units whose states are levels. If they all share one level, delta cannot be seen, and is held at 0. */
export function curveForUnits(shape: Shape, levels: number, { size, state, exposure }: Units): LevelCurve {
  let total = 0;
  let moment = 0;
  let varies = false;
  for (let unit = 0; unit < size; unit++) {
    total += exposure[unit];
    moment += exposure[unit] * state[unit];
    varies ||= state[unit] !== state[0];
  }
  return levelCurve(shape, levels, moment / total, varies);
}

/** The paper's delta at a curve's parameter, its derivative, and the bound that it is on, if any. */
export function deltaAt(
  curve: LevelCurve,
  parameter: number,
): { value: number; slope: number; bound?: "lower" | "upper" } {
  return {
    ...curve.delta(parameter),
    bound: parameter === 0 ? "lower" : parameter >= curve.endless ? "upper" : undefined,
  };
}
