import { isBlank, matchKey } from "../cells.js";
import { numberUnder, readingsOf } from "../number-text.js";
import { cellAt, type NamedColumn } from "./column-store.js";
import { isTotalLabel } from "./header.js";
import type { RowLedger } from "./row-ledger.js";

/** The columns being read. */
export interface TableShape {
  columns: NamedColumn[];
  /** Those that label a row: id, period and factors. A total leaves them blank. */
  labels: NamedColumn[];
  /** The column that a total adds up: the claim counts, or the costs. */
  amounts?: NamedColumn;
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

function amountAt(column: NamedColumn, row: number): number {
  const cell = cellAt(column, row);
  return typeof cell === "number" ? cell : numberUnder(readingsOf(String(cell)), ",") || 0;
}

/** Whether each of `rows`, ascending, holds the sum of the amounts above it: all of them, or those since the last total. */
function sumsAbove(
  ledger: RowLedger,
  amounts: NamedColumn,
  rows: readonly number[],
  isTotal: (row: number, isSum: boolean) => boolean,
): void {
  let all = 0;
  let recent = 0;
  for (let row = 0, next = 0; next < rows.length; row++) {
    const amount = ledger.marks[row] === 0 ? amountAt(amounts, row) : 0;
    const equals = (total: number): boolean => Math.abs(amount - total) <= 1e-9 * Math.abs(total);
    if (row === rows[next] && ++next && isTotal(row, row > 0 && (equals(all) || equals(recent)))) {
      ledger.leaveOut(row, "total");
      recent = 0;
    } else {
      all += amount;
      recent += amount;
    }
  }
}

/**
 * "Total" may be a real level, such as a kind of cover. A row so labelled is a total if it leaves another label blank,
 * if the word is not in a column that we read, or if it is rare and holds the sum of the amounts above. The last row
 * is a total without any word, if it has no label at all and holds that sum.
 */
function markTotals(ledger: RowLedger, { labels, amounts, columns }: TableShape): void {
  const { totalLabelRows, rowCount, parts } = ledger.store;
  const labelled = new Set(totalLabelRows);
  const lastRows = [parts ? parts[0].rowCount - 1 : -1, rowCount - 1].filter((row) => row > 1);
  const unlabelled = lastRows.filter(
    (row) => labels.length > 0 && labels.every((column) => isBlank(cellAt(column, row))),
  );
  const candidates = [...new Set([...totalLabelRows, ...unlabelled])].sort((a, b) => a - b);
  if (candidates.length === 0) return;

  const wordsAt = (row: number): NamedColumn[] => columns.filter((column) => isTotalLabel(String(cellAt(column, row))));
  const sameWord = new Map<string, number>();
  const keyAt = (row: number): string =>
    wordsAt(row)
      .map((column) => matchKey(cellAt(column, row)))
      .join();
  for (const row of totalLabelRows) sameWord.set(keyAt(row), (sameWord.get(keyAt(row)) ?? 0) + 1);
  const isTotal = (row: number, isSum: boolean): boolean => {
    if (!labelled.has(row)) return isSum && amountAt(amounts!, row) > 1;
    const leavesBlank = labels.some((column) => isBlank(cellAt(column, row)));
    const words = wordsAt(row);
    if (words.some((column) => !labels.includes(column))) return true;
    const isRare = sameWord.get(keyAt(row))! <= 2;
    if (words.length === 0)
      return (
        leavesBlank ||
        (isSum && (isRare || amountAt(amounts!, row) > 0)) ||
        (isRare && lastRows.includes(row) && labels.length === 0)
      );
    return isRare ? leavesBlank || isSum : leavesBlank && isSum;
  };
  if (amounts) sumsAbove(ledger, amounts, candidates, isTotal);
  else for (const row of candidates) if (isTotal(row, false)) ledger.leaveOut(row, "total");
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
