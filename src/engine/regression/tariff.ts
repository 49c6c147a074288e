import { sum } from "../numerics/linear-algebra.js";
import type { RatingColumns } from "../portfolio/portfolio.js";
import { NO_COLUMN } from "./factor-blocks.js";
import type { Fit } from "./fit.js";
import type { Theta } from "./likelihood.js";
import type { Regression } from "./regression.js";

/** "runaway" marks an estimate that the likelihood drives towards infinity, because some rows have no claims. */
export type TermStatus = "fitted" | "base" | "aliased" | "no claims" | "runaway";

/** One effect on the log scale. */
export interface Effect {
  status: TermStatus;
  /** Minus infinity for a level with no claims. */
  estimate: number;
  error?: number;
  exposure?: number;
  claims?: number;
}

export interface LevelEffect extends Effect {
  label: string;
  key: string;
}

export interface NumericEffect extends Effect {
  name: string;
  /** Of the column's values, weighted by exposure. */
  mean?: number;
  deviation?: number;
}

/** A multiplicative tariff, in the units of the user's columns. */
export interface Tariff {
  intercept: Effect;
  factors: { name: string; levels: LevelEffect[] }[];
  numerics: NumericEffect[];
}

/** On the design's scale a standard error this large means that the data do not bound the estimate. */
const RUNAWAY_ERROR = 300;

/** What a model adds to the design's intercept, with its derivative by the parameters that it depends on. */
export interface InterceptShift {
  value: number;
  slopes?: Theta;
}

export function tariffAt(
  { factors, numerics, cellExposure, cellClaims }: Regression,
  fit: Fit,
  shift: InterceptShift = { value: 0 },
): Tariff {
  const point = fit.coefficients;
  const effectOf = (column: number, scale: number): Effect => {
    if (column === NO_COLUMN) return { status: "aliased", estimate: 0 };
    const error = fit.standardError({ coefficients: [[column, 1]] });
    const runaway =
      error === undefined ? Math.abs(point[column]) > 15 : error > RUNAWAY_ERROR && Math.abs(point[column]) > 1;
    return { status: runaway ? "runaway" : "fitted", estimate: point[column] * scale, error: error && error * scale };
  };
  const centring = numerics
    .filter(({ column }) => column !== NO_COLUMN)
    .map(({ column, centre, scale }): [number, number] => [column, -centre * scale]);
  return {
    intercept: {
      status: "fitted",
      estimate: centring.reduce((total, [column, slope]) => total + slope * point[column], point[0] + shift.value),
      error: fit.standardError({ coefficients: [[0, 1], ...centring], theta: shift.slopes }),
      exposure: sum(factors[0]?.exposure ?? cellExposure),
      claims: sum(cellClaims),
    },
    factors: factors.map(({ name, labels, keys, base, columnOf, exposure, claims }) => ({
      name,
      levels: labels.flatMap((label, level): LevelEffect[] => {
        const known = { label, key: keys[level], exposure: exposure[level], claims: claims[level] };
        if (exposure[level] === 0) return [];
        if (level === base) return [{ ...known, status: "base", estimate: 0 }];
        if (claims[level] === 0) return [{ ...known, status: "no claims", estimate: -Infinity }];
        return [{ ...known, ...effectOf(columnOf[level], 1) }];
      }),
    })),
    numerics: numerics.map(({ name, column, centre, scale }) => ({
      name,
      mean: centre,
      deviation: scale && 1 / scale,
      ...effectOf(column, scale),
    })),
  };
}

/**
 * A tariff's rate for each row. `columns` holds the tariff's terms in the tariff's order. A level that the tariff
 * cannot price takes its factor's stand-in, a log relativity; without one, the row's rate is NaN.
 */
export function tariffRates(
  tariff: Tariff,
  columns: RatingColumns,
  standIns: readonly (number | undefined)[] = [],
): Float64Array {
  const rates = new Float64Array(columns.size).fill(tariff.intercept.estimate);
  for (const [index, { codes, keys }] of columns.factors.entries()) {
    const effects = Float64Array.from(keys, (key) => priceableEffect(tariff, index, key) ?? standIns[index] ?? NaN);
    for (let row = 0; row < rates.length; row++) rates[row] += effects[codes[row]];
  }
  for (const [index, { values }] of columns.numerics.entries()) {
    const slope = tariff.numerics[index].estimate;
    for (let row = 0; row < rates.length; row++) rates[row] += slope * values[row];
  }
  for (let row = 0; row < rates.length; row++) rates[row] = Math.exp(rates[row]);
  return rates;
}

/** The log relativity of a level, unless the fit never saw it, or saw it without claims. */
export function priceableEffect(tariff: Tariff, factor: number, key: string): number | undefined {
  const estimate = tariff.factors[factor].levels.find((level) => level.key === key)?.estimate;
  return estimate === -Infinity ? undefined : estimate;
}

/** The intercept and every estimated effect, a level with no claims too. */
export function tariffParameters({ factors, numerics }: Tariff): number {
  const effects = [...factors.flatMap(({ levels }) => levels), ...numerics];
  return 1 + effects.filter(({ status }) => status !== "base" && status !== "aliased").length;
}
