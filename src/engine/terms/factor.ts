import { InputError } from "../errors.js";
import { type Factor, factorOf } from "../portfolio/portfolio.js";
import {
  type Effect,
  estimatedCount,
  type FittedTerm,
  type LevelTerm,
  type LevelTotals,
  priceableEffects,
} from "./term.js";

/** The level with most exposure among those with claims. */
function defaultBase({ exposure, claims }: LevelTotals): number {
  let base = claims.findIndex((count) => count > 0);
  // The margin keeps the choice from depending on the order in which exposures were added.
  for (let level = base + 1; level < claims.length; level++) {
    if (claims[level] > 0 && exposure[level] > exposure[base] * (1 + 1e-9)) base = level;
  }
  return base;
}

/** Of several held levels, one that is held at 1 is the base. A lone one is held level with the base. */
function baseBeside(fixed: ReadonlyMap<number, number>, { exposure, claims }: LevelTotals): number {
  const atOne = [...fixed].find(([, estimate]) => estimate === 0 && fixed.size > 1);
  return atOne?.[0] ?? defaultBase({ exposure, claims: claims.map((count, level) => (fixed.has(level) ? 0 : count)) });
}

/** A relativity for each level, against a base level. `fixed` holds log relativities that are not fitted, by level. */
export function factorTerm(variable: Factor, chosenBase?: number, fixed?: ReadonlyMap<number, number>): LevelTerm {
  return {
    variable,
    fixed,
    roles: ({ exposure, claims }) => {
      const base = chosenBase ?? baseBeside(fixed ?? new Map(), { exposure, claims });
      if (claims[base] === 0 && !fixed?.has(base)) {
        throw new InputError(
          `base: level "${variable.labels[base]}" of ${variable.name} has no claims to fit. Choose another level.`,
        );
      }
      return Array.from(claims, (count, level) =>
        level === base ? "base" : fixed?.has(level) ? "fixed" : count === 0 ? "no claims" : "free",
      );
    },
    fitted: (effects) => fittedFactor(variable.name, effects),
  };
}

export function fittedFactor(name: string, effects: Effect[]): FittedTerm {
  const priceable = priceableEffects(effects);
  const withoutClaims = effects.filter(({ estimate }) => estimate === -Infinity);
  return {
    name,
    effects,
    parameters: estimatedCount(effects),
    on: ([column], standIn = NaN) => {
      const { labels, keys, codes } = factorOf(column);
      const byCode = keys.map((key) => priceable.get(key) ?? standIn);
      return {
        name: column.name,
        addEffects: (logRates) => {
          for (let row = 0; row < logRates.length; row++) logRates[row] += byCode[codes[row]];
        },
        valueAt: (row) => labels[codes[row]],
        gapAt: (row) => {
          const key = keys[codes[row]];
          if (priceable.has(key)) return undefined;
          return withoutClaims.some(({ level }) => level?.key === key) ? "no claims" : "never seen";
        },
      };
    },
  };
}
