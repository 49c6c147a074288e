import { sum } from "../numerics/linear-algebra.js";
import {
  hasLevels,
  type LevelRole,
  type LevelTerm,
  type LevelTotals,
  type SlopeTerm,
  type Term,
} from "../terms/term.js";
import { findAliasing } from "./aliasing.js";
import { Design, type ScaledTerm } from "./design.js";
import { type CodedTerm, NO_COLUMN } from "./factor-blocks.js";
import { inColumns, type Smoother } from "./smoother.js";

/** A term of levels, as it stands in the design. Its codes are by cell. */
export interface LevelPlan extends CodedTerm, LevelTotals {
  term: LevelTerm;
  roles: LevelRole[];
  /** Over its levels. */
  smoother?: Smoother;
}

/** A slope, as it stands in the design. Its values are by cell, and its `column` is NO_COLUMN if it is aliased. */
export interface SlopePlan extends ScaledTerm {
  term: SlopeTerm;
  lowest: number;
  highest: number;
}

export type TermPlan = LevelPlan | SlopePlan;
export const isPenalised = (plan: TermPlan): plan is LevelPlan & { smoother: Smoother } =>
  isLevelPlan(plan) && plan.smoother !== undefined;
export const isLevelPlan = (plan: TermPlan): plan is LevelPlan => "roles" in plan;

/** A shrunk factor with more levels than this stays out of the dense matrix. */
const MOST_DENSE_LEVELS = 400;

/** For each term, by level or for its slope in the column's own units; and a constant. */
export interface AliasRelation {
  constant: number;
  byPlan: Map<TermPlan, number[]>;
}

const isLargeTerm = ({ isShrunkByLevel, variable }: LevelTerm): boolean =>
  isShrunkByLevel === true && variable.labels.length > MOST_DENSE_LEVELS;
const isLarge = ({ term }: LevelPlan): boolean => isLargeTerm(term);

/** Numbers the columns: levels, slopes, then large factors. `dropped` holds positions among the unpenalised columns. */
function layOut(size: number, plans: readonly TermPlan[], dropped: ReadonlySet<number>): Design {
  let position = 1;
  let width = 1;
  const nextColumn = (plan: TermPlan): number => (!isPenalised(plan) && dropped.has(position++) ? NO_COLUMN : width++);
  const number = (plan: LevelPlan): void =>
    plan.roles.forEach((role, level) => (plan.columnOf[level] = role === "free" ? nextColumn(plan) : NO_COLUMN));
  const coded = plans.filter(isLevelPlan);
  const [dense, largeFactors] = [coded.filter((plan) => !isLarge(plan)), coded.filter(isLarge)];
  const slopes = plans.filter((plan): plan is SlopePlan => !isLevelPlan(plan));
  dense.forEach(number);
  for (const slope of slopes) slope.column = nextColumn(slope);
  largeFactors.forEach(number);
  const smoothers = plans.filter(isPenalised).map(({ smoother, columnOf }) => inColumns(smoother, columnOf));
  return new Design(
    size,
    width,
    dense,
    slopes.filter(({ column }) => column !== NO_COLUMN),
    { largeFactors, smoothers },
  );
}

/** The columns that a fit of these terms holds in a dense matrix, at most. */
export function denseColumnCount(terms: readonly Term[]): number {
  const countOf = (term: Term): number =>
    !hasLevels(term) ? 1 : isLargeTerm(term) ? 0 : term.variable.labels.length - 1;
  return 1 + sum(terms.map(countOf));
}

function relationOf(plans: readonly TermPlan[], nullVector: Float64Array): AliasRelation {
  let constant = nullVector[0];
  const entries = plans.map((plan): [TermPlan, number[]] => {
    if (isLevelPlan(plan))
      return [plan, Array.from(plan.columnOf, (column) => (column === NO_COLUMN ? 0 : nullVector[column]))];
    const slope = nullVector[plan.column] * plan.scale;
    constant -= slope * plan.centre;
    return [plan, [slope]];
  });
  return { constant, byPlan: new Map(entries) };
}

/** Gives each plan its columns. A penalty keeps its term apart from all others, so only the rest can be aliased. */
export function designOf(
  size: number,
  plans: readonly TermPlan[],
  cellExposure: Float64Array,
): { design: Design; aliasRelation?: AliasRelation } {
  const plain = plans.filter((plan) => !isPenalised(plan));
  const design = layOut(size, plain, new Set());
  const { aliased, nullVector } = findAliasing(design.crossProduct(cellExposure), design.width);
  const aliasRelation = nullVector && relationOf(plain, nullVector);
  return {
    design: aliased.size === 0 && plain.length === plans.length ? design : layOut(size, plans, aliased),
    aliasRelation,
  };
}
