import type { LevelCodes } from "../portfolio/portfolio.js";

export const NO_COLUMN = -1;

/** A factor in a design: each level's column, or NO_COLUMN. Columns ascend from one factor to the next. */
export interface CodedTerm {
  codes: LevelCodes;
  columnOf: Int32Array;
  /** Log relativities that are held, by level. */
  fixed?: ReadonlyMap<number, number>;
}

/** Several factors as one: a code for each combination of their levels, and the columns that it sets to 1. */
export interface Block {
  codes: Uint16Array;
  columns: number[][];
}

const LARGEST_BLOCK = 320;

/**
 * X'WX costs a pass over the cells for each pair of factors. Merging eight factors into three blocks turns 28 passes
 * into 3, while a table for a pair of blocks stays small against the cells. The first block holds the intercept.
 */
export function blocksOf(factors: readonly CodedTerm[], size: number): Block[] {
  const largest = Math.min(LARGEST_BLOCK, Math.sqrt(size) / 4);
  const blocks: Block[] = [{ codes: new Uint16Array(size), columns: [[0]] }];
  for (const { codes, columnOf } of factors) {
    const combinations = blocks.at(-1)!.columns.length;
    if (combinations > 1 && combinations * columnOf.length > largest) {
      blocks.push({ codes: new Uint16Array(size), columns: [[]] });
    }
    const block = blocks.at(-1)!;
    appendDigit(block.codes, codes, columnOf.length);
    block.columns = block.columns.flatMap((set) =>
      Array.from(columnOf, (column) => (column === NO_COLUMN ? set : [...set, column])),
    );
  }
  return blocks;
}

export function appendDigit(numbers: Uint16Array, digits: LevelCodes, radix: number): void {
  for (let cell = 0; cell < numbers.length; cell++) numbers[cell] = numbers[cell] * radix + digits[cell];
}
