import { gather, groupByValue, groupEach, type Grouping } from "../portfolio/grouping.js";
import type { RatingColumns } from "../portfolio/portfolio.js";

/** Rows with the same rating values form a cell, and a regression works on cells. */
export interface RatingCells extends RatingColumns {
  cellOf: Int32Array;
}

/** Combinations of levels are numbered in a double, which is exact below this. */
const MOST_COMBINATIONS = 2 ** 52;

function groupRows({ size, factors, numerics }: RatingColumns): Grouping {
  let grouping: Grouping | undefined;
  const refine = (values: Float64Array): void => {
    if (grouping?.firstRow.length !== size) grouping = groupByValue(values, grouping?.groupOf, true);
  };
  const combination = new Float64Array(size);
  let combinations = 1;
  for (const { codes, labels } of factors) {
    if (combinations * labels.length > MOST_COMBINATIONS) {
      refine(combination);
      combination.fill(0);
      combinations = 1;
    }
    addDigit(combination, codes, combinations);
    combinations *= labels.length;
  }
  refine(combination);
  for (const { values } of numerics) refine(values);
  return grouping ?? groupEach(size);
}

function addDigit(numbers: Float64Array, digits: Uint16Array, place: number): void {
  for (let row = 0; row < numbers.length; row++) numbers[row] += digits[row] * place;
}

export function ratingCells(columns: RatingColumns): RatingCells {
  const { groupOf, firstRow } = groupRows(columns);
  const { size, factors, numerics } = columns;
  if (firstRow.length === size) return { size, factors, numerics, cellOf: groupOf };
  return {
    size: firstRow.length,
    cellOf: groupOf,
    factors: factors.map((factor) => ({ ...factor, codes: gather(factor.codes, firstRow) })),
    numerics: numerics.map(({ name, values }) => ({ name, values: gather(values, firstRow) })),
  };
}
