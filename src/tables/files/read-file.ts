import { InputError } from "../../engine/errors.js";
import { type Cell, cellText, isBlank, matchKey, type Table } from "../cells.js";
import type { ColumnStore } from "../data/column-store.js";
import { columnPosition, findHeader, HEADER_SEARCH_ROWS } from "../data/header.js";
import { LIMITS } from "../limits.js";
import { listed, shown } from "../wording.js";
import { openFile } from "./open-file.js";
import { rowsOf } from "./plain-rows.js";
import {
  checkFileLimit,
  type FileRow,
  glanceAt,
  type InputFile,
  placing,
  type ReadOptions,
  type Sheet,
} from "./sheet.js";
import { StoreBuilder } from "./store-builder.js";

export type { InputFile, ReadOptions } from "./sheet.js";

export interface ColumnOptions extends ReadOptions {
  /** Headers of further columns to keep, which the file need not have. */
  optionalColumns?: readonly string[];
  /** The named columns only find the sheet and the header, and the others are kept too. */
  keepsEveryColumn?: boolean;
}

export interface RowOptions extends ReadOptions {
  /** Stops after this many rows, for a preview. */
  mostRows?: number;
}

/** How many of `names` the likeliest header row of a workbook's sheet holds. */
async function namesFound(sheet: Sheet, names: readonly string[]): Promise<number> {
  const top: Table = [];
  await sheet.read((row) => (top.push(glanceAt(row)) < HEADER_SEARCH_ROWS ? undefined : "enough"));
  const keys = new Set(top[findHeader(top, names)]?.map(matchKey));
  return names.filter((name) => keys.has(matchKey(name))).length;
}

/** The sheet that is named; or else the one that has the columns; or else, with none to look for, the largest. */
async function chooseSheet(file: InputFile, options: ReadOptions): Promise<Sheet> {
  const sheets = await openFile(file, options);
  const namesOf = (some: Sheet[], word: string): string =>
    listed(
      some.map(({ name = "" }) => shown(name)),
      word,
    );
  if (options.sheet !== undefined && sheets[0].name !== undefined) {
    const named = sheets.find(({ name }) => matchKey(name) === matchKey(options.sheet));
    if (named) return named;
    throw new InputError(`${file.name}: there is no sheet ${shown(options.sheet)}. Choose ${namesOf(sheets, "or")}.`);
  }
  if (sheets.length === 1) return sheets[0];
  const names = options.columns ?? [];
  const merits: number[] = [];
  for (const sheet of sheets)
    merits.push((names.length && (await namesFound(sheet, names))) + (sheet.hidden ? 0 : 0.5));
  const best = sheets.filter((_, index) => merits[index] === Math.max(...merits));
  if (best.length > 1 && names.length > 0 && Math.max(...merits) >= names.length) {
    throw new InputError(
      `${file.name}: sheets ${namesOf(best, "and")} each have these columns. Name one, as in ${file.name}#${best[0].name}.`,
    );
  }
  return best.reduce((largest, sheet) => (sheet.size! > largest.size! ? sheet : largest));
}

/** Streams a file into coded columns: those that `options` names, or all if it names none. */
export async function readColumns(file: InputFile, options: ColumnOptions = {}): Promise<ColumnStore> {
  const required = options.columns ?? [];
  const names = [...required, ...(options.optionalColumns ?? [])];
  const sheet = await chooseSheet(file, { ...options, columns: names });
  const top: { row: FileRow; cells: Cell[] }[] = [];
  let builder: StoreBuilder | undefined;
  const start = (): StoreBuilder => {
    if (top.length === 0) throw new InputError(`${sheet.label}: there are no rows. Give a table with a header row.`);
    const header = findHeader(
      top.map(({ cells }) => cells),
      names,
    );
    for (const name of required) {
      columnPosition(top[header].cells.map(cellText), name, `${sheet.label}, line ${top[header].row.line}`);
    }
    const started = new StoreBuilder(
      sheet,
      top[header].row,
      names.length > 0 && !options.keepsEveryColumn ? names : undefined,
    );
    for (const { row } of top.splice(0).slice(header + 1)) started.add(row);
    return started;
  };
  const form = await sheet.read((row) => {
    if (builder) return builder.add(row);
    checkFileLimit(row.line, LIMITS.sheetRows, "lines above the data", "Remove the blank lines.");
    const cells = glanceAt(row);
    if (top.length > 0 || !cells.every(isBlank)) top.push({ row: row.copy(), cells });
    if (top.length === HEADER_SEARCH_ROWS) builder = start();
  });
  return placing(
    () => sheet.label,
    async () => (builder ?? start()).finish(form),
  );
}

/** A file as a rectangle of cells, titles and all. */
export async function readRows(file: InputFile, options: RowOptions = {}): Promise<Table> {
  return rowsOf(await chooseSheet(file, options), options.mostRows);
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
  const sheets = await openFile(file, {});
  sheets.sort((left, right) => Number(left.hidden) - Number(right.hidden) || right.size! - left.size!);
  return sheets.flatMap(({ name }) => name ?? []);
}
