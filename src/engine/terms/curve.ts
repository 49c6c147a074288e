import { type Code, type Note, noteOf } from "../notes.js";
import type { Numbers } from "../portfolio/grouping.js";
import { type Factor, numbersOf } from "../portfolio/portfolio.js";
import { type Contrast, stepsAlong, valuesOf } from "../regression/penalty.js";
import type { Smoother } from "../regression/smoother.js";
import { type Banding, bandOf, findBanding, type FoundBanding } from "./cuts.js";
import {
  type Effect,
  type FittedRows,
  type FittedTerm,
  isBeyond,
  type LevelTerm,
  type LevelTotals,
  rangeText,
} from "./term.js";

/** 1 for a curve that may only rise, and -1 for one that may only fall. */
export type Direction = 1 | -1;

/** Up to so many different values each have a level. More are put into bands. */
const [MOST_VALUES, BANDS] = [120, 60];
/** Many curves share about so many levels, which keeps the fit quick and within its limit. Each has at least the second. */
const [SHARED_LEVELS, FEWEST_LEVELS] = [1_000, 12];

/** Noise alone gains this much less than one time in ten. */
const LEAST_GAIN = 2;

/** `numbers` counts the tariff's numeric columns. */
export function curveShape(column: Numbers, rows: FittedRows, numbers = 1): FoundBanding {
  const share = Math.max(Math.floor(SHARED_LEVELS / numbers), FEWEST_LEVELS);
  return findBanding(column, rows, { values: Math.min(MOST_VALUES, share), bands: Math.min(BANDS, share) });
}

/** How far each inner band lies off the line through its neighbours, when the bands stand at `places`. */
function bendsAt(places: readonly number[]): Contrast[] {
  return places.slice(2).map((after, first) => {
    const share = (places[first + 1] - places[first]) / (after - places[first]);
    return [
      [first, 2 * (1 - share)],
      [first + 1, -2],
      [first + 2, 2 * share],
    ];
  });
}

/**
 * A curve's values, steps and bends each have a weight, so that it can be a line, a smooth bend, or a bend with spikes.
 * Where the bands are unevenly spaced, the bends are taken both by rank and by value: the second leaves a straight line
 * alone, and the first suits a skewed column. The blank level is drawn towards the curve's middle.
 */
function curveSmoother({ centres }: FoundBanding, direction: Direction | undefined, hasBlanks: boolean): Smoother {
  const bands = [...centres.keys()];
  const steps = stepsAlong(bands);
  const byValue = bendsAt(centres);
  const isEven = byValue.every(([[, slope]]) => Math.abs(slope - 1) < 1e-6);
  const blank: Contrast = [...bands.map((band) => [band, -1 / bands.length] as const), [bands.length, 1]];
  const penalties = [
    { weight: 1, contrasts: valuesOf(bands) },
    { weight: 100, contrasts: steps },
    { weight: 1_000, contrasts: bendsAt(bands) },
    { weight: 1_000, contrasts: isEven ? [] : byValue },
    { weight: 25, contrasts: hasBlanks ? [blank] : [] },
  ];
  return {
    penalties: penalties.filter(({ contrasts }) => contrasts.length > 0),
    // Two values can show no bumps, and are shrunk as a factor would be.
    leastGain: bands.length > 2 ? LEAST_GAIN : undefined,
    rises: direction && steps.map((step) => step.map(([band, slope]) => [band, direction * slope])),
  };
}

/** Ties are stiff penalties, which leave steps of about 1e-9 the wrong way. */
function heldToDirection(effects: Effect[], bands: number, direction: Direction): Effect[] {
  let furthest = -Infinity;
  return effects.map((effect, band) =>
    band < bands
      ? { ...effect, estimate: direction * (furthest = Math.max(furthest, direction * effect.estimate)) }
      : effect,
  );
}

/** `variable` is the column in the bands of `shape`. */
export function curveTerm(variable: Factor, shape: FoundBanding, direction?: Direction): LevelTerm {
  const bands = shape.centres.length;
  const hasBlanks = ({ exposure }: LevelTotals): boolean => exposure[bands] > 0;
  return {
    variable,
    centre: ({ exposure }) => exposure,
    roles: (totals) => variable.labels.map((_, level) => (level < bands || hasBlanks(totals) ? "free" : "average")),
    smoother: (totals) => curveSmoother(shape, direction, hasBlanks(totals)),
    fitted: (effects, edf) => {
      const shown = direction ? heldToDirection(effects, bands, direction) : effects;
      return fittedCurve(variable.name, shown, shape, edf);
    },
  };
}

/** `effects` are those of the bands in order, and then that of the blanks, if the fit saw any. */
export function fittedCurve(
  name: string,
  effects: Effect[],
  { cuts, lowest, highest }: Banding,
  edf = NaN,
): FittedTerm {
  const bands = cuts.length + 1;
  const byLevel = Array.from({ length: bands + 1 }, (_, level) => effects[level]?.estimate ?? 0);
  return {
    name,
    effects,
    parameters: edf,
    isPenalised: true,
    details: { lowest, highest },
    on: ([column]) => {
      const { values } = numbersOf(column);
      const doubt = (code: Code, text: string): Note =>
        noteOf(code, `${column.name}: ${text}`, { column: column.name, lowest, highest });
      return {
        name: column.name,
        addEffects: (logRates) => {
          for (let row = 0; row < logRates.length; row++)
            logRates[row] += byLevel[Number.isNaN(values[row]) ? bands : bandOf(cuts, values[row])];
        },
        valueAt: (row) => (Number.isNaN(values[row]) ? "" : values[row]),
        noteAt: (row) => {
          const value = values[row];
          if (Number.isNaN(value))
            return effects.length > bands
              ? undefined
              : doubt("price/new-level", "the fit saw no blank, which gets the base rate");
          if (!isBeyond(value, lowest, highest)) return undefined;
          return doubt(
            "price/beyond-range",
            `${value} is outside the fitted range, ${rangeText(lowest, highest)}, beyond which the curve stays level`,
          );
        },
      };
    },
  };
}
