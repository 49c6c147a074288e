import { inputError } from "../../engine/errors.js";
import type { Code, Note } from "../../engine/notes.js";
import type { ProgressListener } from "../../engine/progress.js";
import type { Cell } from "../cells.js";
import type { DecimalMark } from "../number-text.js";
import { withCommas } from "../wording.js";

/** A file to read. Its content decides its format; its name serves only in messages. */
export interface InputFile {
  name: string;
  content: Blob | AsyncIterable<Uint8Array>;
  /** A stream's length in bytes, if known, for progress. */
  size?: number;
}

export interface ReadOptions {
  /** Headers to look for. They pick the header row, the separator and a workbook's sheet. */
  columns?: readonly string[];
  /** A workbook's sheet, by name. */
  sheet?: string;
  /** The encoding of a text file without a byte-order mark, such as "windows-1250". */
  encoding?: string;
  onProgress?: ProgressListener;
}

/** A rectangle of a sheet, such as "C2:C3". Lines count from 1, and columns from 0. */
export interface CellRange {
  name: string;
  top: number;
  bottom: number;
  left: number;
  right: number;
}

/** One row of a file. It is valid only during the listener's call, and cells are converted only when asked for. */
export interface FileRow {
  /** The line on which the row starts, or its row in the sheet. */
  readonly line: number;
  readonly length: number;
  /** Blank beyond `length`. */
  cell(position: number): Cell;
  /** The decimal mark with which the cell last asked for was written, if a text file gave it as a fraction. */
  readonly lastMark?: DecimalMark;
  /** For a text file: which fields stand in double quotes. */
  readonly quoted?: readonly boolean[];
  /** For a workbook's row that has formulas: which cells hold one. */
  readonly formulas?: readonly boolean[];
  /** For a row that merged ranges reach: each of them, at the position of its first column. */
  readonly merged?: readonly (CellRange | undefined)[];
  /** True for a formula without a stored value, which `cell` refuses. */
  isUncalculated?(position: number): boolean;
  /** A row that stays valid. */
  copy(): FileRow;
}

/** Returns "enough" to end the reading early. */
export type RowListener = (row: FileRow) => "enough" | void;

/** What reading showed about a file's form. */
export interface SheetForm {
  /** The mark that a text file's top rows show, in any column. */
  decimalMark?: DecimalMark;
  /** The mark that its separator implies. */
  impliedMark?: DecimalMark;
  /** True if a text file's last line has no line ending. */
  endsAbruptly?: boolean;
  /** What was assumed, in the user's words. */
  notes: Note[];
}

/** A text file, or one sheet of a workbook. */
export interface Sheet {
  /** Absent for a text file, which can be read only once. */
  name?: string;
  /** For messages: `policies.csv`, or `book.xlsx, sheet "Data"`. */
  label: string;
  hidden?: boolean;
  /** Unpacked bytes, to tell a workbook's main sheet from its notes. */
  size?: number;
  /**
   * Doubt about formulas' stored values. The workbook says that it has changed since it was calculated ("stale"), asks to
   * be calculated on opening ("due"), or says nothing, as no spreadsheet program would ("unstated").
   */
  calculation?: "stale" | "due" | "unstated";
  /** In order of their top rows. `read` gives their cells as stored: blank, but for the first. */
  mergedRanges?(): Promise<CellRange[]>;
  read(onRow: RowListener): Promise<SheetForm>;
}

/** A fault found by code that does not know the file's name or the line. `placing` adds them. */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly code: Code = "file/unreadable",
  ) {
    super(message);
  }
}

export async function placing<Result>(place: () => string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw error instanceof FileFault ? inputError(error.code, `${place()}: ${error.message}`) : error;
  }
}

/** Refuses a count above a limit. `what` is a plural noun; `wayOut` is a sentence. */
export function checkFileLimit(count: number, limit: number, what: string, wayOut: string): void {
  if (count > limit) throw new FileFault(`over the limit of ${withCommas(limit)} ${what}. ${wayOut}`);
}

export function cellsOf(row: FileRow): Cell[] {
  return Array.from({ length: row.length }, (_, position) => row.cell(position));
}

/** A cell of a column that may not be wanted, and so must not stop the reading. */
export function glanceAtCell(row: FileRow, position: number): Cell {
  return row.isUncalculated?.(position) ? "" : row.cell(position);
}

export function glanceAt(row: FileRow): Cell[] {
  return Array.from({ length: row.length }, (_, position) => glanceAtCell(row, position));
}

export function blankRow(line: number): FileRow {
  return { line, length: 0, cell: () => "", copy: () => blankRow(line) };
}
