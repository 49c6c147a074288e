import { sum } from "../../engine/numerics/linear-algebra.js";
import { sumByGroup } from "../../engine/portfolio/grouping.js";
import type { LevelCodes } from "../../engine/portfolio/portfolio.js";

/** A figure for each level. NaN where there is none. */
export type LevelColumn = [header: string, figure: (level: number) => number];

type Ratio = (values: Float64Array | undefined, weights: Float64Array) => LevelColumn[1];

/** Summaries by level of figures that are given by row. */
export interface LevelSums {
  total: (values: Float64Array) => Float64Array;
  /** A level's sum of `values` over its sum of `weights`. */
  mean: Ratio;
  /** That mean over the whole table's. */
  relative: Ratio;
}

export function levelSums(codes: LevelCodes, levels: number): LevelSums {
  const total = (values: Float64Array): Float64Array => sumByGroup(values, codes, levels);
  const mean: Ratio = (values, weights) => {
    const [above, below] = [values && total(values), total(weights)];
    return (level) => (above ? above[level] / below[level] : NaN);
  };
  const relative: Ratio = (values, weights) => {
    const [atLevel, overall] = [mean(values, weights), values ? sum(values) / sum(weights) : NaN];
    return (level) => atLevel(level) / overall;
  };
  return { total, mean, relative };
}
