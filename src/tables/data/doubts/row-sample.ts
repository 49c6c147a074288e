import { gather, groupByValue, groupEach, type Numbers } from "../../../engine/portfolio/grouping.js";
import { type CellColumn, NUMBER } from "../column-store.js";
import { spreadRows } from "./places.js";

export type Values = Numbers | Uint16Array;

/** Some rows of a portfolio, each of which stands for `weight` rows. Rows that are alike are in it or out together. */
export interface RowSample {
  rows: Int32Array;
  weight: number;
}

/** Up to this many rows are all examined. Of more, about ROWS_SAMPLED are. */
export const MOST_ROWS = 20_000;
const ROWS_SAMPLED = 5_000;
const STRETCHES = 50;
const BATCH = 2_048;

/** Stirs something of the rows from `first` on into `hashes`. */
export type Stir = (hashes: Int32Array, first: number) => void;

const mix = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
/** Only sampling rests on this, so two numbers may share a word. */
const wordOf = (value: number): number => (value * 10_007) | 0;

function hashOfText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

function stirCodes(hashes: Int32Array, first: number, codes: Uint16Array): void {
  for (let at = 0; at < hashes.length; at++) hashes[at] = mix(hashes[at], codes[first + at]);
}

function stirNumbers(hashes: Int32Array, first: number, values: Numbers): void {
  for (let at = 0; at < hashes.length; at++) hashes[at] = mix(hashes[at], wordOf(values[first + at]));
}

/** For a column of the portfolio. One loop that met more than four kinds of array would be several times slower. */
export function stirValues(values: Values): Stir {
  return (hashes, first) =>
    values instanceof Uint16Array ? stirCodes(hashes, first, values) : stirNumbers(hashes, first, values);
}

/** For a column of the store, at its rows `rows`, or at all. */
export function stirCells({ numbers, codes, texts }: CellColumn, rows?: Int32Array): Stir {
  return (hashes, first) => {
    let lastCode = NUMBER;
    let word = 0;
    for (let at = 0; at < hashes.length; at++) {
      const row = rows ? rows[first + at] : first + at;
      const code = codes ? codes[row] : NUMBER;
      if (code === NUMBER) word = wordOf(numbers![row]);
      else if (code !== lastCode) word = hashOfText(texts[code]);
      lastCode = code;
      hashes[at] = mix(hashes[at], word);
    }
  };
}

/** Of `size` rows, all; or of very many, those whose hash is low. */
export function sampleByHash(size: number, stirs: readonly Stir[]): RowSample {
  if (size <= MOST_ROWS) return { rows: groupEach(size).firstRow, weight: 1 };
  const weight = size / ROWS_SAMPLED;
  const limit = Math.floor(2 ** 30 / weight);
  const batch = new Int32Array(BATCH);
  const rows: number[] = [];
  for (let first = 0; first < size; first += BATCH) {
    const hashes = batch.subarray(0, size - first).fill(0);
    for (const stir of stirs) stir(hashes, first);
    for (let at = 0; at < hashes.length; at++) if (mix(hashes[at], 1) >>> 2 < limit) rows.push(first + at);
  }
  return { rows: Int32Array.from(rows), weight };
}

/** Where rows that are alike stand together, a few stretches of rows are a sample. */
export function sampleByStretch(size: number): RowSample {
  const starts = spreadRows(size, STRETCHES);
  const length = ROWS_SAMPLED / STRETCHES;
  const rows = new Int32Array(ROWS_SAMPLED).map((_, at) => starts[Math.floor(at / length)] + (at % length));
  return { rows, weight: size / ROWS_SAMPLED };
}

/** Splits the groups `within` of `rows` by each of `columns`. Blanks are alike. */
export function groupsAlike(rows: Int32Array, columns: readonly Values[], within?: Int32Array): Int32Array {
  return columns.reduce<Int32Array>(
    (groupOf, column) => {
      const values = new Float64Array(gather(column, rows));
      for (let index = 0; index < values.length; index++) if (Number.isNaN(values[index])) values[index] = Infinity;
      return groupByValue(values, groupOf).groupOf;
    },
    within ?? new Int32Array(rows.length),
  );
}
