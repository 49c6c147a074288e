import { noteOf } from "../notes.js";
import { numbersOf, type NumericColumn } from "../portfolio/portfolio.js";
import {
  type Effect,
  estimatedCount,
  type FittedTerm,
  isBeyond,
  type Moments,
  rangeText,
  type SlopeTerm,
} from "./term.js";

/** The same relativity for each unit of a number. */
export function slopeTerm(variable: NumericColumn): SlopeTerm {
  return { variable, fitted: (effect, moments) => fittedSlope(variable.name, effect, moments) };
}

/** Beyond the range by half its width where that moves the premium by a tenth, or else by three times its width. */
function isFarOutside(value: number, slope: number, { lowest = -Infinity, highest = Infinity }: Moments): boolean {
  if (!isBeyond(value, lowest, highest)) return false;
  const [distance, width] = [Math.max(lowest - value, value - highest), highest - lowest];
  return distance > 3 * width || (distance > width / 2 && Math.abs(slope) * distance > 0.1);
}

export function fittedSlope(name: string, effect: Effect, moments: Moments): FittedTerm {
  return {
    name,
    effects: [effect],
    parameters: estimatedCount([effect]),
    details: moments,
    on: ([column]) => {
      const { values } = numbersOf(column);
      return {
        name: column.name,
        addEffects: (logRates) => {
          const slope = effect.estimate;
          for (let row = 0; row < logRates.length; row++) logRates[row] += slope * values[row];
        },
        valueAt: (row) => values[row],
        noteAt: (row) => {
          if (!isFarOutside(values[row], effect.estimate, moments)) return undefined;
          const { lowest, highest } = moments;
          const text = `${column.name}: ${values[row]} is far outside the fitted range, ${rangeText(lowest, highest)}. Check the cell`;
          return noteOf("price/beyond-range", text, { column: column.name, lowest, highest });
        },
      };
    },
  };
}
