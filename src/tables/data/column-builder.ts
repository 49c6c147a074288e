import { cellText, plainCell, type Rows } from "../cells.js";
import { type CellColumn, NUMBER } from "./column-store.js";

/** Reads one column of a range into typed arrays. */
export class ColumnBuilder {
  private numbers?: Float64Array;
  private codes?: Int32Array;
  private readonly texts: string[] = [];
  private readonly codeOfText = new Map<string, number>();
  private lastText = "";
  private lastCode = NUMBER;

  /** With `repeats`, a text is compared only with the one above it: looking up a million ids costs more than a fit. */
  constructor(
    private readonly position: number,
    private readonly size: number,
    private readonly repeats: boolean,
  ) {}

  /** Reads the data rows `from` to `to - 1`; data row 0 is `rows[first]`. */
  read(rows: Rows, first: number, from: number, to: number): void {
    const { position } = this;
    let { numbers, codes, lastText, lastCode } = this;
    for (let row = from; row < to; row++) {
      let cell = rows[first + row][position];
      if (typeof cell !== "string" && !(typeof cell === "number" && cell - cell === 0))
        cell = cell === null ? "" : plainCell(cell);
      if (typeof cell === "number") {
        (numbers ??= new Float64Array(this.size))[row] = cell;
        continue;
      }
      const text = typeof cell === "string" ? cell : cellText(cell);
      if (lastCode === NUMBER || text !== lastText) {
        lastText = text;
        lastCode = this.repeats ? this.texts.push(text) - 1 : (this.codeOfText.get(text) ?? this.add(text));
      }
      (codes ??= new Int32Array(this.size).fill(NUMBER))[row] = lastCode;
    }
    this.numbers = numbers;
    this.codes = codes;
    this.lastText = lastText;
    this.lastCode = lastCode;
  }

  finish(): CellColumn {
    return { numbers: this.numbers, codes: this.codes, texts: this.texts, repeats: this.repeats };
  }

  private add(text: string): number {
    this.codeOfText.set(text, this.texts.length);
    return this.texts.push(text) - 1;
  }
}
