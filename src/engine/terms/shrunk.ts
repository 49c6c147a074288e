import { type Note, noteOf } from "../notes.js";
import type { Factor } from "../portfolio/portfolio.js";
import { valuesOf } from "../regression/penalty.js";
import { fittedFactor } from "./factor.js";
import type { Effect, FittedTerm, LevelTerm } from "./term.js";

/** The search starts from effects of about 20%. */
const START = 25;
/** With more levels, the doubt about their mean is too small to matter. */
const MOST_CENTRED = 100;

/** Levels with no base, each drawn towards 1 as far as its data are thin. `fixed` holds log relativities, by level. */
export function shrunkTerm(variable: Factor, fixed?: ReadonlyMap<number, number>): LevelTerm {
  const levels = [...variable.labels.keys()];
  return {
    variable,
    fixed,
    isShrunkByLevel: true,
    // The estimates add up to 0 by themselves. Against their mean, an error leaves out the doubt that all levels share.
    centre: fixed || levels.length > MOST_CENTRED ? undefined : ({ exposure }) => exposure.map(Math.sign),
    roles: () => levels.map((level) => (fixed?.has(level) ? "fixed" : "free")),
    smoother: () => ({ penalties: [{ weight: START, contrasts: valuesOf(levels) }] }),
    fitted: (effects, edf) => fittedShrunk(variable.name, effects, edf),
  };
}

/** A level that the fit never saw gets 1, unless it has a stand-in. */
export function fittedShrunk(name: string, effects: Effect[], edf = NaN): FittedTerm {
  const factor = fittedFactor(name, effects);
  return {
    ...factor,
    parameters: edf,
    isPenalised: true,
    on: (columns, standIn) => {
      if (standIn !== undefined) return factor.on(columns, standIn);
      const { gapAt, ...applied } = factor.on(columns, 0);
      const noteAt = (row: number): Note | undefined => {
        if (!gapAt!(row)) return undefined;
        const text = `${applied.name}: the fit never saw level "${applied.valueAt(row)}", which gets the base rate`;
        return noteOf("price/new-level", text, { column: applied.name });
      };
      return { ...applied, noteAt };
    },
  };
}
