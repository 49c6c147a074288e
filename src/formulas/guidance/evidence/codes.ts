import { sumByGroup } from "../../../engine/portfolio/grouping.js";
import { type ColumnFacts, NEARLY_ALL } from "./column-facts.js";
import { countFixedBy } from "./relations.js";

const MOST_NUMBER_LEVELS = 8;
const MOST_CLASS_LEVELS = 60;
const MEDIAN_CHI_SQUARE = 0.455;

/** The codes of the column's numbers, from the least to the greatest. */
function ascending({ values, uses }: ColumnFacts): number[] {
  return [...values.keys()]
    .filter((code) => uses[code] > 0 && !Number.isNaN(values[code]))
    .sort((left, right) => values[left] - values[right]);
}

/**
 * True if claim frequency differs between the column's values, and as much between neighbours as between any two.
 * `overall`, `neighbours` and `trend` are mean squares, near 1 where there is no effect. A curve spares `neighbours`.
 */
function hasRaggedEffect(column: ColumnFacts, claims: ColumnFacts, exposure?: ColumnFacts): boolean {
  const years = claims.numbers.map((count, row) => (count >= 0 ? (exposure ? exposure.numbers[row] || 0 : 1) : 0));
  const counts = claims.numbers.map((count, row) => (years[row] > 0 ? count : 0));
  const byCode = (values: Float64Array): Float64Array => sumByGroup(values, column.codes, column.cells.length);
  const [observed, insured] = [byCode(counts), byCode(years)];
  const total = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);
  const frequency = total(observed) / total(insured);
  const dispersion = Math.max(
    1,
    total(counts.map((count, row) => (count - frequency * years[row]) ** 2)) / total(observed),
  );
  const levels = ascending(column).filter((code) => frequency * insured[code] >= 3);
  const rate = (code: number): number => observed[code] / insured[code];
  const variance = (code: number): number => (dispersion * frequency) / insured[code];
  if (levels.length <= MOST_NUMBER_LEVELS) return false;
  const gaps = Float64Array.from(levels, (code) => (rate(code) - frequency) / Math.sqrt(variance(code)));
  const overall = total(gaps.map((gap) => gap ** 2)) / levels.length;
  const steps = Float64Array.from(
    levels.slice(1),
    (code, at) => (rate(code) - rate(levels[at])) ** 2 / (variance(code) + variance(levels[at])),
  );
  // By the median, so that one spike, as at a vehicle's age 0, counts for nothing.
  const neighbours = steps.sort()[steps.length >> 1] / MEDIAN_CHI_SQUARE;
  const places = gaps.map((_, at) => at - (gaps.length - 1) / 2);
  const trend = total(gaps.map((gap, at) => gap * places[at])) ** 2 / total(places.map((place) => place ** 2));
  const isReal = Math.min(overall, neighbours) > 1 + 4 * Math.sqrt(2 / levels.length);
  return isReal && neighbours - 1 > 0.4 * (overall - 1) && trend < 8 * overall;
}

/** Numbers of four to six digits, all as long, scattered over their range and not round, each shared by many rows. */
export function looksLikePostcode(column: ColumnFacts): boolean {
  const { least, most, distinct, rows } = column;
  const digits = String(most).length;
  return (
    digits >= 4 &&
    digits <= 6 &&
    String(least).length === digits &&
    most > 3 * least &&
    distinct >= 20 &&
    distinct < (most - least) / 3 &&
    distinct < rows / 5 &&
    column.share((value) => value % 50 === 0) < 0.6
  );
}

/** True if the column fixes two others, as a place fixes its longitude and latitude. */
function fixesOthers(column: ColumnFacts, others: readonly ColumnFacts[]): boolean {
  const asFine = others.filter(({ distinct }) => distinct > column.distinct / 2);
  return column.distinct < column.rows / 5 && countFixedBy(column, asFine) >= 2;
}

/** Whether a column of numbers names classes or measures something; `isClose` if the evidence leaves it open. */
export function readAsCodes(
  column: ColumnFacts,
  others: readonly ColumnFacts[],
  claims?: ColumnFacts,
  exposure?: ColumnFacts,
): { isCode: boolean; isClose?: boolean } {
  if (!column.isWhole || column.share((value) => value === 0 || value === 1) === 1) return { isCode: false };
  if (column.hints("count") && !column.hints("place") && !column.isNamed("category")) return { isCode: false };
  if (column.distinct <= Math.min(MOST_NUMBER_LEVELS, column.rows / 2)) return { isCode: true };
  const isKind = column.isNamed("category") || (column.hints("kind") && !column.hints("quantity"));
  if (isKind && column.distinct <= MOST_CLASS_LEVELS) return { isCode: true };
  if (column.hints("quantity")) return { isCode: false };
  if (column.hints("place") || column.shareOfTexts(/^0\d/) > 1 - NEARLY_ALL) return { isCode: true };
  const signs = [
    isKind,
    looksLikePostcode(column),
    fixesOthers(column, others),
    claims !== undefined && hasRaggedEffect(column, claims, exposure),
  ].filter(Boolean).length;
  return { isCode: signs > 0, isClose: signs === 1 };
}
