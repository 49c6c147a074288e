import { InputError } from "../errors.js";
import { sum } from "../numerics/linear-algebra.js";
import { asDoubles, sumByGroup } from "../portfolio/grouping.js";
import { columnsAt, type Factor, factorOf, numbersOf } from "../portfolio/portfolio.js";
import {
  hasLevels,
  type LevelRole,
  type LevelTerm,
  type LevelTotals,
  type SlopeTerm,
  type Term,
} from "../terms/term.js";
import { aliasedColumns } from "./aliasing.js";
import { Design, type ScaledTerm } from "./design.js";
import { type CodedTerm, NO_COLUMN } from "./factor-blocks.js";
import { ratingCells } from "./rating-cells.js";

/** A term of levels, as it stands in the design. Its codes are by cell. */
export interface LevelPlan extends CodedTerm, LevelTotals {
  term: LevelTerm;
  roles: LevelRole[];
}

/** A slope, as it stands in the design. Its values are by cell, and its `column` is NO_COLUMN if it is aliased. */
export interface SlopePlan extends ScaledTerm {
  term: SlopeTerm;
}

export type TermPlan = LevelPlan | SlopePlan;
export const isLevelPlan = (plan: TermPlan): plan is LevelPlan => "roles" in plan;

/** The terms of a log-linear regression, ready for any likelihood. */
export interface Regression {
  design: Design;
  cellOf: Int32Array;
  plans: TermPlan[];
  /** 1 for a cell with a level that has no claims. Its rate is 0, the limit of the fit. */
  withoutClaims: Uint8Array;
  /** By cell, over the fitted rows. Exposure is 0 where `withoutClaims` is set. */
  cellExposure: Float64Array;
  cellClaims: Float64Array;
  totalExposure: number;
}

export interface RegressionRows {
  exposure: Float64Array;
  claims: Float64Array;
  heldOut?: Uint8Array;
  /**
   * Where the regression's rows are claims, and the terms are the policies': each claim's policy row, and the policies'
   * exposure, which picks base levels and stands in the table.
   */
  policies?: { rowOf: Int32Array; exposure: Float64Array };
}

function planSlope(term: SlopeTerm, values: Float64Array, weights: Float64Array): SlopePlan {
  const origin = values[weights.findIndex((weight) => weight > 0)];
  let total = 0;
  let first = 0;
  let second = 0;
  for (let cell = 0; cell < values.length; cell++) {
    const distance = values[cell] - origin;
    total += weights[cell];
    first += weights[cell] * distance;
    second += weights[cell] * distance * distance;
  }
  const spread = Math.sqrt(Math.max(second / total - (first / total) ** 2, 0));
  if (!Number.isFinite(spread))
    throw new InputError(`${term.variable.name}: the values are too large to fit. Divide them by a constant.`);
  // A spread that is only the rounding of a constant counts as none, and makes the term aliased.
  const varies = spread > 1e-13 * Math.abs(origin) && spread > 1e-150;
  return { term, values, column: 0, centre: origin + first / total, scale: varies ? 1 / spread : 0 };
}

/** Numbers the columns, levels before slopes, leaving out the positions in `dropped`, and makes the design. */
function layOut(size: number, plans: readonly TermPlan[], dropped: ReadonlySet<number>): Design {
  let position = 1;
  let width = 1;
  const nextColumn = (): number => (dropped.has(position++) ? NO_COLUMN : width++);
  const coded = plans.filter(isLevelPlan);
  const slopes = plans.filter((plan): plan is SlopePlan => !isLevelPlan(plan));
  for (const { columnOf, roles } of coded)
    roles.forEach((role, level) => (columnOf[level] = role === "free" ? nextColumn() : NO_COLUMN));
  for (const slope of slopes) slope.column = nextColumn();
  return new Design(
    size,
    width,
    coded,
    slopes.filter(({ column }) => column !== NO_COLUMN),
  );
}

function cellsWithoutClaims(size: number, plans: readonly LevelPlan[]): Uint8Array {
  const withoutClaims = new Uint8Array(size);
  for (const { codes, roles } of plans) {
    if (!roles.includes("no claims")) continue;
    for (let cell = 0; cell < size; cell++) if (roles[codes[cell]] === "no claims") withoutClaims[cell] = 1;
  }
  return withoutClaims;
}

/** Collapses the rows into cells, asks each term for its levels' roles, and drops what is aliased. */
export function prepareRegression(terms: readonly Term[], rows: RegressionRows): Regression {
  const { exposure, claims, heldOut, policies } = rows;
  const variables = terms.map(({ variable }) => variable);
  const { size, cellOf, columns } = ratingCells(
    claims.length,
    policies ? columnsAt(variables, policies.rowOf) : variables,
  );
  const byCell = (values: Float64Array): Float64Array =>
    size === claims.length && !heldOut ? values : sumByGroup(values, cellOf, size, heldOut);
  const [allExposure, cellClaims] = [byCell(exposure), byCell(claims)];
  if (!cellClaims.some((count) => count > 0)) {
    throw new InputError(
      "data: the rows to fit have no claims. Check the claims column, and the holdout if there is one.",
    );
  }
  const planLevels = (term: LevelTerm, { codes, labels: { length } }: Factor): LevelPlan => {
    const totals = {
      exposure: policies
        ? sumByGroup(policies.exposure, term.variable.codes, length)
        : sumByGroup(allExposure, codes, length),
      claims: sumByGroup(cellClaims, codes, length),
    };
    return { term, codes, ...totals, roles: term.roles(totals), columnOf: new Int32Array(length) };
  };
  const coded = terms.map((term, index) => (hasLevels(term) ? planLevels(term, factorOf(columns[index])) : term));
  const withoutClaims = cellsWithoutClaims(
    size,
    coded.filter((plan) => "term" in plan),
  );
  const cellExposure = withoutClaims.includes(1)
    ? allExposure.map((value, cell) => (withoutClaims[cell] ? 0 : value))
    : allExposure;
  const plans = coded.map((plan, index) =>
    "term" in plan ? plan : planSlope(plan, asDoubles(numbersOf(columns[index]).values), cellExposure),
  );

  let design = layOut(size, plans, new Set());
  const aliased = aliasedColumns(design.crossProduct(cellExposure), design.width);
  if (aliased.size > 0) design = layOut(size, plans, aliased);
  const totalExposure = sum(plans.find(isLevelPlan)?.exposure ?? policies?.exposure ?? allExposure);
  return { design, cellOf, plans, withoutClaims, cellExposure, cellClaims, totalExposure };
}

/** Takes each cell's eta to exp(eta) in place; 0 for a cell with a level that has no claims. */
export function turnIntoRates({ withoutClaims }: Regression, eta: Float64Array): Float64Array {
  for (let cell = 0; cell < eta.length; cell++) eta[cell] = withoutClaims[cell] ? 0 : Math.exp(eta[cell]);
  return eta;
}

export function cellRates(regression: Regression, coefficients: ArrayLike<number>): Float64Array {
  return turnIntoRates(regression, regression.design.times(coefficients));
}

/** Each row's rate times its exposure. */
export function rowMeans({ cellOf }: Regression, rates: Float64Array, exposure: Float64Array): Float64Array {
  const means = new Float64Array(exposure.length);
  for (let row = 0; row < means.length; row++) means[row] = rates[cellOf[row]] * exposure[row];
  return means;
}
