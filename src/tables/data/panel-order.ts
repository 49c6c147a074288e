import { gather, leading, orderByGroup } from "../../engine/portfolio/grouping.js";
import type { Panel } from "../../engine/portfolio/portfolio.js";
import type { NamedColumn } from "./column-store.js";
import { policyYears } from "./dates.js";
import type { HolderCodes } from "./id-columns.js";
import { openDateOrder, type PeriodColumn } from "./period-column.js";
import type { RowLedger } from "./row-ledger.js";

export interface PanelOrder {
  /** The store's rows, by policyholder and period. */
  rows: Int32Array;
  panel: Panel;
}

/** Turns each policyholder's dates into policy years from the earliest. */
function countPolicyYears(dates: Int32Array, holderStart: Int32Array): void {
  for (let holder = 0; holder + 1 < holderStart.length; holder++) {
    const [from, to] = [holderStart[holder], holderStart[holder + 1]];
    let first = dates[from];
    for (let row = from; row < to; row++) first = Math.min(first, dates[row]);
    for (let row = from; row < to; row++) dates[row] = policyYears(first, dates[row]);
  }
}

/** Sorts each policyholder's rows by period, with held-out rows last in a period. Most are in order already. */
function sortWithinHolders({ rows, panel: { holderStart, period } }: PanelOrder, heldOut?: Uint8Array): void {
  const rank = (index: number): number => 2 * period[index] + (heldOut ? heldOut[rows[index]] : 0);
  for (let holder = 0; holder + 1 < holderStart.length; holder++) {
    const from = holderStart[holder];
    const to = holderStart[holder + 1];
    let index = from + 1;
    while (index < to && rank(index - 1) <= rank(index)) index++;
    if (index >= to) continue;
    const sorted = Array.from({ length: to - from }, (_, offset) => from + offset).sort((a, b) => rank(a) - rank(b));
    const sortedPeriods = sorted.map((position) => period[position]);
    rows.set(
      sorted.map((position) => rows[position]),
      from,
    );
    period.set(sortedPeriods, from);
  }
}

function withoutEmptyGroups(start: Int32Array): Int32Array {
  let kept = 1;
  for (let group = 1; group < start.length; group++) if (start[group] > start[kept - 1]) start[kept++] = start[group];
  return leading(start, kept);
}

export function orderPanel(
  holders: HolderCodes,
  periods: PeriodColumn,
  periodColumn: NamedColumn,
  ledger: RowLedger,
  heldOut?: Uint8Array,
): PanelOrder {
  const kept = ledger.keptRows();
  const isWhole = kept.length === ledger.store.rowCount;
  const { order, start } = orderByGroup(isWhole ? holders.codes : gather(holders.codes, kept), holders.count);
  const rows = isWhole ? order : gather(kept, order);
  const panel = { holderStart: withoutEmptyGroups(start), period: gather(periods.values, rows) };
  if (periods.type === "date") countPolicyYears(panel.period, panel.holderStart);
  if (periods.otherReading) {
    const other = gather(periods.otherReading, rows);
    countPolicyYears(other, panel.holderStart);
    const row = rows[other.findIndex((year, index) => year !== panel.period[index])];
    if (row !== undefined) throw openDateOrder(periodColumn, row, ledger);
  }
  sortWithinHolders({ rows, panel }, heldOut);
  return { rows, panel };
}
