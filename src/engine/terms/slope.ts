import { numbersOf, type NumericColumn } from "../portfolio/portfolio.js";
import { type Effect, estimatedCount, type FittedTerm, type Moments, type SlopeTerm } from "./term.js";

/** The same relativity for each unit of a number. */
export function slopeTerm(variable: NumericColumn): SlopeTerm {
  return { variable, fitted: (effect, moments) => fittedSlope(variable.name, effect, moments) };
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
      };
    },
  };
}
