import { type ColumnFacts, NEARLY_ALL } from "./column-facts.js";

/** True if `gap` is the same, within `tolerance`, in all the rows where it is a number; and there are at least three. */
function isSteady(rows: number, gap: (row: number) => number, tolerance: number): boolean {
  let [least, most, count] = [Infinity, -Infinity, 0];
  for (let row = 0; row < rows && !(most - least > tolerance); row++) {
    const value = gap(row);
    if (!Number.isFinite(value)) continue;
    [least, most] = [Math.min(least, value), Math.max(most, value)];
    count++;
  }
  return count >= 3 && most - least <= tolerance;
}

/** Wide enough for a logarithm that was rounded to two decimals. */
const LOG_TOLERANCE = 0.011;

/** True if `logs` is a logarithm of `column` or of 1 more than it, give or take a constant, wherever `column` is above 0. */
export function isLogOf(logs: ColumnFacts, column: ColumnFacts): boolean {
  if (logs === column || !logs.isNumeric || !column.isNumeric || Math.min(column.distinct, logs.distinct) < 4)
    return false;
  // Over a narrow range, as of years, any logarithm is nearly constant.
  if (logs.most - logs.least < 10 * LOG_TOLERANCE) return false;
  const [mine, theirs] = [logs.numbers, column.numbers];
  return [Math.log, Math.log1p, Math.log10].some((log) =>
    isSteady(column.rows, (row) => (theirs[row] > 0 ? log(theirs[row]) - mine[row] : NaN), LOG_TOLERANCE),
  );
}

/** True if `part` is `whole` over `divisor`, within rounding, in nearly all the rows where that differs from `whole`. */
export function isQuotient(part: ColumnFacts, whole: ColumnFacts, divisor: ColumnFacts): boolean {
  let [count, agreeing] = [0, 0];
  for (let row = 0; row < part.rows; row++) {
    const [total, by] = [whole.numbers[row], divisor.numbers[row]];
    if (!(total > 0 && by > 0 && Math.abs(by - 1) > 0.1)) continue;
    count++;
    agreeing += Number(Math.abs(part.numbers[row] - total / by) <= 0.5 + (0.02 * total) / by);
  }
  return part !== whole && agreeing > NEARLY_ALL * count;
}

/** True if one column is the other in another unit, as days are to years. */
export function isProportional(column: ColumnFacts, other: ColumnFacts): boolean {
  const [mine, theirs] = [column.numbers, other.numbers];
  // Small values lose most to rounding.
  const gap = (row: number): number =>
    theirs[row] > other.most / 4 ? Math.log(Math.max(mine[row], Number.MIN_VALUE) / theirs[row]) : NaN;
  const spread = other.share((value) => value > other.most / 4 && value < 0.8 * other.most);
  return column.isNumeric && spread > 0 && isSteady(column.rows, gap, 0.05);
}

/** The share of the groups of `codes` with several rows in which `other` is the same throughout. */
export function constancyWithin(codes: Int32Array, other: ColumnFacts): number {
  const size = codes.reduce((most, code) => Math.max(most, code + 1), 0);
  const first = new Int32Array(size).fill(-1);
  const [repeats, varies] = [new Uint8Array(size), new Uint8Array(size)];
  for (let row = 0; row < codes.length; row++) {
    const group = codes[row];
    if (first[group] < 0) first[group] = other.codes[row];
    else repeats[group] = 1;
    if (first[group] !== other.codes[row]) varies[group] = 1;
  }
  const count = (marks: Uint8Array): number => marks.reduce((total, mark) => total + mark, 0);
  return 1 - count(varies) / count(repeats);
}

/** The mean of the values that are numbers. */
export function meanOf(values: Float64Array): number {
  let [total, count] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    total += values[row];
    count++;
  }
  return total / count;
}

/**
 * How claims grow with `size`: 1 if in proportion, 0 if not at all. It compares the rows above and below the mean size,
 * and is NaN where its standard error is over a quarter.
 */
export function elasticity(size: Float64Array, claims: ColumnFacts): number {
  const [mean, counts] = [meanOf(size), claims.numbers];
  const [low, high] = [0, 1].map(() => ({ rows: 0, size: 0, claims: 0 }));
  for (let row = 0; row < size.length; row++) {
    if (Number.isNaN(size[row] + counts[row])) continue;
    const half = size[row] > mean ? high : low;
    half.rows++;
    half.size += size[row];
    half.claims += counts[row];
  }
  const logRatio = (measure: "size" | "claims"): number =>
    Math.log(high[measure] / high.rows / (low[measure] / low.rows));
  const error = Math.sqrt(1 / low.claims + 1 / high.claims) / logRatio("size");
  return error < 0.25 ? logRatio("claims") / logRatio("size") : NaN;
}

/** How many of `others` have one value for each of the column's, although they vary over the table. */
export function countFixedBy(column: ColumnFacts, others: readonly ColumnFacts[]): number {
  const varies = ({ uses, rows }: ColumnFacts): boolean => uses.every((count) => count < 0.7 * rows);
  return others.filter(
    (other) => other !== column && other.distinct > 1 && varies(other) && constancyWithin(column.codes, other) > 0.98,
  ).length;
}
