import { closeReadings, type ColumnFacts, NEARLY_ALL, shareOfRows } from "./column-facts.js";
import { elasticity } from "./relations.js";

/** Parts of a year: at most 1, and often all of it. */
function isYearFraction(column: ColumnFacts): boolean {
  return (
    column.distinct > 2 &&
    column.share((value) => value >= 0 && value <= 1.01) > 0.99 &&
    column.share((value) => value > 0.99) > 0.2 &&
    column.share((value) => value === 0) < 0.2
  );
}

/** Years that were worked out from days. One fraction in twenty is so near a whole day by chance. */
function isDaysOverYear(column: ColumnFacts): boolean {
  const isWholeDays = (value: number): boolean =>
    [365, 366, 365.25].some((year) => Math.abs(value * year - Math.round(value * year)) < 0.01);
  const fractions = column.share((value) => !Number.isInteger(5 * value) && !Number.isInteger(6 * value));
  const inDays = column.share(
    (value) => !Number.isInteger(5 * value) && !Number.isInteger(6 * value) && isWholeDays(value),
  );
  return column.distinct > 20 && fractions > 0.1 && inDays > 0.7 * fractions;
}

/** Days or months of a year, and often all of it. */
function isShortUnits(column: ColumnFacts): boolean {
  const isFull = (value: number): boolean => (column.most === 12 ? value === 12 : value >= 364);
  return [12, 365, 366].includes(column.most) && column.share(isFull) > 0.2;
}

interface Context {
  claims?: ColumnFacts;
  /** By row: the years between the dates of cover. */
  yearsOfCover?: Float64Array;
  /** True if the rows are known to be policies, so that none stands for many, as in a table of rating cells. */
  hasIds?: boolean;
}

function exposureScore(column: ColumnFacts, { claims, yearsOfCover, hasIds }: Context): number {
  if (!column.isNumeric || column.share((value) => value >= 0) < NEARLY_ALL) return 0;
  if (column.hints("mean") || column.isNamed("premium")) return 0;
  const growth = claims ? elasticity(column.numbers, claims) : NaN;
  const followsDates =
    yearsOfCover !== undefined &&
    column.distinct > 2 &&
    shareOfRows(
      column.rows,
      (row) => yearsOfCover[row] > 0 && yearsOfCover[row] < 0.95,
      (row) => Math.abs(column.numbers[row] - yearsOfCover[row]) < 0.015,
    ).share > NEARLY_ALL;
  const isFraction = column.most <= 1.01 && column.distinct > 2;
  const inYears = followsDates || (isFraction && growth > 0.6) || isYearFraction(column) || isDaysOverYear(column);
  const isGrouped = !hasIds && claims !== undefined && claims.share((count) => count > 1) > 0.3;
  const isSizeOfCell =
    isGrouped &&
    column !== claims &&
    !column.isNamed("cost") &&
    !column.hints("amount") &&
    !column.hints("quantity") &&
    Math.abs(growth - 1) < 0.4;
  // "Weight", "Duration" and "Exp" may be the car's weight, the policy's age and the driver's experience.
  const mayBeNamed = column.isNamed("exposure") || /days|months|jours|mois|tage|dias|dagen/i.test(column.header);
  const isBorneOut = inYears || isShortUnits(column) || column.most <= 1.01 || growth > 0.5 || column.rows < 50;
  const named = column.hints("exposure") ? 4 + Number(!/\W/.test(column.header)) / 4 : mayBeNamed && isBorneOut ? 3 : 0;
  const isRefuted = growth < 0.1 && named === 0;
  return named + (isRefuted ? 0 : 2 * Number(inYears) + Number(followsDates) + 2 * Number(isSizeOfCell));
}

export function findExposure(columns: readonly ColumnFacts[], context: Context): ColumnFacts[] {
  const scored = columns.map((column) => [column, exposureScore(column, context)] as const);
  return closeReadings(
    scored.filter(([, score]) => score > 0),
    0.5,
  );
}
