import {
  type Argument,
  asRows,
  type Cell,
  cellText,
  isBlank,
  matchKey,
  plainCell,
  type Rows,
} from "../../tables/cells.js";
import { cellAt, isColumnStore, rowNumber } from "../../tables/data/column-store.js";
import { findHeader, rowKind } from "../../tables/data/header.js";

/** Cells or a file's columns, seen alike, before any column has a role. Rows count from 0 beneath the header. */
export interface Grid {
  headers: string[];
  /** The header's row as the user counts it. */
  headerRow: number;
  rowCount: number;
  cell: (row: number, column: number) => Cell;
  /** False for a blank row or a row of totals. */
  isData: (row: number) => boolean;
  rowNumber: (row: number) => number;
}

/** The wordiest row, unless a row as full stands above it: a scale's headers are 0, 1, 2, and its rows may be words. */
function guessHeader(rows: Rows): number {
  const filled = (row: Rows[number] = []): number => row.filter((cell) => !isBlank(cell)).length;
  const wordiest = filled(rows[findHeader(rows, [])]);
  return Math.max(
    0,
    rows.findIndex((row) => filled(row) >= wordiest),
  );
}

/** `names` are columns that the header is known to hold. */
export function gridOf(data: Argument, names: readonly string[] = []): Grid {
  if (isColumnStore(data)) {
    const skipped = new Set([...data.blankRows, ...data.totalLabelRows]);
    return {
      headers: data.headers,
      headerRow: data.headerRow,
      rowCount: data.rowCount,
      cell: (row, column) => (data.columns[column] ? cellAt(data.columns[column], row) : ""),
      isData: (row) => !skipped.has(row),
      rowNumber: (row) => rowNumber(data, row),
    };
  }
  const rows = asRows(data);
  const first = (names.length > 0 ? findHeader(rows, names) : guessHeader(rows)) + 1;
  return {
    headers: Array.from(rows[first - 1] ?? [], cellText),
    headerRow: first,
    rowCount: rows.length - first,
    cell: (row, column) => plainCell(rows[first + row][column]),
    isData: (row) => rowKind(rows[first + row]) === "other",
    rowNumber: (row) => first + row + 1,
  };
}

/** The positions of the columns that have a header of their own. */
export function namedColumns({ headers }: Grid): number[] {
  const keys = headers.map(matchKey);
  return keys.flatMap((key, column) => (key !== "" && keys.indexOf(key) === keys.lastIndexOf(key) ? column : []));
}

const RUN_ROWS = 1_000;

/** The count of the rows of data, and about `most` of them, in runs: every other row of a panel would skip every other year. */
export function judgedRows({ rowCount, isData }: Grid, most: number): { count: number; judged: Int32Array } {
  const stride = Math.ceil(rowCount / most);
  const judged: number[] = [];
  let count = 0;
  for (let row = 0; row < rowCount; row++) {
    if (isData(row) && Math.floor(count++ / RUN_ROWS) % stride === 0) judged.push(row);
  }
  return { count, judged: Int32Array.from(judged) };
}
