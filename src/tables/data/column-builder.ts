import type { Numbers } from "../../engine/portfolio/grouping.js";
import { cellText, plainCell, type Rows } from "../cells.js";
import { type CellColumn, type Codes, NUMBER } from "./column-store.js";

/** Rows are read a column at a time, in batches that stay in the processor's cache. */
export const BATCH_ROWS = 512;
const batchNumbers = new Float64Array(BATCH_ROWS);
const batchCodes = new Int32Array(BATCH_ROWS);

/** Fresh memory costs more than the reading itself, so a column takes the narrowest array that holds its numbers. */
const NUMBER_ARRAYS = [Int8Array, Int16Array, Int32Array, Float64Array];
/** Below this many rows, narrowing saves nothing. */
const FEW_ROWS = 64;

/**
 * Reads `count` cells into the batch, and gives how many were text. Without `codeOfText` a text is compared only with
 * the last one seen: looking up a million ids costs more than a fit.
 */
function readBatch(
  rows: Rows,
  start: number,
  count: number,
  position: number,
  texts: string[],
  codeOfText?: Map<string, number>,
): number {
  let lastCode = texts.length - 1;
  let lastText = lastCode < 0 ? "" : texts[lastCode];
  let textCount = 0;
  for (let index = 0; index < count; index++) {
    let cell = rows[start + index][position];
    if (typeof cell !== "string" && !(typeof cell === "number" && cell - cell === 0))
      cell = cell === null ? "" : plainCell(cell);
    if (typeof cell === "number") {
      batchNumbers[index] = cell;
      batchCodes[index] = NUMBER;
      continue;
    }
    const text = typeof cell === "string" ? cell : cellText(cell);
    if (lastCode < 0 || text !== lastText) {
      lastText = text;
      lastCode = codeOfText?.get(text) ?? texts.length;
      if (lastCode === texts.length) {
        texts.push(text);
        codeOfText?.set(text, lastCode);
      }
    }
    batchNumbers[index] = 0;
    batchCodes[index] = lastCode;
    textCount++;
  }
  return textCount;
}

/** The usual case in one pass: copies cells while they are numbers that `target` holds, and says if all were. */
function readPlainNumbers(
  rows: Rows,
  first: number,
  from: number,
  to: number,
  position: number,
  target: Numbers,
): boolean {
  for (let row = from; row < to; row++) {
    const cell = rows[first + row][position];
    if (typeof cell !== "number" || cell - cell !== 0) return false;
    target[row] = cell;
    if (target[row] !== cell) return false;
  }
  return true;
}

/** The position in NUMBER_ARRAYS of the narrowest that holds the batch. */
function widthOfBatch(count: number): number {
  let bits = 0;
  for (let index = 0; index < count; index++) {
    const whole = batchNumbers[index] | 0;
    if (whole !== batchNumbers[index]) return 3;
    bits |= whole ^ (whole >> 31);
  }
  return bits < 2 ** 7 ? 0 : bits < 2 ** 15 ? 1 : 2;
}

function copyNumbers(target: Numbers, from: number, count: number): void {
  for (let index = 0; index < count; index++) target[from + index] = batchNumbers[index];
}

function copyCodes(target: Codes, from: number, count: number): void {
  for (let index = 0; index < count; index++) target[from + index] = batchCodes[index];
}

/** Reads one column of a range into typed arrays. */
export class ColumnBuilder {
  private numbers?: Numbers;
  private width = -1;
  private codes?: Codes;
  private readonly texts: string[] = [];
  private readonly codeOfText?: Map<string, number>;

  /** `repeats` is for ids, which are coded only when a model needs them. */
  constructor(
    private readonly position: number,
    private readonly size: number,
    repeats: boolean,
  ) {
    this.codeOfText = repeats ? undefined : new Map();
  }

  /** Reads the data rows `from` to `to - 1`, at most a batch; data row 0 is `rows[first]`. */
  read(rows: Rows, first: number, from: number, to: number): void {
    if (this.numbers && !this.codes && readPlainNumbers(rows, first, from, to, this.position, this.numbers)) return;
    const count = to - from;
    const textCount = readBatch(rows, first + from, count, this.position, this.texts, this.codeOfText);
    if (textCount < count) {
      const width = this.width === 3 || this.size < FEW_ROWS ? 3 : widthOfBatch(count);
      if (width > this.width) {
        const wider = new NUMBER_ARRAYS[(this.width = width)](this.size);
        if (this.numbers) wider.set(this.numbers.subarray(0, from));
        this.numbers = wider;
      }
      copyNumbers(this.numbers!, from, count);
    }
    if (textCount === 0 && !this.codes) return;
    const CodeArray = this.texts.length <= 2 ** 7 ? Int8Array : Int32Array;
    if (!(this.codes instanceof CodeArray)) {
      const wider = new CodeArray(this.size).fill(NUMBER, 0, from);
      if (this.codes) wider.set(this.codes.subarray(0, from));
      this.codes = wider;
    }
    copyCodes(this.codes, from, count);
  }

  finish(): CellColumn {
    return { numbers: this.numbers, codes: this.codes, texts: this.texts, repeats: !this.codeOfText };
  }
}
