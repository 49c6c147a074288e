export type Label = number | string;

/** The rules of a bonus-malus scale. Levels are positions from 0, in the user's row order. */
export interface Scale {
  labels: readonly Label[];
  /** `next[level][claims]`. All rows are equally long, and the last entry means "or more". */
  next: readonly (readonly number[])[];
  /** NaN for a level that has none. */
  premiums?: readonly number[];
  entry?: number;
}

export function nextLevel({ next }: Scale, level: number, claims: number): number {
  return next[level][Math.min(claims, next[level].length - 1)];
}

/** A scale, best level first, from its rule. Moves stop at the ends; the last column takes everyone to the top. */
export function scaleFromRule(levels: number, first: number, move: (level: number, claims: number) => number): Scale {
  const top = levels - 1;
  let lastColumn = 1;
  while (move(0, lastColumn) < top) lastColumn++;
  const row = (level: number): number[] =>
    Array.from({ length: lastColumn + 1 }, (_, claims) => Math.min(Math.max(move(level, claims), 0), top));
  return {
    labels: Array.from({ length: levels }, (_, level) => first + level),
    next: Array.from({ length: levels }, (_, level) => row(level)),
  };
}

/** The -down/+up scale. */
export function stepScale(levels: number, up: number, down = 1, first = 1): Scale {
  return scaleFromRule(levels, first, (level, claims) => (claims === 0 ? level - down : level + up * claims));
}
