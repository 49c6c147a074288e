import { InputError } from "../../engine/errors.js";
import { type Cell, columnLetters } from "../cells.js";
import type { FileRow, Sheet } from "./sheet.js";

const RECALCULATE = "Open the file in Excel, let it calculate, and save it.";

interface Results {
  /** The line of the first formula that stores 0 or nothing. */
  firstEmpty?: number;
  hasOthers?: boolean;
}

/**
 * Programs that write formulas without calculating them store 0, or empty text, and ask Excel to calculate on opening.
 * In such a workbook, a column whose formulas store nothing else cannot be read.
 */
export class FormulaCheck {
  private readonly columns = new Map<number, Results>();

  constructor(private readonly sheet: Sheet) {}

  /** Takes note of the row's formulas, in the columns that are read. */
  see({ formulas, line }: FileRow, position: number, cell: Cell): void {
    if (!this.sheet.calculation || !formulas?.[position]) return;
    const results = this.columns.get(position) ?? {};
    this.columns.set(position, results);
    if (cell === 0 || cell === "" || cell === false) results.firstEmpty ??= line;
    else results.hasOthers = true;
  }

  /** Refuses a column of placeholders, and gives a note where the values are only in doubt. */
  finish(): string[] {
    const { calculation } = this.sheet;
    const doubtful: string[] = [];
    for (const [position, { firstEmpty, hasOthers }] of this.columns) {
      if (calculation === "unstated") {
        if (!hasOthers) doubtful.push(columnLetters(position));
      } else if (!hasOthers) {
        throw new InputError(
          `${this.sheet.label}, cell ${columnLetters(position)}${firstEmpty}: the workbook was saved without being calculated, and this column's formulas store only placeholders such as 0. ${RECALCULATE}`,
        );
      } else if (firstEmpty !== undefined || calculation === "stale") doubtful.push(columnLetters(position));
    }
    if (doubtful.length === 0) return [];
    return [
      `the workbook may not have been calculated, so the formulas in column ${doubtful.join(", ")} may store old values or a placeholder 0. ${RECALCULATE}`,
    ];
  }
}
