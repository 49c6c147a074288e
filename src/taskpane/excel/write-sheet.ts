import { InputError } from "../../engine/errors.js";
import type { Cell } from "../../tables/cells.js";
import { LIMITS } from "../../tables/limits.js";
import { freeSheetName } from "../sheets/addresses.js";
import { CAPTION_ROWS, type SheetCell, type SheetPlan, type SheetRows } from "../sheets/sheet-plan.js";
import type { Activity } from "../worker/activity.js";
import { addCharts, formatSheet } from "./format.js";
import { inExcel, protectedWorkbook } from "./run.js";
import { type Place, rangeAt } from "./sources.js";

// Excel on the web refuses a request above 5 MB, and a character may take several bytes of it.
const BATCH_CELLS = 20_000;
const BATCH_CHARACTERS = 600_000;

export interface WrittenSheet {
  id: string;
  name: string;
}

/** The name, local to a result sheet, that follows its source as rows and columns are inserted. */
export function sourceName(index: number): string {
  return `Source_${index + 1}`;
}

/** The apostrophe keeps text such as =1+1, 001 or 1-2 from being converted. */
function entered(cell: SheetCell | undefined = ""): Cell {
  if (typeof cell === "object") return cell.formula;
  return typeof cell === "string" && cell !== "" ? `'${cell}` : cell;
}

type Piece = { row: number; column: number; columns: number; cells: SheetRows };

function piecesOf({ title, description, blocks }: SheetPlan): Piece[] {
  const lines = (row: number, column: number, ...cells: SheetCell[]): Piece => ({
    row,
    column,
    columns: 1,
    cells: cells.map((cell) => [cell]),
  });
  return [
    ...(title ? [lines(0, 0, title, description)] : []),
    ...blocks.flatMap(({ spec, area }) => [
      ...(spec.title ? [lines(area.row - CAPTION_ROWS, area.column, spec.title, spec.note ?? "")] : []),
      spec.formula ? lines(area.row, area.column, { formula: spec.formula }) : { ...area, cells: spec.values },
    ]),
  ];
}

async function writeCells(sheet: Excel.Worksheet, plan: SheetPlan, { signal, onProgress }: Activity): Promise<void> {
  const pieces = piecesOf(plan);
  const total = pieces.reduce((cells, piece) => cells + piece.cells.length * piece.columns, 0);
  let written = 0;
  let queued = { cells: 0, characters: 0 };
  const isFull = (): boolean => queued.cells >= BATCH_CELLS || queued.characters >= BATCH_CHARACTERS;
  for (const { row, column, columns, cells } of pieces) {
    for (let next = 0; next < cells.length;) {
      const first = next;
      const rows: Cell[][] = [];
      for (; next < cells.length && !isFull(); next++) {
        const entries = Array.from({ length: columns }, (_, at) => entered(cells[next][at]));
        rows.push(entries);
        queued.cells += columns;
        queued.characters += JSON.stringify(entries).length;
      }
      rangeAt(sheet, { row: row + first, column, rows: rows.length, columns }).formulas = rows;
      if (!isFull()) continue;
      await sheet.context.sync();
      signal.throwIfAborted();
      written += queued.cells;
      queued = { cells: 0, characters: 0 };
      onProgress({ label: "Writing the sheet", fraction: written / total });
    }
  }
  await sheet.context.sync();
}

/** Deletes a half-written sheet and returns to the one that was in front. False if Excel refuses. */
export async function undo(name: string, frontId: string): Promise<boolean> {
  const remove = async (context: Excel.RequestContext): Promise<boolean> => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(name).load("id");
    await context.sync();
    if (!sheet.isNullObject) sheet.delete();
    context.workbook.worksheets.getItem(frontId).activate();
    await context.sync();
    return true;
  };
  return inExcel(remove, { waitForCellEdit: true }).catch(() => false);
}

/** Writes a plan to a new sheet, whole or not at all. `sources` get names on it, by `sourceName`. */
export async function writeSheet(
  wantedName: string,
  plan: SheetPlan,
  activity: Activity,
  sources: readonly (Place | undefined)[] = [],
): Promise<WrittenSheet> {
  if (plan.blocks.some(({ area }) => area.row + area.rows > LIMITS.sheetRows)) {
    throw new InputError("The result has more rows than a sheet holds. Use fewer rows, or the command line.");
  }
  activity.onProgress({ label: "Writing the sheet" });
  const { name, frontId } = await inExcel(async ({ workbook }) => {
    const protection = workbook.protection.load("protected");
    const sheets = workbook.worksheets.load("items/name");
    const front = workbook.worksheets.getActiveWorksheet().load("id");
    await workbook.context.sync();
    if (protection.protected) throw protectedWorkbook();
    return {
      name: freeSheetName(
        wantedName,
        sheets.items.map((sheet) => sheet.name),
      ),
      frontId: front.id,
    };
  });
  const write = async (context: Excel.RequestContext): Promise<WrittenSheet> => {
    const sheet = context.workbook.worksheets.add(name).load("id");
    await context.sync();
    await writeCells(sheet, plan, activity);
    formatSheet(sheet, plan);
    for (const [index, place] of sources.entries()) {
      if (place)
        sheet.names.add(sourceName(index), rangeAt(context.workbook.worksheets.getItem(place.sheetId), place.area));
    }
    await addCharts(sheet, plan);
    activity.signal.throwIfAborted();
    sheet.activate();
    await context.sync();
    return { id: sheet.id, name };
  };
  try {
    return await inExcel(write, { waitForCellEdit: true });
  } catch (error) {
    const outcome = (await undo(name, frontId))
      ? "The workbook is as it was."
      : `The sheet "${name}" is incomplete and could not be removed. Delete it.`;
    throw error instanceof InputError ? new InputError(`${error.message} ${outcome}`) : error;
  }
}
