import { InputError } from "../../errors.js";
import { logAccumulate, logZeros, NEGLIGIBLE } from "../log-space.js";

// The 15-point Kronrod rule on [-1, 1] and the 7-point Gauss rule within it: node, Kronrod weight, Gauss weight.
const HALF_RULE = [
  [0.9914553711208126, 0.022935322010529224, 0],
  [0.9491079123427585, 0.06309209262997856, 0.1294849661688697],
  [0.8648644233597691, 0.10479001032225019, 0],
  [0.7415311855993945, 0.14065325971552592, 0.27970539148927664],
  [0.5860872354676911, 0.1690047266392679, 0],
  [0.4058451513773972, 0.19035057806478542, 0.3818300505051189],
  [0.20778495500789848, 0.20443294007529889, 0],
];
const RULE = [...HALF_RULE, [0, 0.20948214108472782, 0.4179591836734694], ...HALF_RULE.map(([x, k, g]) => [-x, k, g])];
const [OFFSETS, KRONROD, GAUSS] = [0, 1, 2].map((column) => Float64Array.from(RULE, (row) => row[column]));

/** The error allowed to the Gauss rule. The Kronrod rule, which is the one used, is then right to about 1e-13. */
const LOG_TOLERANCE = Math.log(1e-8);
const MOST_PANELS = 50_000;

export type Interval = readonly [from: number, to: number];

export interface Integral {
  logs: Float64Array;
  /** The rule that gave it, as pairs of a point and its log weight, the density included. */
  rule: () => [x: number, logWeight: number][];
}

interface Panel {
  interval: Interval;
  points: Float64Array;
  logDensities: Float64Array;
  logs: Float64Array;
  logErrors: Float64Array;
}

type Density = (x: number) => number;
type Integrand = (x: number) => Float64Array;

function panelOn(interval: Interval, logDensity: Density, integrand: Integrand): Panel {
  const halfWidth = (interval[1] - interval[0]) / 2;
  const points = OFFSETS.map((offset) => interval[0] + halfWidth * (1 + offset));
  const logDensities = points.map((x) => logDensity(x) + Math.log(halfWidth));
  const values = Array.from(points, (x) => integrand(x));
  const [logs, logErrors] = [logZeros(values[0].length), logZeros(values[0].length)];
  for (let part = 0; part < logs.length; part++) {
    let largest = -Infinity;
    for (let node = 0; node < points.length; node++)
      largest = Math.max(largest, logDensities[node] + values[node][part]);
    if (largest === -Infinity) continue;
    let kronrod = 0;
    let gauss = 0;
    for (let node = 0; node < points.length; node++) {
      const gap = logDensities[node] + values[node][part] - largest;
      const term = gap > NEGLIGIBLE ? Math.exp(gap) : 0;
      kronrod += KRONROD[node] * term;
      gauss += GAUSS[node] * term;
    }
    logs[part] = largest + Math.log(kronrod);
    logErrors[part] = largest + Math.log(Math.abs(kronrod - gauss));
  }
  return { interval, points, logDensities, logs, logErrors };
}

export function halves([from, to]: Interval): Interval[] {
  return [
    [from, (from + to) / 2],
    [(from + to) / 2, to],
  ];
}

/**
 * Integrates a density times a vector of positive functions, all given as logarithms. Intervals are halved until every
 * part of the vector, however small, is accurate relative to itself.
 */
export function integrateLogs(intervals: readonly Interval[], logDensity: Density, integrand: Integrand): Integral {
  let panels = intervals.map((interval) => panelOn(interval, logDensity, integrand));
  while (panels.length < MOST_PANELS) {
    const logs = logZeros(panels[0].logs.length);
    for (const panel of panels) logAccumulate(logs, panel.logs);
    // A logarithm carries a rounding error in proportion to its size, which no halving removes.
    const allowed = logs.map((log) => log + Math.max(LOG_TOLERANCE, Math.log(1e-13 * Math.min(Math.abs(log), 1e13))));
    const refined = panels.flatMap((panel) =>
      panel.logErrors.some((error, part) => error > allowed[part])
        ? halves(panel.interval).map((half) => panelOn(half, logDensity, integrand))
        : panel,
    );
    if (refined.length === panels.length) return { logs, rule: () => refined.flatMap(ruleOf) };
    panels = refined;
  }
  throw new InputError("risk: the average over this risk did not converge. Check its frequencies and its variance.");
}

function ruleOf({ points, logDensities }: Panel): [number, number][] {
  return Array.from(points, (x, node) => [x, logDensities[node] + Math.log(KRONROD[node])]);
}
