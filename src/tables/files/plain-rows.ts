import { rectangle, type Table } from "../cells.js";
import { LIMITS } from "../limits.js";
import type { DecimalMark } from "../number-text.js";
import { isReport } from "../report/report.js";
import { FormulaCheck } from "./formula-check.js";
import { cellsOf, checkFileLimit, type Sheet } from "./sheet.js";

const DECIMAL = /^-?(?:0|[1-9]\d{0,8})[.,]\d{1,6}$/;
const TOO_LARGE = "Fit so large a file from the pane or the command line, without opening it.";

/** Makes numbers of a column's texts such as 0.50 and 1.234, unless two spellings (1.10, 1.1) would become one. */
function settleDecimals(rows: Table, column: number, undecided: readonly number[], mark: DecimalMark): void {
  const spellings = new Map(rows.map((row) => [row[column], row[column]]));
  const values = new Map<number, number>();
  for (const row of undecided) {
    const text = rows[row][column] as string;
    if (!text.includes(mark)) continue;
    const value = Number(text.replace(",", ".")) + 0;
    if ((spellings.get(value) ?? text) !== text) return;
    spellings.set(value, text);
    values.set(row, value);
  }
  for (const [row, value] of values) rows[row][column] = value;
}

/** A sheet as a rectangle of cells, up to `mostRows` of them. */
export async function rowsOf(sheet: Sheet, mostRows = Infinity): Promise<Table> {
  const rows: Table = [];
  const undecided = new Map<number, number[]>();
  const formulas = new FormulaCheck(sheet);
  let [width, textLength] = [0, 0];
  const { decimalMark } = await sheet.read((row) => {
    const cells = cellsOf(row);
    for (const [column, cell] of cells.entries()) {
      formulas.see(row, column, cell);
      if (typeof cell === "string") textLength += cell.length;
      if (typeof cell !== "string" || row.quoted?.[column] !== false || !DECIMAL.test(cell)) continue;
      if (!undecided.has(column)) undecided.set(column, []);
      undecided.get(column)!.push(rows.length);
    }
    width = Math.max(width, row.length);
    checkFileLimit(rows.push(cells), LIMITS.sheetRows, "rows in a sheet", TOO_LARGE);
    checkFileLimit(rows.length * width, LIMITS.sheetCells, "cells in a sheet", TOO_LARGE);
    checkFileLimit(textLength, LIMITS.textLength, "characters of text", TOO_LARGE);
    return rows.length < mostRows ? undefined : "enough";
  });
  formulas.finish();
  // A model's levels must stay as they are spelled.
  if (decimalMark && !isReport(rows)) {
    for (const [column, positions] of undecided) settleDecimals(rows, column, positions, decimalMark);
  }
  while (rows.at(-1)?.every((cell) => cell === "")) rows.pop();
  return rectangle(rows);
}
