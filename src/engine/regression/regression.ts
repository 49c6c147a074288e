import { InputError } from "../errors.js";
import { sumByGroup } from "../portfolio/grouping.js";
import type { Factor, RatingColumns } from "../portfolio/portfolio.js";
import { aliasedColumns } from "./aliasing.js";
import { Design, type ScaledTerm } from "./design.js";
import { type CodedTerm, NO_COLUMN } from "./factor-blocks.js";
import { type RatingCells, ratingCells } from "./rating-cells.js";

export interface FactorPlan extends Factor, CodedTerm {
  base: number;
  /** By level, over the fitted rows. */
  exposure: Float64Array;
  claims: Float64Array;
}

/** `column` is NO_COLUMN if the term is aliased. */
export type NumericPlan = { name: string } & ScaledTerm;

/** The terms of a log-linear regression, ready for any likelihood. Their codes and values are by cell. */
export interface Regression {
  design: Design;
  cellOf: Int32Array;
  factors: FactorPlan[];
  numerics: NumericPlan[];
  /** 1 for a cell with a level that has no claims. Its rate is 0, the limit of the fit. */
  withoutClaims: Uint8Array;
  /** By cell, over the fitted rows. Exposure is 0 where `withoutClaims` is set. */
  cellExposure: Float64Array;
  cellClaims: Float64Array;
}

export interface RegressionRows {
  exposure: Float64Array;
  claims: Float64Array;
  heldOut?: Uint8Array;
}

export function defaultBase(exposure: Float64Array, claims: Float64Array): number {
  let base = claims.findIndex((count) => count > 0);
  // The margin keeps the choice from depending on the order in which exposures were added.
  for (let level = base + 1; level < claims.length; level++) {
    if (claims[level] > 0 && exposure[level] > exposure[base] * (1 + 1e-9)) base = level;
  }
  return base;
}

function planFactor(
  factor: Factor,
  cellExposure: Float64Array,
  cellClaims: Float64Array,
  chosenBase?: number,
): FactorPlan {
  const levels = factor.labels.length;
  const exposure = sumByGroup(cellExposure, factor.codes, levels);
  const claims = sumByGroup(cellClaims, factor.codes, levels);
  const base = chosenBase ?? defaultBase(exposure, claims);
  if (claims[base] === 0) {
    throw new InputError(
      `base: level "${factor.labels[base]}" of ${factor.name} has no claims to fit. Choose another level.`,
    );
  }
  return { ...factor, base, exposure, claims, columnOf: new Int32Array(levels) };
}

function planNumeric({ name, values }: RatingCells["numerics"][number], weights: Float64Array): NumericPlan {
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
    throw new InputError(`${name}: the values are too large to fit. Divide them by a constant.`);
  // A spread that is only the rounding of a constant counts as none, and makes the term aliased.
  const varies = spread > 1e-13 * Math.abs(origin) && spread > 1e-150;
  return { name, values, column: 0, centre: origin + first / total, scale: varies ? 1 / spread : 0 };
}

/** Numbers the columns, leaving out the positions in `dropped`, and makes the design. */
function layOut(
  cells: RatingCells,
  factors: FactorPlan[],
  numerics: NumericPlan[],
  dropped: ReadonlySet<number>,
): Design {
  let position = 1;
  let width = 1;
  const nextColumn = (): number => (dropped.has(position++) ? NO_COLUMN : width++);
  for (const { columnOf, claims, base } of factors) {
    claims.forEach((count, level) => (columnOf[level] = level === base || count === 0 ? NO_COLUMN : nextColumn()));
  }
  for (const numeric of numerics) numeric.column = nextColumn();
  return new Design(
    cells.size,
    width,
    factors,
    numerics.filter(({ column }) => column !== NO_COLUMN),
  );
}

function markLevelsWithoutClaims(
  { codes, claims }: FactorPlan,
  withoutClaims: Uint8Array,
  cellExposure: Float64Array,
): void {
  if (!claims.includes(0)) return;
  for (let cell = 0; cell < codes.length; cell++) {
    if (claims[codes[cell]] > 0) continue;
    withoutClaims[cell] = 1;
    cellExposure[cell] = 0;
  }
}

/** Collapses the rows, picks base levels and drops aliased terms. `bases` holds the user's choices, by factor name. */
export function prepareRegression(
  columns: RatingColumns,
  { exposure, claims, heldOut }: RegressionRows,
  bases: ReadonlyMap<string, number> = new Map(),
): Regression {
  const cells = ratingCells(columns);
  const byCell = (values: Float64Array): Float64Array =>
    cells.size === columns.size && !heldOut ? values : sumByGroup(values, cells.cellOf, cells.size, heldOut);
  let cellExposure = byCell(exposure);
  const cellClaims = byCell(claims);
  if (!cellClaims.some((count) => count > 0)) {
    throw new InputError(
      "data: the rows to fit have no claims. Check the claims column, and the holdout if there is one.",
    );
  }
  const factors = cells.factors.map((factor) => planFactor(factor, cellExposure, cellClaims, bases.get(factor.name)));
  const withoutClaims = new Uint8Array(cells.size);
  // It may be the caller's own array.
  if (factors.some((factor) => factor.claims.includes(0))) cellExposure = cellExposure.slice();
  for (const factor of factors) markLevelsWithoutClaims(factor, withoutClaims, cellExposure);
  const numerics = cells.numerics.map((numeric) => planNumeric(numeric, cellExposure));

  let design = layOut(cells, factors, numerics, new Set());
  const aliased = aliasedColumns(design.crossProduct(cellExposure), design.width);
  if (aliased.size > 0) design = layOut(cells, factors, numerics, aliased);
  return { design, cellOf: cells.cellOf, factors, numerics, withoutClaims, cellExposure, cellClaims };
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
