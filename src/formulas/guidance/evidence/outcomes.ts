import { closeReadings, type ColumnFacts, NEARLY_ALL, shareOfRows } from "./column-facts.js";
import type { Histories } from "./history.js";
import { isSerial } from "./panel.js";
import { elasticity, isLogOf, isQuotient } from "./relations.js";

/** From this score a count needs no confirming: its header or another column bears it out. */
const SURE_COUNT = 4;

export function isCount(column: ColumnFacts): boolean {
  return column.isWhole && column.share((value) => value >= 0 && value < 1_000) >= NEARLY_ALL;
}

/** Mostly 0, and each larger count rarer than the one before. */
function isCountShaped(column: ColumnFacts): boolean {
  const [none, one, two] = [0, 1, 2].map((count) => column.share((value) => value === count));
  return isCount(column) && none > 0.5 && one >= two && one > 0.2 * (1 - none);
}

/**
 * For a column that is known only after a claim, the share of the rows with claims in which it says something; else 0.
 * Such a column has one value, such as 0, a blank or "No", wherever there is no claim.
 */
export function shareAfterClaims(column: ColumnFacts, claims: ColumnFacts): number {
  const quiet = new Int32Array(column.cells.length);
  const counts = claims.numbers;
  for (let row = 0; row < column.rows; row++) if (counts[row] === 0) quiet[column.codes[row]]++;
  const usual = quiet.reduce((best, count, code) => (count > quiet[best] ? code : best), 0);
  const isSilent = (code: number): boolean => code === usual || column.uses[code] === 0;
  const without = quiet.reduce((total, count) => total + count, 0);
  const strays = quiet.reduce((total, count, code) => total + (isSilent(code) ? 0 : count), 0);
  const speaking = shareOfRows(
    column.rows,
    (row) => counts[row] > 0,
    (row) => !isSilent(column.codes[row]),
  );
  const speaks = speaking.share * speaking.count;
  // If it had nothing to do with claims, it would speak this often in the rows without one.
  const expected = speaking.share * without;
  const isClear = strays <= 0.05 * speaks && strays <= 0.02 * expected;
  const isNoChance = speaks * Math.log(1 + without / speaking.count) > 9 || (without >= 10 && speaking.share > 0.5);
  return isClear && isNoChance ? speaking.share : 0;
}

/** True if `column` is never below `claims`, and yet mostly 0, as a policyholder's total over all years is. */
export function includesClaims(column: ColumnFacts, claims: ColumnFacts): boolean {
  if (!isCount(column) || column.share((value) => value === 0) < 0.3) return false;
  const covers = shareOfRows(
    column.rows,
    (row) => claims.numbers[row] > 0,
    (row) => column.numbers[row] >= claims.numbers[row],
  );
  return covers.count >= 30 && covers.share === 1;
}

function isFlagOf(flag: ColumnFacts, count: ColumnFacts): boolean {
  if (flag.most !== 1 || count.most <= 1) return false;
  const [marks, counts] = [flag.numbers, count.numbers];
  return (
    shareOfRows(
      flag.rows,
      (row) => marks[row] > 0 || counts[row] > 0,
      (row) => marks[row] > 0 && counts[row] > 0,
    ).share > NEARLY_ALL
  );
}

/** True if `total` adds up two or more of `others`, as all claims add up the claims of each peril. */
function isTotalOf(total: ColumnFacts, others: readonly ColumnFacts[]): boolean {
  const parts = others.filter(
    (part) =>
      part !== total && !isFlagOf(part, total) && part.numbers.every((count, row) => !(count > total.numbers[row])),
  );
  return (
    parts.length > 1 &&
    total.numbers.every((count, row) => !(count !== parts.reduce((sum, part) => sum + part.numbers[row], 0)))
  );
}

function headerScore(column: ColumnFacts): number {
  if (column.isNamed("claims")) return 4;
  if (column.isNamed("cost") || column.hints("amount")) return -2;
  return column.hints("claim") ? 2 + Number(column.hints("count")) : 0;
}

export interface CountReadings {
  /** The best reading, and those close to it. */
  likeliest: ColumnFacts[];
  /** The columns that count claims by more evidence than their shape, such as those of several perils. */
  sure: ColumnFacts[];
}

