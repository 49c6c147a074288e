import type { IRange } from "@univerjs/core";

/** A block of cells, counted from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export const WHOLE_SHEET: Area = { row: 0, column: 0, rows: 1_048_576, columns: 16_384 };

export function areaOf({ startRow, startColumn, endRow, endColumn }: IRange): Area {
  return { row: startRow, column: startColumn, rows: endRow - startRow + 1, columns: endColumn - startColumn + 1 };
}

export function rangeOf({ row, column, rows, columns }: Area): IRange {
  return { startRow: row, startColumn: column, endRow: row + rows - 1, endColumn: column + columns - 1 };
}

function between(row: number, column: number, endRow: number, endColumn: number): Area {
  return { row, column, rows: endRow - row, columns: endColumn - column };
}

export function intersection(a: Area, b: Area): Area | undefined {
  const area = between(
    Math.max(a.row, b.row),
    Math.max(a.column, b.column),
    Math.min(a.row + a.rows, b.row + b.rows),
    Math.min(a.column + a.columns, b.column + b.columns),
  );
  return area.rows > 0 && area.columns > 0 ? area : undefined;
}

export function boundingArea(a: Area, b: Area): Area {
  return between(
    Math.min(a.row, b.row),
    Math.min(a.column, b.column),
    Math.max(a.row + a.rows, b.row + b.rows),
    Math.max(a.column + a.columns, b.column + b.columns),
  );
}

export function contains(outer: Area, inner: Area): boolean {
  const { rows, columns } = boundingArea(outer, inner);
  return rows === outer.rows && columns === outer.columns;
}

export function mapCells<Value>(area: Area, valueAt: (row: number, column: number) => Value): Value[][] {
  const rows: Value[][] = [];
  for (let row = area.row; row < area.row + area.rows; row++) {
    const cells: Value[] = [];
    for (let column = area.column; column < area.column + area.columns; column++) cells.push(valueAt(row, column));
    rows.push(cells);
  }
  return rows;
}

/** Reads "B2", "B2:D9" or "B:D". */
export function parseArea(address: string): Area | undefined {
  const corners = address.split(":").map((corner) => /^\$?([A-Z]{1,3})(?:\$?([1-9]\d*))?$/i.exec(corner));
  if (corners.length > 2 || !corners.every((corner) => corner !== null)) return undefined;
  const [first, last = first] = corners.map(([, letters, row]) => ({
    column: [...letters.toUpperCase()].reduce((number, letter) => number * 26 + letter.charCodeAt(0) - 64, 0) - 1,
    columns: 1,
    ...(row ? { row: Number(row) - 1, rows: 1 } : { row: 0, rows: WHOLE_SHEET.rows }),
  }));
  return boundingArea(first, last);
}
