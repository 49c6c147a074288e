import type { Cell } from "../../cells.js";
import type { DecimalMark } from "../../number-text.js";
import type { FileRow } from "../sheet.js";

const [ZERO, MINUS, POINT, COMMA] = [..."0-.,"].map((character) => character.charCodeAt(0));
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));
/** Five decimals or a signed exponent show a measurement, whatever its trailing zeros. */
const MEASUREMENT = /^-?(?:0|[1-9]\d{0,8})[.,](?:\d{5,}|\d+e[-+]\d+)$/i;
const WRITTEN_BY_JAVASCRIPT = /^-?\d+(?:\.\d+(?:e[-+]\d+)?|e[-+]\d+)$/;

/** Text that a spreadsheet would take for a formula, with any apostrophes before it. The writer adds one more. */
export const FORMULA_LIKE = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r])/;

function plainText(text: string): string {
  if (text[0] === "'") return FORMULA_LIKE.test(text) ? text.slice(1) : text;
  // Exports write ="007" to keep a spreadsheet from dropping the zeros.
  return text[0] === "=" ? text.replace(/^="([^"]*)"$/, "$1") : text;
}

/**
 * The fields of one line, as positions in the text. A field becomes a number only where nothing is lost by that, so
 * 007, 1.10 and an id of 20 digits stay text, and so does 1.234, whose point may separate thousands.
 */
export class Fields implements FileRow {
  text = "";
  line = 1;
  length = 0;
  lastMark: DecimalMark | undefined;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly quoted: boolean[] = [];

  constructor(private readonly takesDecimalComma: boolean) {}

  copy(): Fields {
    const { starts, ends, quoted } = this;
    const lists = { starts: [...starts], ends: [...ends], quoted: [...quoted] };
    return Object.assign(new Fields(this.takesDecimalComma), this, lists);
  }

  /** The field as written, without its quotes. */
  written(position: number): string {
    const text = this.text.slice(this.starts[position], this.ends[position]);
    return this.quoted[position] ? text.replaceAll('""', '"') : text.trim();
  }

  cell(position: number): Cell {
    this.lastMark = undefined;
    if (position >= this.length) return "";
    const takesComma = this.takesDecimalComma && !this.quoted[position];
    const short = this.shortNumber(this.starts[position], this.ends[position], takesComma);
    if (!Number.isNaN(short)) return short;
    const text = this.written(position);
    const first = text.charCodeAt(0);
    if (first !== MINUS && !(first >= ZERO && first <= ZERO + 9)) return plainText(text);
    const hasComma = text.includes(",");
    if (hasComma && !takesComma) return text;
    const value = Number(hasComma ? text.replace(",", ".") : text);
    const isMeasurement = !this.quoted[position] && MEASUREMENT.test(text) && Number.isFinite(value);
    const isExact = WRITTEN_BY_JAVASCRIPT.test(text) && String(value) === text && !/^-?\d{1,3}\.\d{3}$/.test(text);
    if (!isMeasurement && !isExact) return text;
    if (hasComma || text.includes(".")) this.lastMark = hasComma ? "," : ".";
    return value + 0;
  }

  /** The usual number, read without making a string: up to 15 digits over a power of ten is exact. Otherwise NaN. */
  private shortNumber(start: number, end: number, takesComma: boolean): number {
    const { text } = this;
    const negative = text.charCodeAt(start) === MINUS;
    const first = negative ? start + 1 : start;
    let digits = 0;
    let mark = -1;
    for (let at = first; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) digits = digits * 10 + (code - ZERO);
      else if (mark < 0 && (code === POINT || (code === COMMA && takesComma))) mark = at;
      else return NaN;
    }
    const wholeDigits = (mark < 0 ? end : mark) - first;
    const decimals = mark < 0 ? 0 : end - mark - 1;
    const startsWithZero = text.charCodeAt(first) === ZERO;
    if (wholeDigits <= 0 || wholeDigits + decimals > EXACT_DIGITS || (startsWithZero && wholeDigits > 1)) return NaN;
    if (mark < 0) return negative ? -digits || NaN : digits;
    const mayBeThousands = decimals === 3 && wholeDigits <= 3 && !startsWithZero;
    if (decimals === 0 || mayBeThousands || text.charCodeAt(end - 1) === ZERO) return NaN;
    if (decimals > 6 && startsWithZero && digits < POWERS_OF_TEN[decimals - 6]) return NaN;
    this.lastMark = text.charCodeAt(mark) === POINT ? "." : ",";
    return (negative ? -digits : digits) / POWERS_OF_TEN[decimals];
  }
}
