import { panelOf, periodEnd } from "../../../engine/portfolio/portfolio.js";
import { coverEnd, GRACE_DAYS, ROUNDING_DAYS } from "../../../tables/data/cover-periods.js";
import { PERIODS_A_YEAR } from "../../../tables/data/period-length.js";
import type { Reading } from "../../../tables/data/read-portfolio.js";
import type { BookCover } from "./book-cover.js";

// Rows are those of the portfolio here, and `own` are one policyholder's.

/** Rows that follow one another in a period, as after a mid-term change, add up to at most this share of it. */
export const ONE_PERIOD = 1.01;

/** The row of the store with the latest period. */
export function latestRow({ periods, sourceRow }: Reading): number {
  return sourceRow.reduce((best, row) => (periods!.values[row] > periods!.values[best] ? row : best));
}

/** Drops each row that a later one takes over from. One row takes over from one, so a fleet keeps its size. */
function withoutReplaced(own: readonly number[], { portfolio }: Reading, cover: BookCover): number[] {
  const { firstDay, lastDay, hasEnds, day } = cover;
  const runsOut = (row: number): number => {
    const end = portfolio.exposure[row] < 1 ? coverEnd(firstDay[row], portfolio.exposure[row]) : Infinity;
    // An exposure that lasts to the valuation date may only have been cut there.
    return hasEnds && end > day - GRACE_DAYS ? Infinity : end - ROUNDING_DAYS;
  };
  const earliestSuccessor = (row: number): number =>
    Math.max(firstDay[row] + 1, Math.min(runsOut(row), lastDay[row] + 1 - GRACE_DAYS));
  const waiting = own.toSorted((left, right) => earliestSuccessor(left) - earliestSuccessor(right));
  let replaced = 0;
  for (const next of own.toSorted((left, right) => firstDay[left] - firstDay[right])) {
    const row = waiting[replaced];
    if (firstDay[next] < earliestSuccessor(row)) continue;
    if (firstDay[next] >= runsOut(row) || lastDay[next] > lastDay[row] + GRACE_DAYS) replaced++;
  }
  return waiting.slice(replaced);
}

/** Rows that repeat their term's dates are one risk if they are of different periods, or together fill one term. */
function withoutRepeats(own: readonly number[], { portfolio, sourceRow }: Reading, cover: BookCover): number[] {
  const { exposure, panel } = panelOf(portfolio);
  const byStart = new Map<number, number[]>();
  for (const row of own)
    (byStart.get(cover.firstDay[row]) ?? byStart.set(cover.firstDay[row], []).get(cover.firstDay[row])!).push(row);
  return [...byStart].flatMap(([start, rows]) => {
    const latest = rows.filter((row) => panel.period[row] === panel.period[rows.at(-1)!]);
    const areParts =
      latest.every((row) => exposure[row] < 1 && coverEnd(start, exposure[row]) < cover.day - GRACE_DAYS) &&
      latest.reduce((total, row) => total + exposure[row], 0) <= ONE_PERIOD;
    return areParts ? latest.reduce((last, row) => (sourceRow[row] > sourceRow[last] ? row : last)) : latest;
  });
}

/** The rows that cover the valuation date, for each policyholder. */
export function rowsCovering(reading: Reading, cover: BookCover): number[][] {
  const { holderStart, period } = panelOf(reading.portfolio).panel;
  const { firstDay, lastDay, day } = cover;
  const covers = (row: number): boolean => firstDay[row] <= day && day <= lastDay[row];
  // A row of a numbered period is over a year after that period, even if its dates are those of a running contract.
  const { kind, isDated } = reading.periods!;
  const latest = period.reduce((most, number, row) => (covers(row) ? Math.max(most, number) : most), -Infinity);
  const earliest = isDated || kind.length === "other" ? -Infinity : latest - PERIODS_A_YEAR[kind.length];
  const isCurrent = (row: number): boolean => period[row] >= earliest || reading.portfolio.exposure[row] > ONE_PERIOD;
  return Array.from(holderStart.subarray(1), (end, holder) => {
    const own: number[] = [];
    for (let row = holderStart[holder]; row < end; row++) if (covers(row) && isCurrent(row)) own.push(row);
    return own.length < 2 ? own : withoutReplaced(withoutRepeats(own, reading, cover), reading, cover);
  });
}

/**
 * Where no date says when cover ends: the rows of the latest period, for each policyholder. Those that fit in one period
 * are one risk. `starts` tell two terms from two vehicles.
 */
export function rowsOfLatestPeriod(reading: Reading, starts?: BookCover): number[][] {
  const { portfolio, sourceRow, shortened, periods } = reading;
  const { panel, exposure } = panelOf(portfolio);
  const latest = panel.period.reduce(
    (most, number, row) => (exposure[row] > 0 ? Math.max(most, number) : most),
    -Infinity,
  );
  const mostForOne = ONE_PERIOD * periods!.wholeExposure;
  const byStart = (left: number, right: number): number =>
    (starts ? starts.firstDay[left] - starts.firstDay[right] : 0) || sourceRow[left] - sourceRow[right];
  return Array.from(panel.holderStart.subarray(1), (end, holder) => {
    let from = panel.holderStart[holder];
    while (from < end && panel.period[from] < latest) from++;
    if (from === end || panel.period[from] > latest) return [];
    const own = Array.from({ length: periodEnd(panel, from, end) - from }, (_, offset) => from + offset)
      .filter((row) => exposure[row] > 0 && !shortened?.[sourceRow[row]])
      .sort(byStart);
    if (own.reduce((total, row) => total + exposure[row], 0) <= mostForOne) return own.slice(-1);
    return starts ? withoutReplaced(own, reading, starts) : own;
  });
}
