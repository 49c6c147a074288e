import type { Cell } from "../cells.js";
import type { DecimalMark } from "../number-text.js";

/** The code of a cell that is a number. */
export const NUMBER = -1;

/** One column's cells, before they have a meaning. Numbers are kept as they are, and anything else as a code. */
export interface CellColumn {
  /** Read where the code is NUMBER. Absent if no cell is a number. */
  numbers?: Float64Array;
  /** NUMBER, or a position in `texts`. Absent if every cell is a number. */
  codes?: Int32Array;
  /** The distinct cells that are not numbers, as text. A blank is "". */
  texts: string[];
  /** The decimal mark with which a file wrote the cells that are numbers. */
  decimalMark?: DecimalMark;
}

export function cellAt({ numbers, codes, texts }: CellColumn, row: number): Cell {
  return codes && codes[row] !== NUMBER ? texts[codes[row]] : numbers![row];
}

/** The rows beneath a header, by column. Cells and files both become this, and every `data` argument accepts it. */
export interface ColumnStore {
  kind: "column store";
  /** Every header, in order. */
  headers: string[];
  /** The header's row in the range or file; the top row is 1. */
  headerRow: number;
  rowCount: number;
  /** By position in `headers`. A column that nobody asked for may be absent. */
  columns: (CellColumn | undefined)[];
  /** Rows, counted from 0 beneath the header, whose first filled cell says "Total" or the like. */
  totalLabelRows: number[];
  /** Rows, counted likewise, that are blank in every column, kept or not. */
  blankRows: number[];
  /** For a file: its name, each row's line where a field with a line break has moved it, and what was assumed. */
  file?: { name: string; lines?: Int32Array; notes?: string[] };
  /** The decimal mark that a file's dialect implies, for columns that do not show their own. */
  decimalMark?: DecimalMark;
}

export function isColumnStore(data: unknown): data is ColumnStore {
  return typeof data === "object" && data !== null && (data as ColumnStore).kind === "column store";
}

/** A row's number as the user counts it. */
export function rowNumber(store: ColumnStore, row: number): number {
  return store.file?.lines?.[row] ?? store.headerRow + row + 1;
}

/** "Claims, row 41", or "policies.csv, line 41, Claims". */
export function placeOf(store: ColumnStore, row: number, column: string): string {
  const number = rowNumber(store, row);
  return store.file ? `${store.file.name}, line ${number}, ${column}` : `${column}, row ${number}`;
}
