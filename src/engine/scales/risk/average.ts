import { logGammaKernel } from "../../numerics/distributions.js";
import type { Occupancy } from "../chain/occupancy.js";
import { logAccumulate, logSum, logZeros } from "../log-space.js";
import { halves, integrateLogs, type Interval } from "./log-quadrature.js";
import type { Risk } from "./risk.js";

/** What each policyholder counts for, in terms of the relative risk R. By default, 1. */
export interface Weighting {
  /** Times exp(-tilt R). */
  tilt?: number;
  /** Times a further factor, as a logarithm, from ln R and the log of the a priori frequency over its mean. */
  logFactor?: (logRelativeRisk: number, logAPriori: number) => number;
}

export interface RiskNode {
  logFrequency: number;
  logWeight: number;
}

export interface Average {
  logs: Float64Array;
  /** The frequencies that were averaged over. */
  readonly nodes: RiskNode[];
}

/** A smaller variance moves no relativity by more than rounding would. */
const LEAST_VARIANCE = 1e-10;
/** The integral ends where the gamma's density has fallen by this much, in logarithms. */
const DENSITY_DROP = 1e5;
/** Frequencies this far below the lowest class, in logarithms, all behave alike. */
const FLOOR_DEPTH = 256;
/** A class of frequency 0 is placed this far below the next, in logarithms. */
const ZERO_DEPTH = 60;

function averageOverPoints(risk: Risk, integrand: Occupancy, { tilt = 0, logFactor }: Weighting): Average {
  const nodes = risk.frequencies.map((frequency, index) => {
    const logRatio = risk.mean > 0 ? Math.log(frequency / risk.mean) : 0;
    const [logRisk, logAPriori] = risk.kind === "points" ? [logRatio, 0] : [0, logRatio];
    const logWeight =
      Math.log(risk.weights[index]) - tilt * Math.exp(logRisk) + (logFactor?.(logRisk, logAPriori) ?? 0);
    return { logFrequency: Math.log(frequency), logWeight };
  });
  const logs = logZeros(integrand(nodes[0].logFrequency).length);
  for (const { logFrequency, logWeight } of nodes) logAccumulate(logs, integrand(logFrequency), logWeight);
  return { logs, nodes };
}

/**
 * Intervals that cover `range`, `finest` wide at each peak and wider with the distance from one. They come from halving
 * powers of 2, so that every integral over a risk meets the same frequencies, whose chains are already solved.
 */
function intervalsAround(peaks: readonly number[], finest: number, range: Interval): Interval[] {
  const cover = (interval: Interval): Interval[] => {
    const [from, to] = interval;
    if (to <= range[0] || from >= range[1]) return [];
    const distance = Math.min(...peaks.map((peak) => Math.max(from - peak, peak - to)));
    return to - from > Math.max(finest, 2 * distance) ? halves(interval).flatMap(cover) : [interval];
  };
  const extent = 2 ** Math.ceil(Math.log2(Math.max(-range[0], range[1])));
  return cover([-extent, extent]);
}

/**
 * The chain depends on a class and its relative risk only through their product, so all classes share one integral over
 * the log frequency. A gamma of shape a times exp(-tilt R) is (1 + tilt / a)^-a times the same gamma, scaled down.
 */
function averageOverGamma(risk: Risk, integrand: Occupancy, { tilt = 0, logFactor }: Weighting): Average {
  const shape = 1 / risk.relativeVariance;
  const shift = Math.log1p(tilt / shape);
  const logMean = Math.log(risk.mean);
  const classes = risk.frequencies.map((frequency) =>
    frequency > 0 ? Math.log(frequency) : Math.log(risk.frequencies[1]) - ZERO_DEPTH,
  );
  const logWeights = risk.weights.map((weight) => Math.log(weight) + logGammaKernel(shape, shape));
  const terms = new Float64Array(classes.length);
  const logDensity = (x: number): number => {
    for (let index = 0; index < classes.length; index++) {
      const offset = x - classes[index] + shift;
      terms[index] = logWeights[index] + shape * (offset - Math.expm1(offset));
      if (logFactor) terms[index] += logFactor(offset - shift, classes[index] - logMean);
    }
    return logSum(terms);
  };

  const reach = DENSITY_DROP / shape + Math.sqrt((2 * DENSITY_DROP) / shape);
  const floor = classes[0] - FLOOR_DEPTH;
  const ceiling = classes[classes.length - 1] + Math.log1p(reach);
  const peaks = classes.map((log) => log - shift + Math.log1p(1 / shape));
  const range: Interval = [Math.max(classes[0] - shift - reach, floor - 50 / shape), ceiling - shift];
  const clamped = (x: number): number => Math.min(Math.max(x, floor), ceiling);
  const intervals = intervalsAround(peaks, Math.min(2, 4 / Math.sqrt(shape)), range);
  const { logs, rule } = integrateLogs(intervals, logDensity, (x) => integrand(clamped(x)));
  return {
    logs: logs.map((log) => log - shape * shift),
    get nodes(): RiskNode[] {
      return rule().map(([x, logWeight]) => ({ logFrequency: clamped(x), logWeight: logWeight - shape * shift }));
    },
  };
}

/** The weighted average of `integrand` over the policyholders, in logarithms. */
export function averageOverRisk(risk: Risk, integrand: Occupancy, weighting: Weighting = {}): Average {
  const isContinuous = risk.kind === "gamma" && risk.relativeVariance >= LEAST_VARIANCE;
  return (isContinuous ? averageOverGamma : averageOverPoints)(risk, integrand, weighting);
}
