import { InputError } from "../../engine/errors.js";
import { isBlank } from "../cells.js";
import { counted } from "../wording.js";
import { type FileRow, glanceAt, type SheetForm } from "./sheet.js";

/** Headers under which 1, 2, 3… is what one expects. */
const SERIAL_HEADER = /id\b|^id|n[or]\b|nb|num|pol|row|key|line|obs|index|seq|contr|client|cust|#|^$/i;
const FEWEST_ROW_NAMES = 3;

/** Holds a text file's rows to the width of its header. */
export class RowWidths {
  private width: number;
  private rowCount = 0;
  private firstLine = 0;
  private readonly short = { count: 0, firstLine: 0, lastLine: 0, length: 0 };
  private endsShort = false;
  /** While the rows are wider than the header: whether their first fields have counted 1, 2, 3… */
  private areNumbered = true;

  constructor(
    private readonly label: string,
    private readonly headers: readonly string[],
  ) {
    this.width = headers.length;
  }

  check(row: FileRow, mayBeShort: boolean): void {
    const { headers, short } = this;
    if (this.rowCount++ === 0) {
      // Some programs end every row but the header with a separator.
      this.width = Math.max(this.width, row.length);
      this.firstLine = row.line;
    }
    if (row.length > headers.length) this.checkSurplus(row);
    this.endsShort =
      row.length < headers.length && !mayBeShort && headers.slice(row.length).some((name) => name !== "");
    if (!this.endsShort) return;
    short.firstLine ||= row.line;
    Object.assign(short, { count: short.count + 1, lastLine: row.line, length: row.length });
  }

  /** Refuses a file that seems cut short or shifted, and gives the notes on what was assumed. */
  finish({ endsAbruptly }: SheetForm): string[] {
    const { label, headers, short } = this;
    if (this.endsShort && (short.count === 1 || endsAbruptly)) {
      throw new InputError(
        `${label}, line ${short.lastLine}: the last row has ${counted(short.length, "field")}, and the header ${headers.length}, so the file seems cut short. Copy or export it again, or complete or remove that line.`,
      );
    }
    const isWider = this.width > headers.length;
    const seemsNamed = this.areNumbered && this.rowCount >= FEWEST_ROW_NAMES && !SERIAL_HEADER.test(headers[0]);
    if (this.width === headers.length + 1 && seemsNamed) throw this.shortHeader();
    const padded = `${counted(short.count, "row")} had fewer fields than the header, first on line ${short.firstLine}. The missing fields were read as blanks.`;
    const wider = `the rows end in a blank field that the header lacks. Check that the first field is ${headers[0]}, and not a row name.`;
    return [...(short.count > 0 ? [padded] : []), ...(isWider ? [wider] : [])];
  }

  private checkSurplus(row: FileRow): void {
    const { headers, width } = this;
    this.areNumbered &&= row.cell(0) === this.rowCount;
    const lastIsBlank = row.length === headers.length + 1 && isBlank(row.cell(headers.length));
    if (row.length <= width && (lastIsBlank || glanceAt(row).slice(headers.length).every(isBlank))) return;
    if (row.length === width && width === headers.length + 1) throw this.shortHeader(row.line);
    throw new InputError(
      `${this.label}, line ${row.line}: the row has ${row.length} fields, and the header ${headers.length}. Put double quotes round a field that holds the separator, or give every column a header.`,
    );
  }

  /** Nothing shows whether it is the first column or the last that lacks its name. */
  private shortHeader(line = this.firstLine): InputError {
    return new InputError(
      `${this.label}, line ${line}: the row has ${this.width} fields, and the header ${this.headers.length}. If rows start with their names, as R's write.table writes them, add a name at the start of the header. Otherwise give the last column a header, or put double quotes round a field that holds the separator.`,
    );
  }
}
