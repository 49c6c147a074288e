import { dot, sum } from "../numerics/linear-algebra.js";
import type { AppliedTerm, Effect, FittedTerm } from "../terms/term.js";
import { NO_COLUMN } from "./factor-blocks.js";
import type { Fit } from "./fit.js";
import { type AliasRelation, isLevelPlan, type TermPlan } from "./layout.js";
import type { Theta } from "./likelihood.js";
import { type Contrast, contrastAt } from "./penalty.js";
import { parametersOfTerm, type Regression } from "./regression.js";

/** A multiplicative tariff, in the units of the user's columns. */
export interface Tariff {
  intercept: Effect;
  terms: FittedTerm[];
  /** Where effects were dropped as aliased: a second tariff, whose logarithm is 0 for every mix of values that the fit saw. */
  aliasCheck?: Tariff;
}

/** On the design's scale a standard error this large means that the data do not bound the estimate. */
const RUNAWAY_ERROR = 300;

/** What a model adds to the design's intercept, with its derivative by the parameters that it depends on. */
export interface InterceptShift {
  value: number;
  slopes?: Theta;
}

/** A cell whose rate lies this far below the portfolio's, in logarithms, is being driven to 0. */
const VANISHING = 10;

/** Reads one fit as a tariff. */
class TariffReader {
  private hasVanishingCell?: boolean;

  constructor(
    private readonly regression: Regression,
    private readonly fit: Fit,
  ) {}

  term(plan: TermPlan): FittedTerm {
    if (!isLevelPlan(plan)) {
      const { term, column, centre, scale, lowest, highest } = plan;
      return term.fitted(this.plainEffect(column, scale), {
        mean: centre,
        deviation: scale && 1 / scale,
        lowest,
        highest,
      });
    }
    const { term, roles, columnOf, exposure, claims } = plan;
    const lessMean = meanOf(plan).map(([column, share]) => [column, -share] as const);
    const effects = roles.flatMap((role, level): Effect[] => {
      if (role === "average") return [];
      const effect: Effect =
        role !== "free"
          ? { status: role, estimate: role === "no claims" ? -Infinity : (term.fixed?.get(level) ?? 0) }
          : plan.smoother
            ? this.effect([[columnOf[level], 1], ...lessMean])
            : this.plainEffect(columnOf[level]);
      if (exposure[level] === 0 && role !== "fixed" && !(plan.smoother && !term.isShrunkByLevel)) return [];
      const named = { label: term.variable.labels[level], key: term.variable.keys[level] };
      return [{ level: named, exposure: exposure[level], claims: claims[level], ...effect }];
    });
    return term.fitted(effects, plan.smoother && parametersOfTerm(this.regression, this.fit, term));
  }

  effect(coefficients: Contrast, theta?: Theta): Effect {
    const { fit } = this;
    return {
      status: "fitted",
      estimate: contrastAt(coefficients, fit.coefficients),
      error: fit.standardError({ coefficients, theta }),
    };
  }

  private plainEffect(column: number, scale = 1): Effect {
    if (column === NO_COLUMN) return { status: "aliased", estimate: 0 };
    const { estimate, error } = this.effect([[column, 1]]);
    const isLoose = error === undefined ? Math.abs(estimate) > 15 : error > RUNAWAY_ERROR && Math.abs(estimate) > 1;
    // Columns that nearly repeat each other have large errors too, but finite estimates.
    const status = isLoose && (this.hasVanishingCell ??= this.findVanishingCell()) ? "runaway" : "fitted";
    return { status, estimate: estimate * scale, error: error && error * scale };
  }

  private findVanishingCell(): boolean {
    const { design, cellExposure, cellClaims } = this.regression;
    const eta = design.times(this.fit.coefficients);
    const typical = dot(eta, cellClaims) / sum(cellClaims);
    return eta.some((value, cell) => cellExposure[cell] > 0 && Math.abs(value - typical) > VANISHING);
  }
}

/** What a term's effects leave to the intercept: a centred term's mean, or the part that the design takes off a slope. */
function meanOf(plan: TermPlan): Contrast {
  if (!isLevelPlan(plan)) return plan.column === NO_COLUMN ? [] : [[plan.column, -plan.centre * plan.scale]];
  const weights = plan.term.centre?.(plan);
  if (!weights) return [];
  const total = sum(weights);
  return Array.from(plan.columnOf, (column, level) => [column, weights[level] / total] as const).filter(
    ([column]) => column !== NO_COLUMN,
  );
}

function aliasCheckOf({ constant, byPlan }: AliasRelation): Tariff {
  const effect = (estimate: number): Effect => ({ status: "fitted", estimate });
  const terms = [...byPlan].map(([plan, values]) => {
    if (!isLevelPlan(plan)) return plan.term.fitted(effect(values[0]), {});
    const { labels, keys } = plan.term.variable;
    return plan.term.fitted(
      values.map((value, level) => ({ ...effect(value), level: { label: labels[level], key: keys[level] } })),
    );
  });
  return { intercept: effect(constant), terms };
}

export function tariffAt(regression: Regression, fit: Fit, shift: InterceptShift = { value: 0 }): Tariff {
  const { plans, totalExposure, cellClaims, aliasRelation } = regression;
  const reader = new TariffReader(regression, fit);
  const intercept = reader.effect([[0, 1], ...plans.flatMap(meanOf)], shift.slopes);
  return {
    intercept: {
      ...intercept,
      estimate: intercept.estimate + shift.value,
      exposure: totalExposure,
      claims: sum(cellClaims),
    },
    terms: plans.map((plan) => reader.term(plan)),
    aliasCheck: aliasRelation && aliasCheckOf(aliasRelation),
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
