import { type Cell, cellText } from "../cells.js";
import { type CellColumn, type Codes, NUMBER } from "../data/column-store.js";
import type { DecimalMark } from "../number-text.js";
import type { TextBudget } from "./text-budget.js";

const MOST_NARROW_CODES = 128;
/** What the reader left as text only because its point might separate thousands. */
const THREE_DECIMALS = /^-?[1-9]\d{0,2}\.\d\d[1-9]$/;

function copied<Values extends Float64Array | Codes>(values: Values, longer: Values): Values {
  longer.set(values);
  return longer;
}

/** A column of unknown length. Its arrays double as they fill; the part never written takes up no real memory. */
export class GrowingColumn {
  private numbers: Float64Array | undefined;
  private codes: Codes | undefined;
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
      this.lastCode = this.codeOf.get(text) ?? this.newCode(text);
      this.lastText = text;
    }
    (this.codes ??= this.newCodes().fill(NUMBER, 0, row))[row] = this.lastCode;
  }

  finish(): CellColumn {
    const texts = [...this.codeOf.keys()];
    this.codeOf.clear();
    const decimalMark = this.hasPoint === this.hasComma ? undefined : this.hasPoint ? "." : ",";
    const [numbers, codes] = [this.numbers?.subarray(0, this.length), this.codes?.subarray(0, this.length)];
    if (numbers && codes && decimalMark === "." && texts.every((text) => THREE_DECIMALS.test(text))) {
      const values = texts.map(Number);
      for (let row = 0; row < codes.length; row++) if (codes[row] !== NUMBER) numbers[row] = values[codes[row]];
      return { numbers, texts: [], decimalMark };
    }
    return { numbers, codes, texts, decimalMark };
  }

  private newCode(text: string): number {
    const code = this.codeOf.size;
    this.codeOf.set(this.budget.keep(text), code);
    if (code === MOST_NARROW_CODES) this.codes = copied(this.codes!.subarray(0, this.length), this.newCodes());
    return code;
  }

  private newCodes(): Codes {
    return this.codeOf.size > MOST_NARROW_CODES ? new Int32Array(this.capacity) : new Int8Array(this.capacity);
  }

  private grow(): void {
    this.capacity *= 2;
    this.numbers &&= copied(this.numbers, new Float64Array(this.capacity));
    this.codes &&= copied(this.codes, this.newCodes());
  }
}
