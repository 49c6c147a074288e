import {
  asDoubles,
  gather,
  groupByValue,
  type Grouping,
  type Numbers,
  relabel,
  wholeRange,
} from "../portfolio/grouping.js";
import type { Factor, RatingColumns } from "../portfolio/portfolio.js";

/** Rows with the same rating values form a cell, and a regression works on cells. */
export interface RatingCells {
  size: number;
  factors: Factor[];
  numerics: { name: string; values: Float64Array }[];
  cellOf: Int32Array;
}

function appendDigit(numbers: Int32Array, digits: Numbers | Uint16Array, least: number, radix: number): void {
  for (let row = 0; row < numbers.length; row++) numbers[row] = numbers[row] * radix + (digits[row] - least);
}

/**
 * Factors and whole numbers are digits of one number a row, which is relabelled whenever a table of its values would
 * outgrow the rows. Only the columns that do not fit are hashed.
 */
function groupRows({ size, factors, numerics }: RatingColumns): Grouping {
  const digits = [
    ...factors.map(({ codes, labels }) => ({ values: codes, range: { least: 0, span: labels.length } })),
    ...numerics.map(({ values }) => ({ values, range: wholeRange(values) })),
  ];
  const largestTable = size + 4_096;
  const combination = new Int32Array(size);
  const hashed: (Numbers | Uint16Array)[] = [];
  let combinations = 1;
  for (const { values, range } of digits) {
    if (range && combinations * range.span > largestTable)
      combinations = relabel(combination, combinations).firstRow.length;
    if (range && combinations * range.span <= largestTable) {
      appendDigit(combination, values, range.least, range.span);
      combinations *= range.span;
    } else hashed.push(values);
  }
  return hashed.reduce<Grouping>(
    (grouping, values) =>
      grouping.firstRow.length === size ? grouping : groupByValue(asDoubles(values), grouping.groupOf, true),
    relabel(combination, combinations),
  );
}

export function ratingCells(columns: RatingColumns): RatingCells {
  const { groupOf, firstRow } = groupRows(columns);
  const ofCells = <Values extends Numbers | Uint16Array>(values: Values): Values =>
    firstRow.length === columns.size ? values : gather(values, firstRow);
  return {
    size: firstRow.length,
    cellOf: groupOf,
    factors: columns.factors.map((factor) => ({ ...factor, codes: ofCells(factor.codes) })),
    numerics: columns.numerics.map(({ name, values }) => ({ name, values: asDoubles(ofCells(values)) })),
  };
}
