import { yearAfter } from "./dates.js";

/** Allowed on the end of a row's cover, and on an overlap. */
export const GRACE_DAYS = 7;
/** An exposure with two decimals is out by up to this much. */
export const ROUNDING_DAYS = 2;
/** A full term that is a few days short, or a rounded one. */
const NEARLY_A_YEAR = 1 - GRACE_DAYS / 365;
const DAYS_A_YEAR = 365.25;

/** Rows of cover, by row of the store. */
export interface DatedRows {
  days: Int32Array;
  exposure: Float64Array;
  /** NaN in a row to price. */
  claims: Float64Array;
}

/** The period of each row of the store. */
export interface CoverPeriods {
  /** From 0 for each policyholder. */
  number: Int32Array;
  /** The period's first day. 0 for a row without cover that lies in no period. */
  firstDay: Int32Array;
  /** The day after the period's year, or after its rows' cover if that runs longer. */
  dayAfter: Int32Array;
  /** 1 where the dates cannot tell a renewal from a change. */
  isDoubtful: Uint8Array;
}

/** The moment at which cover from the start of `day` runs out. A row runs for a year at most. */
export function coverEnd(day: number, exposure: number): number {
  return day + Math.min(exposure, 1) * (yearAfter(day) - day);
}

/** Gives periods to one policyholder's rows, which are `rows[from]` to `rows[to - 1]` in order of date. */
function numberHolder(
  { days, exposure, claims }: DatedRows,
  rows: Int32Array,
  from: number,
  to: number,
  periods: CoverPeriods,
): void {
  let [number, firstDay, yearEnd, coveredTo, netExposure, lastStart, dates] = [0, 0, 0, 0, 0, 0, 0];
  let opened = from;
  const close = (next: number): void => {
    const dayAfter = Math.max(yearEnd, Math.round(coveredTo));
    for (; opened < next; opened++) {
      const row = rows[opened];
      const liesWithin = days[row] >= firstDay - GRACE_DAYS && days[row] < dayAfter + GRACE_DAYS;
      periods.number[row] = number;
      periods.firstDay[row] = liesWithin ? firstDay : 0;
      periods.dayAfter[row] = dayAfter;
    }
  };
  for (let at = from, next = from; at < to; at = next) {
    const day = days[rows[at]];
    let [longest, total, isToPrice] = [0, 0, false];
    for (; next < to && days[rows[next]] === day; next++) {
      const years = exposure[rows[next]];
      longest = Math.max(longest, years);
      total += years;
      isToPrice ||= years === 0 && Number.isNaN(claims[rows[next]]);
    }
    if (longest > 0 || isToPrice) {
      const end = coverEnd(day, longest);
      const endsWithin = end <= yearEnd + GRACE_DAYS;
      const isEarly = day < yearEnd - GRACE_DAYS;
      // A cancellation has ended the cover before its row says.
      const overlaps = day < Math.min(coveredTo, lastStart + 366 * netExposure) - GRACE_DAYS;
      const opens = day >= yearEnd || (!endsWithin && !(isEarly && (overlaps || longest > 1)));
      const isDoubtful = opens
        ? isEarly && (longest < NEARLY_A_YEAR || dates > 1)
        : !endsWithin || (!isEarly && end > yearEnd + ROUNDING_DAYS);
      for (let index = at; isDoubtful && index < next; index++) periods.isDoubtful[rows[index]] = 1;
      if (opens) {
        if (firstDay > 0) {
          close(at);
          number += Math.max(1, Math.round((day - firstDay) / DAYS_A_YEAR));
          netExposure = 0;
        }
        firstDay = day;
        yearEnd = yearAfter(day);
        coveredTo = dates = 0;
      }
      coveredTo = Math.max(coveredTo, end);
      lastStart = day;
      dates++;
    }
    netExposure += total;
  }
  close(to);
}

/**
 * Makes periods from the cover itself: see "Periods" in docs/data.md. `rows` are in order of policyholder and date, and
 * policyholder h's start at `holderStart[h]`.
 */
export function coverPeriods(dated: DatedRows, rows: Int32Array, holderStart: Int32Array): CoverPeriods {
  const { length } = dated.days;
  const periods = {
    number: new Int32Array(length),
    firstDay: new Int32Array(length),
    dayAfter: new Int32Array(length),
    isDoubtful: new Uint8Array(length),
  };
  for (let holder = 0; holder + 1 < holderStart.length; holder++)
    numberHolder(dated, rows, holderStart[holder], holderStart[holder + 1], periods);
  return periods;
}

/** The number of the period in which a day falls, among one policyholder's rows in order of period; else -1. */
export function periodOfDay({ number, firstDay, dayAfter }: CoverPeriods, ownRows: Int32Array, day: number): number {
  const row = ownRows.findLast((each) => firstDay[each] > 0 && firstDay[each] <= day);
  return row !== undefined && day < dayAfter[row] ? number[row] : -1;
}
