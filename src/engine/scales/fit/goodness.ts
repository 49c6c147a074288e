import { chiSquareTail } from "../../numerics/distributions.js";
import { sum } from "../../numerics/linear-algebra.js";
import { logSum } from "../log-space.js";
import type { Risk } from "../risk/risk.js";
import { logCountChance } from "./count-chance.js";
import { condenseExposures, type CountSample, policiesByCount } from "./count-sample.js";

/** Policies with 0, 1, 2... claims, up to the largest count seen. */
export interface CountTable {
  observed: Float64Array;
  logExpected: Float64Array;
  /** The policies expected to have more. */
  expectedBeyond: number;
}

export function compareCounts(sample: CountSample, risk: Risk): CountTable {
  const observed = policiesByCount(sample);
  const { values, weights } = condenseExposures({
    values: sample.map((cell) => cell.exposure),
    weights: sample.map((cell) => cell.policies),
  });
  const logExpectedAt = (claims: number): number =>
    logSum(values.map((exposure, index) => Math.log(weights[index]) + logCountChance(risk, claims, exposure)));
  const logExpected = observed.map((_, claims) => logExpectedAt(claims));
  const remainder = sum(observed) - Math.exp(logSum(logExpected));
  if (remainder > 1e-10 * sum(observed)) return { observed, logExpected, expectedBeyond: remainder };
  // So small a remainder is mostly rounding, so the tail is summed instead.
  const tail = Array.from({ length: 200 }, (_, step) => logExpectedAt(observed.length + step));
  return { observed, logExpected, expectedBeyond: Math.exp(logSum(tail)) };
}

export interface ChiSquareTest {
  statistic: number;
  degreesOfFreedom: number;
  /** NaN without degrees of freedom. */
  pValue: number;
  /** The ranges of counts that were taken as one cell. */
  pooled: [from: number, to: number][];
}

/** Empty cells below the commonest count join the next cell. From the first one above it, the whole tail is one cell. */
function cellsOf(observed: Float64Array): [number, number][] {
  const commonest = observed.reduce((best, policies, claims) => (policies > observed[best] ? claims : best), 0);
  const cells: [number, number][] = [];
  for (let from = 0; from < observed.length;) {
    let to = from > commonest && observed[from] === 0 ? observed.length - 1 : from;
    while (observed[to] === 0) to++;
    cells.push([from, to]);
    from = to + 1;
  }
  return cells;
}

/** The likelihood-ratio statistic of Denuit and Dhaene's section 2: -2 sum of observed x ln(expected / observed). */
export function chiSquareTest({ observed, logExpected }: CountTable, parameters: number): ChiSquareTest {
  const cells = cellsOf(observed);
  const terms = cells.map(([from, to]) => {
    const policies = sum(observed.subarray(from, to + 1));
    return -2 * policies * (logSum(logExpected.subarray(from, to + 1)) - Math.log(policies));
  });
  const statistic = Math.max(sum(terms), 0);
  const degreesOfFreedom = cells.length - parameters;
  const pValue = degreesOfFreedom > 0 ? chiSquareTail(statistic, degreesOfFreedom) : NaN;
  return { statistic, degreesOfFreedom, pValue, pooled: cells.filter(([from, to]) => to > from) };
}
