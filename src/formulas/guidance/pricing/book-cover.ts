import { gather } from "../../../engine/portfolio/grouping.js";
import { holderCount, panelOf } from "../../../engine/portfolio/portfolio.js";
import { columnNamed } from "../../../tables/data/column-store.js";
import { coverEnd, GRACE_DAYS, ROUNDING_DAYS } from "../../../tables/data/cover-periods.js";
import { readCover } from "../../../tables/data/cover.js";
import { readDateColumns, readDateSetting } from "../../../tables/data/date-columns.js";
import { serialOf, yearAfter, yearOf } from "../../../tables/data/dates.js";
import { codeHolders } from "../../../tables/data/id-columns.js";
import type { Reading } from "../../../tables/data/read-portfolio.js";
import type { Settings } from "../../../tables/settings.js";
import { dayOfCut } from "../extract/end-of-extract.js";

/** The days that each row of a portfolio insures. A row that insures none ends before it starts. */
export interface BookCover {
  firstDay: Int32Array;
  lastDay: Int32Array;
  /** False if the last days come from the exposures. */
  hasEnds: boolean;
  /** The valuation date. */
  day: number;
}
type Days = Pick<BookCover, "firstDay" | "lastDay">;

/** More expiries than this share, between the latest start and a common end, show that the table was drawn before them. */
const FEW_EXPIRIES = 0.01;

const newYearAfter = (day: number): number => yearAfter(serialOf(yearOf(day), 1, 1));

/** A rounded exposure that ends near the term's anniversary, or near the year's end, ends there. */
function lastDayByExposure(day: number, exposure: number, termStart: number): number {
  const end = coverEnd(day, exposure);
  if (exposure >= 1) return end - 1;
  if (Math.abs(end - yearAfter(termStart)) <= GRACE_DAYS) return yearAfter(termStart) - 1;
  return Math.abs(end - newYearAfter(day)) <= ROUNDING_DAYS
    ? newYearAfter(day) - 1
    : Math.round(end) + ROUNDING_DAYS - 1;
}

/** True if no period has rows of two dates. The dates may then be the terms' starts, and not the rows' own. */
function areTermStarts({ portfolio }: Reading, firstDay: Int32Array): boolean {
  const { holderStart, period } = panelOf(portfolio).panel;
  return holderStart.subarray(1).every((end, holder) => {
    let row = holderStart[holder] + 1;
    while (row < end && (period[row] !== period[row - 1] || firstDay[row] === firstDay[row - 1])) row++;
    return row >= end;
  });
}

/** Rows under one term's start that add up to a year or less follow one another, in the table's order. */
function layEndToEnd({ portfolio }: Reading, { firstDay, lastDay }: Days): void {
  const { panel, exposure } = panelOf(portfolio);
  for (let holder = 0; holder < holderCount(panel); holder++) {
    const end = panel.holderStart[holder + 1];
    for (let from = panel.holderStart[holder], to = from; from < end; from = to) {
      let [total, last] = [0, from];
      for (; to < end && firstDay[to] === firstDay[from]; to++) {
        total += exposure[to];
        if (exposure[to] > 0) last = to;
      }
      if (total <= 0 || total > 1 + GRACE_DAYS / 365) continue;
      lastDay.fill(0, from, to);
      lastDay[last] = lastDayByExposure(firstDay[from], total, firstDay[from]);
    }
  }
}

function daysByExposure(reading: Reading, starts: Int32Array): Days {
  const { sourceRow, portfolio, cover } = reading;
  const firstDay = gather(starts, sourceRow);
  const lastDay = firstDay.map((day, row) =>
    portfolio.exposure[row] > 0
      ? lastDayByExposure(day, portfolio.exposure[row], cover?.firstDay[sourceRow[row]] || day)
      : 0,
  );
  return { firstDay, lastDay };
}

function daysByEnds(reading: Reading, names: { start: string; end: string }, settings: Settings): Days {
  const { sourceRow, portfolio, ledger, ids, shortened } = reading;
  const cover = readCover(names, codeHolders(ids, ledger.store.rowCount), settings, ledger);
  const firstDay = gather(cover.firstDay, sourceRow);
  const lastDay = sourceRow.map((source, row) => {
    const [last, exposure] = [cover.lastDay[source], portfolio.exposure[row]];
    if (ledger.marks[source] !== 0) return 0;
    // A cancellation leaves the row's own end as it was.
    if (shortened?.[source]) return Math.min(last, Math.round(coverEnd(firstDay[row], exposure)) - 1);
    return exposure > 0 || last - firstDay[row] < ROUNDING_DAYS ? last : 0;
  });
  return { firstDay, lastDay };
}

/** The latest start; or the day on which most running rows end, if hardly any term comes to its own end before that. */
function proposedDay({ portfolio }: Reading, days: Days): number {
  const { firstDay, lastDay } = days;
  const { holderStart } = panelOf(portfolio).panel;
  const insured = Int32Array.from(firstDay.keys()).filter((row) => lastDay[row] >= firstDay[row]);
  const { latestStart, cut } = dayOfCut(days, insured);
  if (cut === undefined) return latestStart;
  let [running, expiries] = [0, 0];
  for (let holder = 0; holder + 1 < holderStart.length; holder++) {
    let anniversaries: Set<number> | undefined;
    for (let row = holderStart[holder]; row < holderStart[holder + 1]; row++) {
      if (lastDay[row] < latestStart) continue;
      running++;
      if (lastDay[row] >= cut) continue;
      anniversaries ??= new Set(firstDay.slice(holderStart[holder], holderStart[holder + 1]).map(yearAfter));
      const ends = [lastDay[row], lastDay[row] + 1, lastDay[row] + 2];
      expiries += Number(ends.some((day) => anniversaries!.has(day)) || ends[1] === newYearAfter(lastDay[row]));
    }
  }
  return expiries <= FEW_EXPIRIES * running ? cut : latestStart;
}

/** From the columns `start` and `end`; or else from dated periods and their exposures. `days` are those periods. */
export function bookCover(reading: Reading, settings: Settings, days: Int32Array | undefined): BookCover | undefined {
  const start = settings.text("start") ?? (days && settings.text("period"));
  const end = settings.text("end");
  const hasEnds = start !== undefined && end !== undefined;
  const found = hasEnds ? daysByEnds(reading, { start, end }, settings) : days && daysByExposure(reading, days);
  if (!found) return undefined;
  if (!hasEnds && areTermStarts(reading, found.firstDay)) layEndToEnd(reading, found);
  const asAt = readDateSetting(settings, "as at");
  const day = asAt ?? proposedDay(reading, found);
  // The table was drawn after the cancellations that it holds, even where its latest start is earlier.
  const { shortened, sourceRow } = reading;
  const lastDay =
    asAt || !shortened ? found.lastDay : found.lastDay.map((last, row) => (shortened[sourceRow[row]] ? 0 : last));
  return { firstDay: found.firstDay, lastDay, hasEnds, day };
}

/** A start without an end may be the contract's first day, so it can order a period's rows, and not say what is in force. */
export function startsAlone(reading: Reading, settings: Settings): BookCover | undefined {
  if (!settings.has("start")) return undefined;
  const column = columnNamed(reading.ledger.store, settings.text("start")!);
  const [starts] = readDateColumns([{ column }], settings, reading.ledger);
  return { ...daysByExposure(reading, starts), hasEnds: false, day: Infinity };
}
