import { InputError } from "../../engine/errors.js";
import { isBlank, type Table } from "../cells.js";
import type { ColumnStore } from "../data/column-store.js";
import { HEADER_SEARCH_ROWS } from "../data/header.js";
import { LIMITS } from "../limits.js";
import { byProminence, chooseSheet } from "./choose-sheet.js";
import { checkHeader, headerAmong } from "./header-rows.js";
import { fillingDown } from "./merged-cells.js";
import { openFile } from "./open-file.js";
import { rowsOf } from "./plain-rows.js";
import { checkFileLimit, type FileRow, glanceAt, type InputFile, placing, type ReadOptions } from "./sheet.js";
import { StoreBuilder } from "./store-builder.js";

export type { InputFile, ReadOptions } from "./sheet.js";

export interface ColumnOptions extends ReadOptions {
  /** Headers of further columns to keep, which the file need not have. */
  optionalColumns?: readonly string[];
  /** The named columns only find the sheet and the header, and the others are kept too. */
  keepsEveryColumn?: boolean;
  /** Picks further columns to keep, by their headers. No fault in them stops the reading. */
  alsoKeeps?: (header: string) => boolean;
}

export interface RowOptions extends ReadOptions {
  /** Stops after this many rows, for a preview. */
  mostRows?: number;
}

/** Streams a file into coded columns: those that `options` names, or all if it names none. */
export async function readColumns(file: InputFile, options: ColumnOptions = {}): Promise<ColumnStore> {
  const required = options.columns ?? [];
  const names = [...required, ...(options.optionalColumns ?? [])];
  const { sheet, notes } = await chooseSheet(file, { ...options, columns: names }, required);
  const top: FileRow[] = [];
  let builder: StoreBuilder | undefined;
  const start = (): StoreBuilder => {
    if (top.length === 0) throw new InputError(`${sheet.label}: there are no rows. Give a table with a header row.`);
    const header = headerAmong(top, names);
    checkHeader(sheet.label, top, header, required);
    const wanted = names.length > 0 && !options.keepsEveryColumn ? names : undefined;
    const started = new StoreBuilder(sheet, header, wanted, options.alsoKeeps);
    for (const row of top.splice(0).slice(header.position + 1)) started.add(row);
    return started;
  };
  const onRow = (row: FileRow): void => {
    if (builder) return builder.add(row);
    checkFileLimit(row.line, LIMITS.sheetRows, "lines above the data", "Remove the blank lines.");
    if (top.length > 0 || !glanceAt(row).every(isBlank)) top.push(row.copy());
    if (top.length === HEADER_SEARCH_ROWS) builder = start();
  };
  const form = await sheet.read(fillingDown((await sheet.mergedRanges?.()) ?? [], onRow));
  return placing(
    () => sheet.label,
    async () => (builder ?? start()).finish({ ...form, notes: [...notes, ...form.notes] }),
  );
}

/** A file as a rectangle of cells, titles and all. */
export async function readRows(file: InputFile, options: RowOptions = {}): Promise<Table> {
  return rowsOf((await chooseSheet(file, options)).sheet, options.mostRows);
}

/** Every visible sheet of a workbook as a rectangle of cells. A text file is one sheet, without a name. */
export async function readSheets(file: InputFile, options: RowOptions = {}): Promise<{ name?: string; rows: Table }[]> {
  const sheets: { name?: string; rows: Table }[] = [];
  for (const sheet of await openFile(file, options)) {
    if (!sheet.hidden) sheets.push({ name: sheet.name, rows: await rowsOf(sheet, options.mostRows) });
  }
  return sheets;
}

/** The names of a workbook's sheets, the visible and the large first. A text file has none. */
export async function sheetNames(file: InputFile): Promise<string[]> {
  return byProminence(await openFile(file, {})).flatMap(({ name }) => name ?? []);
}
