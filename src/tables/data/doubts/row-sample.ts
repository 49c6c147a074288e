import { gather, groupByValue, type Numbers } from "../../../engine/portfolio/grouping.js";
import { type CellColumn, NUMBER } from "../column-store.js";

export type Values = Numbers | Uint16Array;

/** Some rows of a portfolio, each of which stands for `weight` rows. Rows that are alike are in it or out together. */
export interface RowSample {
  rows: Int32Array;
  weight: number;
}

const MOST_ROWS = 20_000;

const mix = (hash: number, word: number): number => Math.imul(hash ^ (hash >>> 15) ^ word, 0x9e3779b1);
/** Only sampling rests on this, so two numbers may share a word. */
const wordOf = (value: number): number => (value * 10_007) | 0;

function hashOfText(text: string): number {
  let hash = 0;
  for (let at = 0; at < text.length; at++) hash = (Math.imul(hash, 31) + text.charCodeAt(at)) | 0;
  return hash;
}

/** Stirs a column of the portfolio into its rows' hashes. */
export function stirValues(hashes: Int32Array, values: Values): void {
  // A loop that met more than four kinds of array would be several times slower.
  if (values instanceof Uint16Array)
    for (let row = 0; row < hashes.length; row++) hashes[row] = mix(hashes[row], values[row]);
  else for (let row = 0; row < hashes.length; row++) hashes[row] = mix(hashes[row], wordOf(values[row]));
}

/** Stirs a column of the store into the hashes of its rows `rows`. */
export function stirCells(hashes: Int32Array, { numbers, codes, texts }: CellColumn, rows: Int32Array): void {
  const ofText = new Int32Array(texts.length);
  for (let code = 0; code < texts.length; code++) ofText[code] = hashOfText(texts[code]);
  for (let index = 0; index < hashes.length; index++) {
    const code = codes ? codes[rows[index]] : NUMBER;
    hashes[index] = mix(hashes[index], code === NUMBER ? wordOf(numbers![rows[index]]) : ofText[code]);
  }
}

/** Of `size` things, all; or of very many, those whose hash is low. `stir` fills the hashes. */
export function sampleByHash(size: number, stir: (hashes: Int32Array) => void, most = MOST_ROWS): RowSample {
  const hashes = new Int32Array(size);
  if (size <= most) return { rows: hashes.map((_, row) => row), weight: 1 };
  stir(hashes);
  const weight = (2 * size) / most;
  const limit = Math.floor(2 ** 30 / weight);
  let count = 0;
  for (let row = 0; row < size; row++) if (mix(hashes[row], 1) >>> 2 < limit) hashes[count++] = row;
  return { rows: hashes.slice(0, count), weight };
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
