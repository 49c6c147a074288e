import { panelOf } from "../../../engine/portfolio/portfolio.js";
import type { Cell } from "../../../tables/cells.js";
import { cellAt, columnNamed } from "../../../tables/data/column-store.js";
import { anniversary, policyYears } from "../../../tables/data/dates.js";
import type { Reading } from "../../../tables/data/read-portfolio.js";

/** A policyholder's rows of one period add up to at most this if they follow one another, as after a mid-term change. */
const ONE_YEAR = 1.01;

/** The anniversary of `first` that opens the policy year after that of `serial`. */
function nextDate(first: number, serial: number): number {
  return anniversary(first, policyYears(first, serial) + 1);
}

/** The period after the one in a row of the store, written as that one is: 2020, 2020/21, FY2020 or a serial date. */
export function periodAfter({ periods, ledger, settings }: Reading, row: number, firstRow = row): Cell {
  const { type, values } = periods!;
  if (type === "date") return nextDate(values[firstRow], values[row]);
  const cell = cellAt(columnNamed(ledger.store, settings.text("period")!), row);
  if (typeof cell !== "string" || !/\p{L}|\d\s*[-/–]\s*\d/u.test(cell)) return values[row] + 1;
  const isSpan = /\d\D+\d/.test(cell);
  return cell.replace(/\d+/g, (digits) => {
    const next = String(Number(digits) + 1).padStart(digits.length, "0");
    return isSpan ? next.slice(-digits.length) : next;
  });
}

/** The row of the store with the latest period. */
export function latestRow({ periods, sourceRow }: Reading): number {
  return sourceRow.reduce((best, row) => (periods!.values[row] > periods!.values[best] ? row : best));
}

export interface Renewal {
  /** The row of the store whose rating values carry over. */
  row: number;
  period: Cell;
  exposure: number;
}

/**
 * Next period's rows, for the policyholders insured in the latest period (with dates, within a year of the latest).
 * Rows that follow one another in a period renew as the last of them; a fleet's rows each renew. Each is for a full year.
 */
export function renewalsOf(reading: Reading): Renewal[] {
  const { portfolio, sourceRow, periods } = reading;
  const { holderStart, period } = panelOf(portfolio).panel;
  const { type, values } = periods!;
  const latest = values[latestRow(reading)];
  const renewals: Renewal[] = [];
  for (let holder = 0; holder + 1 < holderStart.length; holder++) {
    const [start, end] = [holderStart[holder], holderStart[holder + 1]];
    const byDate = (left: number, right: number): number =>
      values[sourceRow[left]] - values[sourceRow[right]] || sourceRow[left] - sourceRow[right];
    const own = Array.from({ length: end - start }, (_, offset) => start + offset).sort(byDate);
    const last = own.filter((at) => period[at] === period[end - 1] && portfolio.exposure[at] > 0);
    if (last.length === 0 || latest - values[sourceRow[last.at(-1)!]] >= (type === "date" ? 365 : 1)) continue;
    const isFleet = last.reduce((years, at) => years + portfolio.exposure[at], 0) > ONE_YEAR;
    for (const at of isFleet ? last : last.slice(-1)) {
      const exposure = portfolio.exposure[at] > ONE_YEAR ? portfolio.exposure[at] : 1;
      renewals.push({ row: sourceRow[at], period: periodAfter(reading, sourceRow[at], sourceRow[own[0]]), exposure });
    }
  }
  return renewals.sort((left, right) => left.row - right.row);
}
