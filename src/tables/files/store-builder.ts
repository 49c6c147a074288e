import { type Code, type Note, noteOf, withPrefix } from "../../engine/notes.js";
import { matchKey } from "../cells.js";
import type { ColumnStore } from "../data/column-store.js";
import { LIMITS } from "../limits.js";
import { counted, shown, withCommas } from "../wording.js";
import { notesOnMarks } from "./decimal-mark.js";
import { FormulaCheck } from "./formula-check.js";
import { GrowingColumn } from "./growing-column.js";
import type { Header } from "./header-rows.js";
import { MergeTally } from "./merged-cells.js";
import { kindOf, type RowKind, statedRowCount } from "./row-kinds.js";
import { RowWidths } from "./row-widths.js";
import { blankRow, checkFileLimit, type FileRow, glanceAtCell, type Sheet, type SheetForm } from "./sheet.js";
import { TextBudget } from "./text-budget.js";

const MOST_FOOTER_LINES = 20;
/** "Source: claims system". */
const PROSE = /\p{L}.*\s|\s.*\p{L}/u;

/** Collects the rows beneath a header. */
export class StoreBuilder {
  private readonly positions: number[];
  private readonly builders: GrowingColumn[];
  /** Columns that nobody named. They are kept as they come, without checks or notes. */
  private readonly unnamed: { position: number; builder: GrowingColumn }[];
  private readonly totalLabelRows: number[] = [];
  private readonly blankRows: number[] = [];
  private readonly mostRows: number;
  /** For a text file. */
  private readonly widths: RowWidths | undefined;
  private readonly formulas: FormulaCheck;
  private readonly merges: MergeTally;
  private rowCount = 0;
  /** Each row's line, once one is not where its position puts it. */
  private lines: number[] | undefined;
  /** Lines held back because at the file's end they are not data. Rules and row counts are among the blanks. */
  private waiting = { blanks: 0, prose: [] as FileRow[], isPastRowCount: false };
  private readonly stated = { lines: 0, rows: 0 };
  private ruleCount = 0;
  private lastLine: number;

  /** `wanted` are the headers of the columns to keep; without it all are kept. */
  constructor(
    private readonly sheet: Sheet,
    private readonly header: Header,
    wanted?: readonly string[],
    alsoKeeps?: (header: string) => boolean,
  ) {
    const keys = wanted && new Set(wanted.map(matchKey));
    this.positions = header.headers.flatMap((name, position) => (!keys || keys.has(matchKey(name)) ? position : []));
    const budget = new TextBudget();
    this.builders = this.positions.map(() => new GrowingColumn(budget));
    this.unnamed = header.headers.flatMap((name, position) =>
      alsoKeeps?.(name) && !this.positions.includes(position) ? { position, builder: new GrowingColumn(budget) } : [],
    );
    this.mostRows = Math.min(LIMITS.rows, Math.floor(LIMITS.cells / this.positions.length));
    this.widths = sheet.name === undefined ? new RowWidths(sheet.label, header.headers) : undefined;
    this.formulas = new FormulaCheck(sheet);
    this.merges = new MergeTally(this.positions);
    this.lastLine = header.line;
  }

  add(row: FileRow): void {
    const kind = kindOf(row, this.header.headers.length, this.rowCount === 0);
    const { waiting } = this;
    if (this.rowCount + waiting.blanks >= this.mostRows) this.refuseSize();
    if (kind !== "other" && kind !== "total label") {
      this.passOver(row, kind);
    } else if (this.isProse(row, kind) && waiting.prose.length < MOST_FOOTER_LINES) {
      waiting.prose.push(row.copy());
    } else {
      if (waiting.blanks > 0 || waiting.prose.length > 0) this.admitWaiting();
      if (kind === "total label") this.totalLabelRows.push(this.rowCount);
      this.append(row, kind);
    }
  }

