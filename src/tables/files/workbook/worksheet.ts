import { InputError } from "../../../engine/errors.js";
import { type Cell, columnLetters, plainCell } from "../../cells.js";
import { LIMITS } from "../../limits.js";
import type { Chunks } from "../bytes.js";
import { blankRow, checkFileLimit, type FileRow, type RowListener } from "../sheet.js";
import { type Attributes, readXml, workbookText } from "./xml.js";
import { damagedArchive } from "./zip.js";

/** What the workbook holds for all its sheets. */
export interface CellContext {
  strings: readonly string[];
  /** By style: true where a number counts days from 1904. */
  stylesOf1904Dates: readonly boolean[];
}

const DAYS_FROM_1900_TO_1904 = 1462;

function positionOf(reference: string): number {
  let position = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) position = position * 26 + (reference.charCodeAt(at) & 31);
  return position - 1;
}

/** A cell's stored value, by its type `t` and style `s` (ECMA-376, 18.3.1.4). Dates count from 1900. */
function valueOf(stored: string, { t: type = "n", s: style }: Attributes, context: CellContext): Cell {
  if (type === "str" || type === "inlineStr" || type === "e") return workbookText(stored);
  if (stored.trim() === "") return "";
  if (type === "b") return stored === "1" || stored === "true";
  if (type === "d") return plainCell(new Date(/T[\d:.]+$/.test(stored) ? `${stored}Z` : stored));
  if (type === "s") {
    const text = context.strings[Number(stored)];
    if (text === undefined) throw damagedArchive();
    return text;
  }
  // Programs other than Excel store long ids as numbers, with more digits than a number holds.
  if (stored.length > 15 && /^\d+$/.test(stored) && !Number.isSafeInteger(Number(stored))) return stored;
  return plainCell(Number(stored) + (context.stylesOf1904Dates[Number(style ?? 0)] ? DAYS_FROM_1900_TO_1904 : 0));
}

class WorksheetRow implements FileRow {
  readonly length: number;

  /** Null stands for a formula that was never calculated, which matters only if its cell is read. */
  constructor(
    private readonly label: string,
    readonly line: number,
    private readonly cells: readonly (Cell | null)[],
  ) {
    this.length = cells.length;
  }

  isUncalculated(position: number): boolean {
    return this.cells[position] === null;
  }

  cell(position: number): Cell {
    if (!this.isUncalculated(position)) return this.cells[position] ?? "";
    throw new InputError(
      `${this.label}, cell ${columnLetters(position)}${this.line}: the formula has no stored value. Open the file in Excel, and save it.`,
    );
  }

  copy(): FileRow {
    return this;
  }
}

/** Passes on each row of a worksheet's XML, with the blank rows between them. */
export function readWorksheet(label: string, xml: Chunks, context: CellContext, onRow: RowListener): Promise<void> {
  let cells: (Cell | null)[] = [];
  let [line, position, hasEnough] = [0, -1, false];
  let attributes: Attributes = {};
  let stored: string | undefined;
  let [isInValue, isPhonetic, hasFormula] = [false, false, false];

  const startRow = (next: number): void => {
    if (!(next > line)) throw damagedArchive();
    checkFileLimit(next, LIMITS.rows, "rows", "Export fewer rows.");
    while (++line < next && !hasEnough) hasEnough = !!onRow(blankRow(line));
    [cells, position] = [[], -1];
  };
  const endCell = (): void => {
    position = attributes.r === undefined ? position + 1 : positionOf(attributes.r);
    if (position < 0) throw damagedArchive();
    checkFileLimit(position + 1, LIMITS.columns, "columns", "Export fewer columns.");
    const isUncalculated = hasFormula && !stored && (stored === undefined || attributes.t !== "str");
    const value = isUncalculated ? null : valueOf(stored ?? "", attributes, context);
    if (value !== "") cells[position] = value;
  };

  return readXml(xml, {
    open(name, readAttributes) {
      if (name === "c") [attributes, stored, hasFormula] = [readAttributes(), undefined, false];
      else if (name === "v" || (name === "t" && !isPhonetic)) [isInValue, stored] = [true, stored ?? ""];
      else if (name === "f") hasFormula = true;
      else if (name === "rPh") isPhonetic = true;
      else if (name === "row" && !hasEnough) startRow(Number(readAttributes().r ?? line + 1));
    },
    text(text) {
      if (!isInValue) return;
      stored += text;
      checkFileLimit(stored!.length, LIMITS.lineLength, "characters in a cell", "Shorten the text.");
    },
    close(name) {
      isInValue = false;
      if (name === "c") endCell();
      else if (name === "rPh") isPhonetic = false;
      else if (name === "row" && !hasEnough) hasEnough = !!onRow(new WorksheetRow(label, line, cells));
    },
    hasEnough: () => hasEnough,
  });
}
