import { type ColumnFacts, NEARLY_ALL } from "./column-facts.js";
import type { CoverDates, Dates } from "./cover-dates.js";

/** How strongly a column suggests the period, before any id has been tried with it. */
export const PERIOD_SIGN = {
  namedYears: 4,
  named: 3,
  coverStart: 2,
  years: 1.5,
  /** Any other date, or years that are too many to be a book's. */
  faint: 0.5,
  /** 1, 2, 3 under a header that says nothing. */
  counter: 0.25,
  none: 0,
} as const;

const MOST_YEARS = 40;
const YEAR_LABEL = /^(?:\p{L}{1,3} ?)?(?:19[5-9]|20\d)\d(?:\s*[/-]\s*\d{2,4}|[- ]?[QHS]\d|[01]\d)?$/iu;

export function periodSign(column: ColumnFacts, dates: Dates, cover: CoverDates | undefined): number {
  const isNamed = column.isNamed("period");
  if (column.filled < NEARLY_ALL * column.rows) return PERIOD_SIGN.none;
  if (column === cover?.start) return PERIOD_SIGN.coverStart;
  if (column === cover?.end || column.hints("origin") || (column.hints("claim") && !isNamed)) return PERIOD_SIGN.none;
  if (dates.has(column)) return isNamed ? PERIOD_SIGN.named : PERIOD_SIGN.faint;
  const holdsYears = column.distinct <= 4 * MOST_YEARS && column.shareOfTexts(YEAR_LABEL) >= NEARLY_ALL;
  const isOrdered = column.isWhole || (!column.isNumeric && column.shareOfTexts(/\d/) >= NEARLY_ALL);
  if (isNamed && isOrdered) return holdsYears ? PERIOD_SIGN.namedYears : PERIOD_SIGN.named;
  if (holdsYears && column.distinct > 1) return column.distinct <= MOST_YEARS ? PERIOD_SIGN.years : PERIOD_SIGN.faint;
  const countsUp = column.isWhole && column.least <= 1 && column.most - column.least + 1 === column.distinct;
  const isCounter = countsUp && column.distinct > 2 && column.distinct <= MOST_YEARS && !column.hints("quantity");
  return isCounter ? PERIOD_SIGN.counter : PERIOD_SIGN.none;
}