  finish(form: SheetForm): ColumnStore {
    const { sheet, header, waiting } = this;
    if (form.endsAbruptly && waiting.blanks === 0) this.admitWaiting();
    const { headers } = header;
    const columns: ColumnStore["columns"] = headers.map(() => undefined);
    for (const [index, position] of this.positions.entries()) {
      columns[position] = this.builders[index].finish();
    }
    const coded = (code: Code, texts: string[] = []): Note[] => texts.map((text) => noteOf(code, text));
    const notes = [
      ...form.notes,
      ...coded("file/row-widths", this.widths?.finish(form)),
      ...coded("file/formulas", this.formulas.finish()),
      ...coded("file/merged-cells", this.merges.notes(headers)),
      ...coded("file/footer", this.footerNotes()),
      ...coded("file/decimal-mark", notesOnMarks(form, headers, columns)),
    ];
    for (const { position, builder } of this.unnamed) columns[position] = builder.finish();
    return {
      kind: "column store",
      headers,
      headerRow: header.line,
      rowCount: this.rowCount,
      columns,
      totalLabelRows: this.totalLabelRows,
      blankRows: this.blankRows,
      file: {
        name: sheet.label,
        lines: this.lines && Int32Array.from(this.lines),
        notes: withPrefix(`${sheet.label}: `, notes),
        filledColumns: this.merges.filledColumns(headers),
      },
      decimalMark: form.impliedMark,
    };
  }

  private passOver(row: FileRow, kind: RowKind): void {
    this.waiting.blanks++;
    if (kind === "rule") this.ruleCount++;
    if (kind !== "row count") return;
    this.waiting.isPastRowCount = true;
    this.stated.lines++;
    this.stated.rows += statedRowCount(row)!;
  }

  private footerNotes(): string[] {
    const { stated, ruleCount } = this;
    const { prose } = this.waiting;
    const notes: string[] = [];
    if (ruleCount > 0) notes.push(`left out ${counted(ruleCount, "ruled line")}.`);
    if (stated.lines > 0) {
      // Each result after the first has a header of its own.
      const found = this.rowCount - this.blankRows.length;
      const agrees = found === stated.rows || found === stated.rows + stated.lines - 1;
      const doubt = `, but there are ${withCommas(found)}. Check that the export is whole`;
      notes.push(`left out a footer that counts ${counted(stated.rows, "row")}${agrees ? "" : doubt}.`);
    }
    if (prose.length > 0)
      notes.push(`left out ${counted(prose.length, "line")} of text below the data: ${shown(prose[0].cell(0))}.`);
    return notes;
  }

  private isProse(row: FileRow, kind: RowKind): boolean {
    if (row.length !== 1) return false;
    const mayBeFooter = kind === "other" && this.widths !== undefined && this.header.headers.length > 2;
    return (mayBeFooter || this.waiting.isPastRowCount) && PROSE.test(String(glanceAtCell(row, 0)));
  }

  private admitWaiting(): void {
    const { blanks, prose } = this.waiting;
    this.waiting = { blanks: 0, prose: [], isPastRowCount: false };
    for (let blank = 0; blank < blanks; blank++) {
      this.blankRows.push(this.rowCount);
      this.append(blankRow(this.lastLine + 1), "blank");
    }
    for (const row of prose) this.append(row, "other");
  }

  private append(row: FileRow, kind: RowKind): void {
    if (kind !== "blank") this.widths?.check(row, kind === "total label");
    const { positions, builders, rowCount } = this;
    if (row.formulas) this.appendFormulas(row, kind);
    else
      for (let index = 0; index < positions.length; index++)
        builders[index].push(row.cell(positions[index]), row.lastMark);
    for (const { position, builder } of this.unnamed) builder.push(glanceAtCell(row, position));
    if (row.merged && kind === "other") this.merges.see(row);
    const firstLine = this.header.line + 1;
    if (row.line !== firstLine + rowCount) this.lines ??= Array.from({ length: rowCount }, (_, at) => firstLine + at);
    this.lines?.push(row.line);
    this.lastLine = row.line;
    this.rowCount++;
  }

  /** A total's formula that was never calculated is read as a blank: the total is not wanted, and a blank is no 0. */
  private appendFormulas(row: FileRow, kind: RowKind): void {
    for (const [index, position] of this.positions.entries()) {
      const cell = kind === "other" ? row.cell(position) : glanceAtCell(row, position);
      const isPlaceholder = kind !== "other" && cell === 0 && this.sheet.calculation && row.formulas![position];
      if (kind === "other") this.formulas.see(row, position, cell);
      this.builders[index].push(isPlaceholder ? "" : cell);
    }
  }

  private refuseSize(): void {
    const what = this.mostRows < LIMITS.rows ? `rows of ${this.positions.length} columns` : "rows";
    checkFileLimit(Infinity, this.mostRows, what, "Use a part of the portfolio.");
  }
}
