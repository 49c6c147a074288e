import { InputError } from "../../../engine/errors.js";
import { noteOf } from "../../../engine/notes.js";
import { type Cell, columnLetters } from "../../cells.js";
import { LIMITS } from "../../limits.js";
import { counted } from "../../wording.js";
import type { Chunks } from "../bytes.js";
import { blankRow, type CellRange, checkFileLimit, type FileRow, type RowListener, type SheetForm } from "../sheet.js";
import { type CellContext, valueOf } from "./cell-values.js";
import { positionOf, rangeOf } from "./ranges.js";
import { type Attributes, invalidWorkbook, isTrue, readXml, type XmlListener } from "./xml.js";

class WorksheetRow implements FileRow {
  readonly length: number;

  /** Null stands for a formula that was never calculated, which matters only if its cell is read. */
  constructor(
    private readonly label: string,
    readonly line: number,
    private readonly cells: readonly (Cell | null)[],
    readonly formulas: readonly boolean[] | undefined,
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

/** Follows a worksheet's `sheetData` (ECMA-376, 18.3.1.80). */
class RowReader implements XmlListener {
  readonly hidden = { count: 0, firstLine: 0 };
  private isInData = false;
  private isEnough = false;
  private line = 0;
  /** The row's own number, or else that of its first cell; 0 until one is known. */
  private statedLine = 0;
  private isHidden = false;
  private cells: (Cell | null)[] = [];
  private formulas: boolean[] | undefined;
  /** The ranges that array formulas fill. Only the first cell of each holds the formula. */
  private arrays: CellRange[] = [];

  private position = -1;
  private attributes: Attributes = {};
  private value: string | undefined;
  private inline: string | undefined;
  private inside: "value" | "inline" | undefined;
  private isPhonetic = false;
  private hasFormula = false;

  constructor(
    private readonly label: string,
    private readonly context: CellContext,
    private readonly onRow: RowListener,
  ) {}

  hasEnough(): boolean {
    return this.isEnough;
  }

  open(name: string, attributes: () => Attributes): void {
    if (!this.isInData) this.isInData = name === "sheetData" && !this.isEnough;
    else if (name === "c") {
      this.attributes = attributes();
      this.value = this.inline = undefined;
      this.hasFormula = false;
    } else if (name === "v") {
      this.inside = "value";
      this.value = "";
    } else if (name === "t" && !this.isPhonetic) {
      this.inside = "inline";
      this.inline ??= "";
    } else if (name === "row") this.startRow(attributes());
    else if (name === "f") this.startFormula(attributes());
    else if (name === "rPh") this.isPhonetic = true;
  }

  text(text: string): void {
    if (!this.inside) return;
    const { length } = this.inside === "value" ? (this.value += text) : (this.inline += text);
    checkFileLimit(length, LIMITS.lineLength, "characters in a cell", "Shorten the text.");
  }

  close(name: string): void {
    this.inside = undefined;
    if (!this.isInData) return;
    if (name === "c") this.endCell();
    else if (name === "row") this.endRow();
    else if (name === "rPh") this.isPhonetic = false;
    else if (name === "sheetData") this.isInData = false;
  }

  private startRow({ r, hidden }: Attributes): void {
    this.statedLine = r ? Number(r) || -1 : 0;
    this.isHidden = isTrue(hidden);
    this.cells = [];
    this.formulas = undefined;
    this.position = -1;
  }

  private startFormula({ t: type, ref = "" }: Attributes): void {
    this.hasFormula = true;
    const range = type === "array" ? rangeOf(ref) : undefined;
    if (range) this.arrays.push(range);
  }

  private endCell(): void {
    const { attributes, cells, arrays } = this;
    const { r: reference, t: type } = attributes;
    const position = (this.position = reference ? positionOf(reference) : this.position + 1);
    if (position < 0) throw invalidWorkbook(`a cell after row ${this.line} has no column`);
    checkFileLimit(position + 1, LIMITS.columns, "columns", "Export fewer columns.");
    if (reference) this.statedLine ||= rangeOf(reference)?.top ?? 0;
    // Some programs write a cell's content both ways. Its type says which one counts.
    const stored = type === "inlineStr" ? (this.inline ?? this.value) : this.value || (this.inline ?? this.value);
    const isFormula =
      this.hasFormula || (arrays.length > 0 && arrays.some(({ left, right }) => left <= position && position <= right));
    if (isFormula) (this.formulas ??= [])[position] = true;
    const isUncalculated = this.hasFormula && !stored && (stored === undefined || !/str$/i.test(type ?? ""));
    const value = isUncalculated ? null : valueOf(stored ?? "", attributes, this.context);
    if (value === "") return;
    if (position < cells.length && cells[position] !== undefined && cells[position] !== value)
      throw invalidWorkbook(`cell ${columnLetters(position)}${this.statedLine || this.line + 1} is stored twice`);
    cells[position] = value;
  }

  private endRow(): void {
    const next = this.statedLine || this.line + 1;
    if (!(next > this.line && Number.isInteger(next)))
      throw invalidWorkbook(`its rows are out of order after row ${this.line}`);
    checkFileLimit(next, LIMITS.rows, "rows", "Export fewer rows.");
    while (++this.line < next && !this.isEnough) this.isEnough = !!this.onRow(blankRow(this.line));
    if (this.isHidden && this.cells.length > 0 && this.hidden.count++ === 0) this.hidden.firstLine = next;
    if (this.arrays.length > 0) this.arrays = this.arrays.filter(({ bottom }) => bottom > next);
    this.isEnough ||= !!this.onRow(new WorksheetRow(this.label, next, this.cells, this.formulas));
    this.isInData = !this.isEnough;
  }
}

/** Passes on each row of a worksheet's XML, with the blank rows between them. */
export async function readWorksheet(
  label: string,
  xml: Chunks,
  context: CellContext,
  onRow: RowListener,
): Promise<SheetForm> {
  const reader = new RowReader(label, context, onRow);
  await readXml(xml, reader);
  const { count, firstLine } = reader.hidden;
  const note = noteOf(
    "file/hidden-rows",
    `read ${counted(count, "hidden or filtered row")} too, first on line ${firstLine}. Delete any that are not data.`,
    { count, line: firstLine },
  );
  return { notes: count > 0 ? [note] : [] };
}
