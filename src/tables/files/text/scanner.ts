import { LIMITS } from "../../limits.js";
import { counted } from "../../wording.js";
import { checkFileLimit, FileFault } from "../sheet.js";
import { Fields } from "./fields.js";

const [LINE_FEED, RETURN, QUOTE, SPACE, BYTE_ORDER_MARK] = [...'\n\r" \ufeff'].map((text) => text.charCodeAt(0));
/** DOS ends a text file with Ctrl-Z. */
const END_OF_FILE = "\x1a";
const INCOMPLETE = -1;
const CLOSE_THE_QUOTE = 'Close it, and write a quote inside a field as "".';

/** Fixed-width exports fill a field with spaces, or with zero bytes. */
function isPadding(code: number): boolean {
  return code === SPACE || code === 0;
}

function lineBreaksIn(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code === LINE_FEED || (code === RETURN && text.charCodeAt(at + 1) !== LINE_FEED)) count++;
  }
  return count;
}

/**
 * Splits delimited text (RFC 4180, with any line ending) as it arrives. CSV libraries make a string of every field and
 * count rows, not lines; this makes no strings, and knows the line of every row and fault.
 */
export class Scanner {
  private readonly fields: Fields;
  private readonly separator: number;
  /** The start of a row whose end has not arrived. */
  private rest = "";
  private breaksInRow = 0;

  constructor(
    separator: string,
    private readonly onRow: (fields: Fields) => "enough" | void,
  ) {
    this.separator = separator.charCodeAt(0);
    this.fields = new Fields(separator !== ",");
  }

  /** The line that is being read. */
  get line(): number {
    return this.fields.line;
  }

  get isInsideLine(): boolean {
    return this.rest !== "" && this.rest !== END_OF_FILE && !this.rest.endsWith("\r");
  }

  push(piece: string, isLast = false): "enough" | void {
    const { fields } = this;
    if (isLast && this.rest.endsWith(END_OF_FILE)) this.rest = this.rest.slice(0, -1);
    // Joining makes one flat string, which is quicker to index than the pair that + makes.
    const text = (fields.text = [this.rest, piece].join(""));
    let start = 0;
    while (start < text.length) {
      const next = this.scanRow(text, start, isLast);
      if (next === INCOMPLETE) break;
      if (this.onRow(fields)) return "enough";
      fields.line += 1 + this.breaksInRow;
      start = next;
    }
    this.rest = text.slice(start);
    checkFileLimit(this.rest.length, LIMITS.lineLength, "characters in a line", "Export fewer columns.");
  }

  /** Fills `fields` from the row at `start`, and returns where the next row starts. */
  private scanRow(text: string, start: number, isLast: boolean): number {
    const { fields, separator } = this;
    const size = text.length;
    this.breaksInRow = 0;
    for (let at = start, count = 0; ; at++) {
      let code = at < size ? text.charCodeAt(at) : LINE_FEED;
      while ((code === SPACE || code === BYTE_ORDER_MARK) && code !== separator) code = text.charCodeAt(++at);
      let from = at;
      let to = code === QUOTE ? this.closingQuote(text, at, isLast) : at;
      if (to === INCOMPLETE) return INCOMPLETE;
      for (at = to; at < size; at++) {
        code = text.charCodeAt(at);
        if (code === separator || code === LINE_FEED || code === RETURN) break;
      }
      const isQuoted = to > from && this.isWhollyQuoted(text, from, to, at);
      if (isQuoted) from++;
      else for (to = at; to > from && isPadding(text.charCodeAt(to - 1));) to--;
      if (to - from > LIMITS.fieldLength) this.checkLength(text.slice(from, to));
      fields.starts[count] = from;
      fields.ends[count] = to;
      fields.quoted[count] = isQuoted;
      if (++count > LIMITS.columns) checkFileLimit(count, LIMITS.columns, "columns", "Export fewer columns.");
      if (at < size && code === separator) continue;
      fields.length = count;
      if (at >= size) return isLast ? size : INCOMPLETE;
      if (code === LINE_FEED) return at + 1;
      if (at + 1 === size && !isLast) return INCOMPLETE;
      return text.charCodeAt(at + 1) === LINE_FEED ? at + 2 : at + 1;
    }
  }

  private closingQuote(text: string, opening: number, isLast: boolean): number {
    let at = text.indexOf('"', opening + 1);
    while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
    if (at >= 0) return at + 1 < text.length || isLast ? at : INCOMPLETE;
    if (!isLast && text.length - opening <= 2 * LIMITS.fieldLength + 2) return INCOMPLETE;
    this.fields.line += this.breaksInRow;
    const within = isLast
      ? ", or the file is cut short"
      : ` within the limit of ${counted(LIMITS.fieldLength, "character")}`;
    throw new FileFault(`a double quote is not closed${within}. ${CLOSE_THE_QUOTE}`);
  }

  /** False for a field such as `"Big" Bob`, whose quotes are part of its text. */
  private isWhollyQuoted(text: string, opening: number, closing: number, end: number): boolean {
    const breaks = lineBreaksIn(text, opening, closing);
    if (closing + 1 === end || text.slice(closing + 1, end).trim() === "") {
      this.breaksInRow += breaks;
      return true;
    }
    if (breaks === 0 && !text.slice(opening, closing).includes(String.fromCharCode(this.separator))) return false;
    this.fields.line += this.breaksInRow;
    throw new FileFault(`a double quote is not closed where its field ends. ${CLOSE_THE_QUOTE}`);
  }

  private checkLength(field: string): void {
    const wayOut = "Shorten the field, or look for a double quote that is not closed.";
    checkFileLimit(field.replaceAll('""', '"').length, LIMITS.fieldLength, "characters in a field", wayOut);
  }
}
