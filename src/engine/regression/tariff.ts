import { sum } from "../numerics/linear-algebra.js";
import type { AppliedTerm, Effect, FittedTerm } from "../terms/term.js";
import { NO_COLUMN } from "./factor-blocks.js";
import type { Fit } from "./fit.js";
import type { Theta } from "./likelihood.js";
import { isLevelPlan, type LevelPlan, type Regression, type TermPlan } from "./regression.js";

/** A multiplicative tariff, in the units of the user's columns. */
export interface Tariff {
  intercept: Effect;
  terms: FittedTerm[];
}

/** On the design's scale a standard error this large means that the data do not bound the estimate. */
const RUNAWAY_ERROR = 300;

/** What a model adds to the design's intercept, with its derivative by the parameters that it depends on. */
export interface InterceptShift {
  value: number;
  slopes?: Theta;
}

function effectOfColumn(fit: Fit, column: number, scale = 1): Effect {
  if (column === NO_COLUMN) return { status: "aliased", estimate: 0 };
  const value = fit.coefficients[column];
  const error = fit.standardError({ coefficients: [[column, 1]] });
  const runaway = error === undefined ? Math.abs(value) > 15 : error > RUNAWAY_ERROR && Math.abs(value) > 1;
  return { status: runaway ? "runaway" : "fitted", estimate: value * scale, error: error && error * scale };
}

function levelEffects(fit: Fit, { term, roles, columnOf, exposure, claims }: LevelPlan): Effect[] {
  const { labels, keys } = term.variable;
  return roles.flatMap((role, level): Effect[] => {
    if (exposure[level] === 0) return [];
    const effect: Effect =
      role === "free"
        ? effectOfColumn(fit, columnOf[level])
        : { status: role, estimate: role === "base" ? 0 : -Infinity };
    return [
      {
        level: { label: labels[level], key: keys[level] },
        exposure: exposure[level],
        claims: claims[level],
        ...effect,
      },
    ];
  });
}

function fittedTerm(fit: Fit, plan: TermPlan): FittedTerm {
  if (isLevelPlan(plan)) return plan.term.fitted(levelEffects(fit, plan));
  const { term, column, centre, scale } = plan;
  return term.fitted(effectOfColumn(fit, column, scale), { mean: centre, deviation: scale && 1 / scale });
}

export function tariffAt(regression: Regression, fit: Fit, shift: InterceptShift = { value: 0 }): Tariff {
  const { plans, totalExposure, cellClaims } = regression;
  const { coefficients } = fit;
  // The design centres each slope's column, and the table does not.
  const centring = plans.flatMap((plan): [number, number][] =>
    isLevelPlan(plan) || plan.column === NO_COLUMN ? [] : [[plan.column, -plan.centre * plan.scale]],
  );
  return {
    intercept: {
      status: "fitted",
      estimate: centring.reduce(
        (total, [column, slope]) => total + slope * coefficients[column],
        coefficients[0] + shift.value,
      ),
      error: fit.standardError({ coefficients: [[0, 1], ...centring], theta: shift.slopes }),
      exposure: totalExposure,
      claims: sum(cellClaims),
    },
    terms: plans.map((plan) => fittedTerm(fit, plan)),
  };
}

export function tariffParameters({ terms }: Tariff): number {
  return 1 + sum(terms.map(({ parameters }) => parameters));
}

/** Writes each row's rate into `rates`. It is NaN where a term cannot price the row. */
export function fillRates(rates: Float64Array, intercept: Effect, terms: readonly AppliedTerm[]): Float64Array {
  rates.fill(intercept.estimate);
  for (const term of terms) term.addEffects(rates);
  for (let row = 0; row < rates.length; row++) rates[row] = Math.exp(rates[row]);
  return rates;
}
