import { type Cell, cellText } from "../cells.js";
import { type CellColumn, NUMBER } from "../data/column-store.js";
import type { DecimalMark } from "../number-text.js";
import type { TextBudget } from "./text-budget.js";

const BLOCK_ROWS = 2 ** 15;

/** Collects a column of unknown length in blocks, so that growing never copies, and no block is made unless needed. */
export class GrowingColumn {
  private readonly numberBlocks: (Float64Array | undefined)[] = [];
  private readonly codeBlocks: (Int32Array | undefined)[] = [];
  private numbers: Float64Array | undefined;
  private codes: Int32Array | undefined;
  private filled = 0;
  private readonly codeOf = new Map<string, number>();
  private hasPoint = false;
  private hasComma = false;

  /** `blockRows` is small for a wide table, where a block for every column would be much memory. */
  constructor(
    private readonly budget: TextBudget,
    private readonly blockRows = BLOCK_ROWS,
  ) {}

  /** `mark` is the decimal mark with which a number was written. */
  push(cell: Cell, mark?: DecimalMark): void {
    if (this.filled === this.blockRows) this.closeBlock();
    if (typeof cell === "number") {
      (this.numbers ??= new Float64Array(this.blockRows))[this.filled++] = cell;
      if (mark === ".") this.hasPoint = true;
      else if (mark === ",") this.hasComma = true;
    } else {
      const text = typeof cell === "string" ? cell : cellText(cell);
      this.codes ??= new Int32Array(this.blockRows).fill(NUMBER);
      this.codes[this.filled++] = this.codeOf.get(text) ?? this.newCode(text);
    }
  }

  finish(rowCount: number): CellColumn {
    this.closeBlock();
    const column: CellColumn = { texts: [...this.codeOf.keys()] };
    if (this.codeOf.size > 0) column.codes = this.joined(this.codeBlocks, new Int32Array(rowCount).fill(NUMBER));
    if (this.numberBlocks.some(Boolean) || !column.codes) {
      column.numbers = this.joined(this.numberBlocks, new Float64Array(rowCount));
    }
    if (this.hasPoint !== this.hasComma) column.decimalMark = this.hasPoint ? "." : ",";
    this.codeOf.clear();
    return column;
  }

  private newCode(text: string): number {
    const code = this.codeOf.size;
    this.codeOf.set(this.budget.keep(text), code);
    return code;
  }

  private closeBlock(): void {
    this.numberBlocks.push(this.numbers);
    this.codeBlocks.push(this.codes);
    this.numbers = this.codes = undefined;
    this.filled = 0;
  }

  /** Empties `blocks` into `whole`. */
  private joined<Values extends Float64Array | Int32Array>(blocks: (Values | undefined)[], whole: Values): Values {
    for (const [index, block] of blocks.splice(0).entries()) {
      const start = index * this.blockRows;
      if (block) whole.set(block.subarray(0, whole.length - start), start);
    }
    return whole;
  }
}
