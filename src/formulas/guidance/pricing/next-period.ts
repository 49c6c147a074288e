import { InputError } from "../../../engine/errors.js";
import { panelOf } from "../../../engine/portfolio/portfolio.js";
import type { Cell } from "../../../tables/cells.js";
import { cellAt } from "../../../tables/data/column-store.js";
import { coverEnd, GRACE_DAYS } from "../../../tables/data/cover-periods.js";
import { NO_END } from "../../../tables/data/date-columns.js";
import { serialOf, yearAfter, yearOf } from "../../../tables/data/dates.js";
import { openDateOrder } from "../../../tables/data/period-column.js";
import type { Reading } from "../../../tables/data/read-portfolio.js";
import type { Settings } from "../../../tables/settings.js";
import { type BookCover, bookCover, startsAlone } from "./book-cover.js";
import { ONE_PERIOD, rowsCovering, rowsOfLatestPeriod } from "./rows-in-force.js";

export interface Renewal {
  /** The row of the store whose rating values carry over. */
  row: number;
  period: Cell;
  exposure: number;
}

/** What became of the policyholders. The three counts add up to all of them. */
export interface RenewalCounts {
  renewed: number;
  lapsed: number;
  /** Those with no cover up to the valuation date. */
  notStarted: number;
  /** The valuation date, where dates say what is in force. */
  asAt?: number;
}

/** The numbered period after the one in a row of the store, written as that one is: 2020, 2020/21, FY00 or 20211. */
export function periodAfter({ periods }: Reading, row: number): Cell {
  return periods!.kind.numbering!.after(cellAt(periods!.column, row));
}

/**
 * The day on which each of a policyholder's rows in force renews: the day after its cover. But a date that would fall in
 * the running period, and so be priced without it, gives way to that period's anniversary.
 */
function renewalDays(reading: Reading, holder: number, own: readonly number[], cover: BookCover): number[] {
  const { portfolio, sourceRow, periods } = reading;
  const { holderStart } = panelOf(portfolio).panel;
  const dayOf = (row: number): number => periods!.values[sourceRow[row]];
  let coveredTo = 0;
  for (let row = holderStart[holder]; row < holderStart[holder + 1]; row++)
    if (dayOf(row) <= cover.day) coveredTo = Math.max(coveredTo, coverEnd(dayOf(row), portfolio.exposure[row]));
  return own.map((row) => {
    const dayAfter = cover.lastDay[row] === NO_END ? 0 : cover.lastDay[row] + 1;
    if (!reading.cover) return Math.max(dayAfter, serialOf(yearOf(dayOf(row)) + 1, 1, 1));
    const termStart = reading.cover.firstDay[sourceRow[row]] || dayOf(row);
    const opensPeriod =
      cover.hasEnds &&
      portfolio.exposure[row] <= ONE_PERIOD &&
      dayAfter >= coveredTo - GRACE_DAYS &&
      dayAfter > termStart + 2 * GRACE_DAYS;
    return opensPeriod ? dayAfter : Math.max(dayAfter, yearAfter(termStart));
  });
}

/** A full year. An exposure above 1 stands for several risks, as far as the row's dates do not account for it. */
function renewalExposure(exposure: number, row: number, cover: BookCover | undefined): number {
  const lastDay = cover && (cover.lastDay[row] === NO_END ? cover.day : cover.lastDay[row]);
  const years = lastDay ? (lastDay + 1 - cover.firstDay[row]) / 365 : 1;
  const risks = years > ONE_PERIOD ? exposure / years : exposure;
  return risks > ONE_PERIOD ? risks : 1;
}

/** Refuses dates such as 01/02/2024 if what is in force depends on which part is the month. */
function checkDateOrder(reading: Reading, settings: Settings, inForce: readonly number[]): void {
  const { periods, sourceRow, ledger } = reading;
  if (!periods!.otherReading) return;
  const other = rowsCovering(reading, bookCover(reading, settings, periods!.otherReading)!).flat();
  const [these, those] = [new Set(inForce), new Set(other)];
  const row = inForce.find((each) => !those.has(each)) ?? other.find((each) => !these.has(each));
  if (row !== undefined) throw openDateOrder(periods!.column, sourceRow[row], ledger);
}

/** Next period's rows, one for each row in force. `settings` may name `start`, `end`, `end day` and `as at`. */
export function renewalsOf(reading: Reading, settings: Settings): { renewals: Renewal[]; counts: RenewalCounts } {
  const { portfolio, sourceRow, periods } = reading;
  const { holderStart } = panelOf(portfolio).panel;
  const cover = bookCover(reading, settings, periods!.isDated ? periods!.values : undefined);
  if (!cover && settings.has("end"))
    throw new InputError(
      "settings: end needs start, since the periods are not dates. Name its column, as in start=From.",
    );
  if (!cover && settings.has("as at"))
    throw new InputError(
      "as at: the policies have no dates by which to tell what is in force. Name start and end, or leave it out.",
    );
  const byHolder = cover ? rowsCovering(reading, cover) : rowsOfLatestPeriod(reading, startsAlone(reading, settings));
  if (cover && !cover.hasEnds) checkDateOrder(reading, settings, byHolder.flat());

  const counts = { renewed: 0, lapsed: 0, notStarted: 0, asAt: cover?.day };
  const renewals = byHolder.flatMap((own, holder) => {
    if (own.length === 0) {
      const starts = cover?.firstDay.subarray(holderStart[holder], holderStart[holder + 1]);
      counts[starts?.every((day) => day > cover!.day) ? "notStarted" : "lapsed"]++;
      return [];
    }
    counts.renewed++;
    const days = periods!.isDated ? renewalDays(reading, holder, own, cover!) : undefined;
    return own.map((row, index) => ({
      row: sourceRow[row],
      period: days?.[index] ?? periodAfter(reading, sourceRow[row]),
      exposure: renewalExposure(portfolio.exposure[row], row, cover),
    }));
  });
  return { renewals: renewals.sort((left, right) => left.row - right.row), counts };
}
