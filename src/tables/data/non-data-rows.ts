import { isBlank, matchKey } from "../cells.js";
import type { NamedColumn } from "./column-store.js";
import type { RowLedger } from "./row-ledger.js";
import { markTotals, type TotalColumns } from "./total-rows.js";

/** The columns being read. */
export interface TableShape extends TotalColumns {
  /** True if a row of data must fill one of the columns. */
  needsACell: boolean;
}

/** Marks the rows in which every column holds a text that `matches` accepts. */
function markRowsOfText(
  ledger: RowLedger,
  columns: readonly NamedColumn[],
  reason: "blank" | "header",
  matches: (text: string, column: NamedColumn) => boolean,
): void {
  if (columns.length === 0 || columns.some(({ codes }) => !codes)) return;
  const accepted = columns.map((column) => column.texts.map((text) => matches(text, column)));
  if (!accepted.every((flags) => flags.includes(true))) return;
  for (let row = 0; row < ledger.store.rowCount; row++) {
    if (columns.every(({ codes }, index) => accepted[index][codes![row]])) ledger.leaveOut(row, reason);
  }
}

/** Marks blank rows, repeated headers and totals. */
export function markNonDataRows(ledger: RowLedger, shape: TableShape): void {
  for (const row of ledger.store.blankRows) ledger.leaveOut(row, "blank");
  if (shape.needsACell) markRowsOfText(ledger, shape.columns, "blank", isBlank);
  markRowsOfText(
    ledger,
    shape.columns,
    "header",
    (text, { name }) => text.length < 2 * name.length + 9 && matchKey(text) === matchKey(name),
  );
  markTotals(ledger, shape);
}
