import { InputError } from "../../engine/errors.js";
import { cellText, isBlank, matchKey } from "../cells.js";
import type { ColumnStore } from "../data/column-store.js";
import { rowKind } from "../data/header.js";
import { LIMITS } from "../limits.js";
import { counted, shown } from "../wording.js";
import { GrowingColumn } from "./growing-column.js";
import { blankRow, checkFileLimit, type FileRow, glanceAt, glanceAtCell, type Sheet, type SheetForm } from "./sheet.js";
import { TextBudget } from "./text-budget.js";

const MOST_FOOTER_LINES = 20;
/** "(1200 rows affected)", "Source: claims system". */
const PROSE = /\p{L}.*\s|\s.*\p{L}/u;
/** The rule that database tools draw beneath a header. */
const RULE = /^[-=+]+$/;

function kindOf(row: FileRow): ReturnType<typeof rowKind> {
  for (let position = 0; position < row.length; position++) {
    const cell = glanceAtCell(row, position);
    if (typeof cell === "number" || row.isUncalculated?.(position)) return "other";
    if (!isBlank(cell)) return rowKind([cell]);
  }
  return "blank";
}

/** Collects the rows beneath a header, and holds a text file's rows to the header's width. */
export class StoreBuilder {
  private readonly headers: string[];
  private readonly positions: number[];
  private readonly builders: GrowingColumn[];
  private readonly totalLabelRows: number[] = [];
  private readonly blankRows: number[] = [];
  private readonly isText: boolean;
  private readonly mostRows: number;
  private rowCount = 0;
  /** Each row's line, once one is not where its position puts it. */
  private lines: number[] | undefined;
  private width: number;
  /** Blank lines and lines of prose, held back because at the file's end they are not data. */
  private waiting = { blanks: 0, prose: [] as FileRow[] };
  private readonly short = { count: 0, firstLine: 0, lastRow: -1, length: 0 };
  private lastLine: number;

  /** `wanted` are the headers of the columns to keep; without it all are kept. */
  constructor(
    private readonly sheet: Sheet,
    private readonly header: FileRow,
    wanted?: readonly string[],
  ) {
    this.headers = glanceAt(header).map(cellText);
    const keys = wanted && new Set(wanted.map(matchKey));
    this.positions = this.headers.flatMap((name, position) => (!keys || keys.has(matchKey(name)) ? position : []));
    const budget = new TextBudget();
    this.builders = this.positions.map(() => new GrowingColumn(budget));
    this.mostRows = Math.min(LIMITS.rows, Math.floor(LIMITS.cells / this.positions.length));
    this.isText = sheet.name === undefined;
    this.width = header.length;
    this.lastLine = header.line;
  }

  add(row: FileRow): void {
    const kind = kindOf(row);
    const { waiting } = this;
    if (this.rowCount + waiting.blanks >= this.mostRows) this.refuseSize();
    if (kind === "blank" || (this.rowCount === 0 && glanceAt(row).every((cell) => RULE.test(String(cell))))) {
      waiting.blanks++;
    } else if (kind === "other" && this.isProse(row) && waiting.prose.length < MOST_FOOTER_LINES) {
      waiting.prose.push(row.copy());
    } else {
      if (waiting.blanks > 0 || waiting.prose.length > 0) this.admitWaiting();
      if (kind === "total label") this.totalLabelRows.push(this.rowCount);
      this.append(row, kind === "total label");
    }
  }

  finish(form: SheetForm): ColumnStore {
    const { sheet, short, waiting } = this;
    if (form.endsAbruptly && waiting.blanks === 0) this.admitWaiting();
    const notes = [...form.notes];
    if (short.lastRow === this.rowCount - 1 && (short.count === 1 || (short.count > 1 && form.endsAbruptly))) {
      throw new InputError(
        `${sheet.label}, line ${this.lastLine}: the last row has ${counted(short.length, "field")}, and the header ${this.headers.length}, so the file seems cut short. Copy or export it again, or complete or remove that line.`,
      );
    }
    if (short.count > 0) {
      notes.push(
        `${counted(short.count, "row")} had fewer fields than the header, first on line ${short.firstLine}. The missing fields were read as blanks.`,
      );
    }
    if (waiting.prose.length > 0) {
      const [first] = waiting.prose;
      notes.push(`left out ${counted(waiting.prose.length, "line")} of text below the data: ${shown(first.cell(0))}.`);
    }
    const columns: ColumnStore["columns"] = this.headers.map(() => undefined);
    for (const [index, position] of this.positions.entries()) {
      columns[position] = this.builders[index].finish();
    }
    return {
      kind: "column store",
      headers: this.headers,
      headerRow: this.header.line,
      rowCount: this.rowCount,
      columns,
      totalLabelRows: this.totalLabelRows,
      blankRows: this.blankRows,
      file: {
        name: sheet.label,
        lines: this.lines && Int32Array.from(this.lines),
        notes: notes.map((note) => `${sheet.label}: ${note}`),
      },
      decimalMark: form.decimalMark,
    };
  }

  private isProse(row: FileRow): boolean {
    return this.isText && row.length === 1 && this.width > 2 && PROSE.test(String(row.cell(0)));
  }

  private admitWaiting(): void {
    const { blanks, prose } = this.waiting;
    this.waiting = { blanks: 0, prose: [] };
    for (let blank = 0; blank < blanks; blank++) {
      this.blankRows.push(this.rowCount);
      this.append(blankRow(this.lastLine + 1), true);
    }
    for (const row of prose) this.append(row, false);
  }

  private append(row: FileRow, mayBeShort: boolean): void {
    if (this.isText && row.length !== this.width) this.checkWidth(row, mayBeShort);
    const { positions, builders, rowCount } = this;
    for (let index = 0; index < positions.length; index++) {
      builders[index].push(row.cell(positions[index]), row.lastMark);
    }
    const firstLine = this.header.line + 1;
    if (row.line !== firstLine + rowCount) this.lines ??= Array.from({ length: rowCount }, (_, at) => firstLine + at);
    this.lines?.push(row.line);
    this.lastLine = row.line;
    this.rowCount++;
  }

  private checkWidth(row: FileRow, mayBeShort: boolean): void {
    const { short, headers } = this;
    if (row.length < this.width) {
      if (mayBeShort || headers.slice(row.length).every((name) => name === "")) return;
      short.firstLine ||= row.line;
      Object.assign(short, { count: short.count + 1, lastRow: this.rowCount, length: row.length });
    } else if (this.rowCount === this.blankRows.length && glanceAt(row).slice(this.width).every(isBlank)) {
      // Some programs end every row but the header with a separator.
      this.width = row.length;
    } else {
      throw new InputError(
        `${this.sheet.label}, line ${row.line}: the row has ${row.length} fields, and the header ${headers.length}. Put double quotes round a field that holds the separator, or give every column a header.`,
      );
    }
  }

  private refuseSize(): void {
    const what = this.mostRows < LIMITS.rows ? `rows of ${this.positions.length} columns` : "rows";
    checkFileLimit(Infinity, this.mostRows, what, "Use a part of the portfolio.");
  }
}