function mayBeCount(column: ColumnFacts): boolean {
  if (column.hints("earlier") || column.hints("discount") || column.hints("mean") || column.isNamed("past"))
    return false;
  if (!column.isNamed("claims")) return isCountShaped(column) || (isCount(column) && headerScore(column) > 0);
  // Bad cells and large counts are allowed under such a header, but claim numbers and amounts are not.
  const small = column.share((value) => Number.isInteger(value) && value < 100);
  if (column.isWhole) return small > 0.1;
  return column.isNumeric ? small > 0.5 && column.distinct < 30 : small > 0.2 || column.distinct < 3;
}

/** `columns` are those that have no other role. `years` is each row's exposure, with which only its own claims grow. */
export function findClaims(
  columns: readonly ColumnFacts[],
  histories: Histories | undefined,
  years: Float64Array | undefined,
): CountReadings {
  const counts = columns.filter(mayBeCount);
  const current = counts.filter(
    (column) =>
      !counts.some((other) => other !== column && (isFlagOf(column, other) || histories?.echoes(column, other))) &&
      !(counts.length > 1 && histories?.onlyRises(column)),
  );
  const amounts = columns.filter(
    (column) =>
      column.isNumeric &&
      (!column.isWhole || column.most >= 1_000) &&
      (column.isNamed("cost") || !column.hints("quantity")),
  );
  const scored = current.flatMap((column) => {
    const flag = counts.find((other) => isFlagOf(other, column));
    const named = Math.max(headerScore(column), flag ? headerScore(flag) : -Infinity);
    const costShare = Math.max(
      0,
      ...amounts.map((amount) => (amount === column ? 0 : shareAfterClaims(amount, column))),
    );
    if (named <= 0 && column.most <= 1 && costShare < 0.5) return [];
    const grows = years !== undefined && elasticity(years, column) > 0.35;
    const borneOut =
      3 * costShare + 2.5 * Number(grows) + Number(flag !== undefined) + 2 * Number(isTotalOf(column, current));
    return [[column, named + borneOut + Number(isCountShaped(column)) + Number(column.most > 1) / 2] as const];
  });
  const likely = scored.filter(([, score]) => score > 0);
  // An option of the cover and its sum insured look just like a flag of claims and their cost.
  const sure = likely.filter(([column, score]) => score >= SURE_COUNT && (column.most > 1 || headerScore(column) > 0));
  return { likeliest: closeReadings(likely, 1), sure: sure.map(([column]) => column) };
}

/** The row's total cost: an amount that is known only after a claim, and is no mean, rate or logarithm of another. */
export function findCost(columns: readonly ColumnFacts[], claims: ColumnFacts, exposure?: ColumnFacts): ColumnFacts[] {
  const isNamed = (column: ColumnFacts): boolean => column.isNamed("cost") || column.hints("amount");
  // Rows that stand for many policies nearly all have claims, so there the header must tell.
  const hasFewWithout = claims.share((count) => count === 0) * claims.rows < 10;
  const amounts = columns.filter(
    (column) =>
      column.isNumeric &&
      (isNamed(column) ||
        !(
          column.isWhole &&
          (column.most < 100 ||
            isSerial(column) ||
            column.hints("key") ||
            column.hints("numbered") ||
            column.hints("quantity"))
        )) &&
      (shareAfterClaims(column, claims) > 0.3 || (hasFewWithout && isNamed(column) && !column.hints("quantity"))),
  );
  const isDerived = (column: ColumnFacts): boolean =>
    column.hints("mean") ||
    amounts.some(
      (other) => isLogOf(column, other) || [claims, exposure].some((by) => by && isQuotient(column, other, by)),
    );
  const totalOf = ({ values, uses }: ColumnFacts): number =>
    values.reduce((sum, value, code) => sum + (value || 0) * uses[code], 0);
  // Of paid, reserved and incurred, the last is the largest.
  const totals = amounts.filter((column) => !isDerived(column)).sort((left, right) => totalOf(right) - totalOf(left));
  const named = totals.filter(isNamed);
  return named.length > 0 ? named : totals;
}
