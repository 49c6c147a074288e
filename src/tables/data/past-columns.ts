import { holderCount, type Past, periodEnd } from "../../engine/portfolio/portfolio.js";
import type { PanelOrder } from "./panel-order.js";
import type { RowLedger } from "./row-ledger.js";

/** A column's value in a row of the store; NaN is a blank. */
type ValueAt = (row: number) => number;

export interface PastColumns {
  experience?: { name: string; valueAt: ValueAt };
  /** Claims 1, 2… years before the first period. */
  years: ValueAt[];
}

/**
 * The row that a policyholder's past is read on: in the first insured period, the one with most exposure.
 * Rows that tie are told apart by their values, so that their order does not matter.
 */
function firstPeriodRow(
  { rows, panel }: PanelOrder,
  holder: number,
  exposure: Float64Array,
  columns: ValueAt[],
): number {
  const end = panel.holderStart[holder + 1];
  let first = panel.holderStart[holder];
  while (first < end && exposure[rows[first]] === 0) first++;
  if (first === end) first = panel.holderStart[holder];
  let chosen = rows[first];
  for (let index = first + 1, last = periodEnd(panel, first, end); index < last; index++) {
    const value = (column: ValueAt, row: number): number => (Number.isNaN(column(row)) ? -1 : column(row));
    const isFilled = (row: number): number => Number(columns.some((column) => !Number.isNaN(column(row))));
    const differences = [(row: number): number => exposure[row], ...columns].map(
      (column) => value(column, rows[index]) - value(column, chosen),
    );
    if ((isFilled(rows[index]) - isFilled(chosen) || (differences.find((difference) => difference !== 0) ?? 0)) > 0)
      chosen = rows[index];
  }
  return chosen;
}

/** Columns beyond the years of experience are ignored, and a blank one is a year not known. */
export function readPast(
  { experience, years }: PastColumns,
  order: PanelOrder,
  exposure: Float64Array,
  ledger: RowLedger,
): Past {
  const holders = holderCount(order.panel);
  const past = {
    unknownYears: new Int32Array(holders),
    start: new Int32Array(holders + 1),
    claims: new Int32Array(holders * years.length),
  };
  const columns = experience ? [experience.valueAt, ...years] : years;
  let count = 0;
  for (let holder = 0; holder < holders; holder++) {
    const row = firstPeriodRow(order, holder, exposure, columns);
    const driven = experience ? Math.floor(experience.valueAt(row)) : Infinity;
    if (experience && Number.isNaN(driven)) {
      throw ledger.errorAt(
        row,
        experience.name,
        "the cell is blank in the policyholder's first period. Enter the years driven, or 0.",
      );
    }
    for (let year = Math.min(years.length, driven) - 1; year >= 0; year--) {
      const claims = years[year](row);
      if (!Number.isNaN(claims)) past.claims[count++] = claims;
    }
    past.start[holder + 1] = count;
    if (experience) past.unknownYears[holder] = driven - (count - past.start[holder]);
  }
  return past;
}
