import { holderCount, panelOf } from "../../engine/portfolio/portfolio.js";
import type { Argument } from "../cells.js";
import { readNumbers } from "./amount-columns.js";
import { columnNamed } from "./column-store.js";
import { periodOfDay } from "./cover-periods.js";
import { idKey, rejectMissingIds } from "./id-columns.js";
import { markNonDataRows } from "./non-data-rows.js";
import { asCalendarYear, openDateOrder, readPeriodColumn } from "./period-column.js";
import type { PeriodKind } from "./period-kind.js";
import { labelAfter } from "./period-labels.js";
import { newLedger, type Reading } from "./read-portfolio.js";
import type { RowLedger } from "./row-ledger.js";
import { storeOf } from "./store-of-cells.js";

export const NO_HOLDER = -1;

/** The rows of data of a second table, such as claim costs, tied to a panel by id and period. */
export interface LinkedRows {
  /** The panel's policyholder, or NO_HOLDER. */
  holder: Int32Array;
  /** On the scale of the panel's `period`. A date in none of its policyholder's periods has a number that none has. */
  period: Int32Array;
  /** NaN for a blank. */
  amount: Float64Array;
  /** For each row, its row in the ledger's store. */
  sourceRow: Int32Array;
  ledger: RowLedger;
}

/** The policies' kind of period. Under calendar years, either table may give dates or years. */
function linkedKind(kind: PeriodKind): PeriodKind {
  return kind.type === "calendar year"
    ? { ...kind, insists: true, numbering: { numberOf: asCalendarYear, after: labelAfter } }
    : { ...kind, insists: true };
}

/** Reads a table that has the panel's id and period headers and the column `amountName`. `title` names it in messages. */
export function readLinkedRows(reading: Reading, table: Argument, amountName: string, title: string): LinkedRows {
  const { settings, sourceRow: panelRows, cover } = reading;
  const { panel } = panelOf(reading.portfolio);
  const names = [amountName, settings.text("period")!, ...settings.list("id")];
  const ledger = newLedger(storeOf(table, names, { title }), settings);
  const columns = names.map((name) => columnNamed(ledger.store, name));
  const [amounts, periodColumn, ...ids] = columns;
  markNonDataRows(ledger, { columns, labels: [periodColumn, ...ids], amounts, needsACell: true });
  const values = readNumbers(amountName, { wanted: "an amount", blank: NaN }, settings, ledger);
  for (const column of ids) rejectMissingIds(column, ledger);
  const periods = readPeriodColumn(periodColumn, settings, ledger, linkedKind(reading.periods!.kind));

  const holderOfId = new Map<string, number>();
  for (let holder = 0; holder < holderCount(panel); holder++)
    holderOfId.set(idKey(reading.ids, panelRows[panel.holderStart[holder]]), holder);
  const rowsOf = (holder: number): Int32Array =>
    panelRows.subarray(panel.holderStart[holder], panel.holderStart[holder + 1]);

  const sourceRow = ledger.keptRows();
  const holder = sourceRow.map((row) => holderOfId.get(idKey(ids, row)) ?? NO_HOLDER);
  const periodsOf = (read: Int32Array): Int32Array =>
    sourceRow.map((row, index) =>
      cover && holder[index] !== NO_HOLDER ? periodOfDay(cover, rowsOf(holder[index]), read[row]) : read[row],
    );
  const period = periodsOf(periods.values);
  const open = periods.otherReading
    ? periodsOf(periods.otherReading).findIndex((year, index) => holder[index] !== NO_HOLDER && year !== period[index])
    : -1;
  if (open >= 0) throw openDateOrder(periodColumn, sourceRow[open], ledger);
  return { holder, period, amount: Float64Array.from(sourceRow, (row) => values[row]), sourceRow, ledger };
}
