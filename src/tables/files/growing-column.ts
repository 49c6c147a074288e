import { type Cell, cellText } from "../cells.js";
import { type CellColumn, NUMBER } from "../data/column-store.js";
import type { DecimalMark } from "../number-text.js";
import type { TextBudget } from "./text-budget.js";

function copied<Values extends Float64Array | Int32Array>(values: Values, longer: Values): Values {
  longer.set(values);
  return longer;
}

/** A column of unknown length. Its arrays double as they fill; the part never written takes up no real memory. */
export class GrowingColumn {
  private numbers: Float64Array | undefined;
  private codes: Int32Array | undefined;
  private length = 0;
  private capacity = 16;
  private readonly codeOf = new Map<string, number>();
  private lastText: string | undefined;
  private lastCode = 0;
  private hasPoint = false;
  private hasComma = false;

  constructor(private readonly budget: TextBudget) {}

  /** `mark` is the decimal mark with which a number was written. */
  push(cell: Cell, mark?: DecimalMark): void {
    if (this.length === this.capacity) this.grow();
    const row = this.length++;
    if (typeof cell === "number") {
      (this.numbers ??= new Float64Array(this.capacity))[row] = cell;
      if (this.codes) this.codes[row] = NUMBER;
      if (mark === ".") this.hasPoint = true;
      else if (mark === ",") this.hasComma = true;
      return;
    }
    const text = typeof cell === "string" ? cell : cellText(cell);
    // A policyholder's rows mostly follow one another, and repeat its id and levels.
    if (text !== this.lastText) {
      this.lastCode = this.codeOf.get(text) ?? this.codeOf.set(this.budget.keep(text), this.codeOf.size).size - 1;
      this.lastText = text;
    }
    (this.codes ??= new Int32Array(this.capacity).fill(NUMBER, 0, row))[row] = this.lastCode;
  }

  finish(): CellColumn {
    const texts = [...this.codeOf.keys()];
    this.codeOf.clear();
    return {
      numbers: this.numbers?.subarray(0, this.length),
      codes: this.codes?.subarray(0, this.length),
      texts,
      decimalMark: this.hasPoint === this.hasComma ? undefined : this.hasPoint ? "." : ",",
    };
  }

  private grow(): void {
    this.capacity *= 2;
    this.numbers &&= copied(this.numbers, new Float64Array(this.capacity));
    this.codes &&= copied(this.codes, new Int32Array(this.capacity));
  }
}
