import { InputError } from "../../engine/errors.js";
import { type Note, noteOf } from "../../engine/notes.js";
import { matchKey } from "../cells.js";
import { HEADER_SEARCH_ROWS } from "../data/header.js";
import { listed, shown } from "../wording.js";
import { headerAmong } from "./header-rows.js";
import { fillingDown } from "./merged-cells.js";
import { openFile } from "./open-file.js";
import { type CellRange, type FileRow, glanceAt, type InputFile, type ReadOptions, type Sheet } from "./sheet.js";

export interface ChosenSheet {
  sheet: Sheet;
  /** Why this sheet, where the user may have meant another. */
  notes: Note[];
}

interface Candidate {
  sheet: Sheet;
  /** The names looked for that its header lacks. */
  missing: string[];
}

function namesOf(sheets: readonly Sheet[], conjunction: string): string {
  return listed(
    sheets.map(({ name = "" }) => shown(name)),
    conjunction,
  );
}

function howToName(file: InputFile, sheet: Sheet): string {
  return `as in ${file.name}#${sheet.name}, or with --sheet for the data`;
}

async function candidateOf(sheet: Sheet, names: readonly string[]): Promise<Candidate> {
  const top: FileRow[] = [];
  const lastOf = (row: FileRow): boolean => (row.length > 0 ? top.push(row.copy()) : 0) >= HEADER_SEARCH_ROWS;
  await sheet.read((row) => (lastOf(row) ? "enough" : undefined));
  const missingWith = (ranges: readonly CellRange[]): string[] => {
    const rows: FileRow[] = [];
    top.forEach(fillingDown(ranges, (row) => void rows.push(row)));
    const keys = new Set(rows.length > 0 ? headerAmong(rows, names).headers.map(matchKey) : []);
    return names.filter((name) => !keys.has(matchKey(name)));
  };
  const missing = missingWith([]);
  // Merged ranges cost a pass through the sheet, so they are read only where they could complete the header.
  const keys = new Set(missing.length > 0 ? top.flatMap(glanceAt).map(matchKey) : []);
  const mayBeMerged = missing.some((name) => keys.has(matchKey(name)));
  return { sheet, missing: mayBeMerged ? missingWith((await sheet.mergedRanges?.()) ?? []) : missing };
}

async function candidatesOf(sheets: readonly Sheet[], names: readonly string[]): Promise<Candidate[]> {
  const candidates: Candidate[] = [];
  for (const sheet of sheets) candidates.push(await candidateOf(sheet, names));
  return candidates.sort((left, right) => left.missing.length - right.missing.length);
}

/** The visible sheets before the hidden ones, and the large before the small. */
export function byProminence(sheets: readonly Sheet[]): Sheet[] {
  return [...sheets].sort((left, right) => Number(left.hidden) - Number(right.hidden) || right.size! - left.size!);
}

/**
 * The only sheet that has the columns. Optional columns do not decide between two, since last year's sheet has claims
 * where this year's has none. A hidden sheet serves only if no visible one comes close.
 */
async function sheetWith(
  file: InputFile,
  sheets: Sheet[],
  required: readonly string[],
  all: readonly string[],
): Promise<ChosenSheet> {
  const [names, needed] = required.length > 0 ? [required, required.length] : [all, 1];
  const suits = ({ missing }: Candidate): boolean => names.length - missing.length >= needed;
  const comesClose = (candidate: Candidate): boolean =>
    !suits(candidate) && 2 * candidate.missing.length <= names.length;
  const [visible, hidden] = [false, true].map((isHidden) => sheets.filter((sheet) => !!sheet.hidden === isHidden));
  let candidates = await candidatesOf(visible, names);
  const rival = candidates.find(comesClose);
  if (!candidates.some(suits)) candidates = candidates.concat(await candidatesOf(hidden, names));
  const suitable = candidates.filter(suits).map(({ sheet }) => sheet);
  if (suitable.length > 1) {
    throw new InputError(
      `${file.name}: sheets ${namesOf(suitable, "and")} each have these columns. Name one, ${howToName(file, suitable[0])}.`,
    );
  }
  const [sheet] = suitable;
  if (!sheet) return { sheet: candidates[0].sheet, notes: [] };
  if (!rival) {
    const note = noteOf(
      "file/hidden-sheet",
      "this sheet is hidden, and was read because no visible one has the columns.",
    );
    return { sheet, notes: sheet.hidden ? [note] : [] };
  }
  const lack = `sheet ${namesOf([rival.sheet], "")} has no column ${listed(rival.missing.map(shown))}`;
  // Policies and their costs share half their columns as a rule. Only where some are optional can a sheet pass for another.
  if (!sheet.hidden)
    return {
      sheet,
      notes: all.length > required.length ? [noteOf("file/sheet-chosen", `this sheet was read because ${lack}.`)] : [],
    };
  throw new InputError(
    `${file.name}: ${lack}, and sheet ${namesOf([sheet], "")}, which has the columns, is hidden. Correct the header, or name the hidden sheet, ${howToName(file, sheet)}.`,
  );
}

/** The sheet that is named; or else the one with the columns `required`; or else, with none to look for, the largest. */
export async function chooseSheet(
  file: InputFile,
  options: ReadOptions,
  required: readonly string[] = options.columns ?? [],
): Promise<ChosenSheet> {
  const sheets = await openFile(file, options);
  if (options.sheet !== undefined && sheets[0].name !== undefined) {
    const named = sheets.find(({ name }) => matchKey(name) === matchKey(options.sheet));
    if (named) return { sheet: named, notes: [] };
    throw new InputError(`${file.name}: there is no sheet ${shown(options.sheet)}. Choose ${namesOf(sheets, "or")}.`);
  }
  const names = options.columns ?? [];
  if (sheets.length === 1 || names.length === 0) return { sheet: byProminence(sheets)[0], notes: [] };
  return sheetWith(file, sheets, required, names);
}
