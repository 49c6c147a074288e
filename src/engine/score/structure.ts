import { type Scale, stepScale } from "../scales/scale.js";

/** A -1/+jump scale of `levels` levels, numbered from 1, entered at `entry` (Boucher and Pigeon, Definition 3.1). */
export interface Structure {
  levels: number;
  jump: number;
  entry: number;
}

export type Shape = "linear" | "loglinear";

/** Equation (2). */
export function nextLevel(level: number, claims: number, { levels, jump }: Pick<Structure, "levels" | "jump">): number {
  return claims === 0 ? Math.max(level - 1, 1) : Math.min(level + jump * claims, levels);
}

/** Proposition 3.3: years whose claims are not known count as clean. */
export function startingLevel(entry: number, unknownYears: number): number {
  return Math.max(entry - unknownYears, 1);
}

/** By level, from level 1: equation (4), or its log-linear counterpart. */
export function relativitiesOf({ levels }: Structure, delta: number, shape: Shape): number[] {
  return Array.from({ length: levels }, (_, above) =>
    shape === "linear" ? 1 + delta * above : Math.exp(delta * above),
  );
}

export interface ScoreScale extends Structure {
  /** By level, from level 1. */
  relativities: number[];
}

/** A claim score falls one level after a clean year, and rises by its jump for each claim. */
export function scaleOfScore({ levels, jump, entry, relativities }: ScoreScale): Scale {
  return { ...stepScale(levels, jump), entry: entry - 1, premiums: relativities };
}

/** Every structure of up to `maxLevels` levels that has the values in `fixed`, in the order in which ties are ranked. */
export function lattice(fixed: Partial<Structure>, maxLevels: number): Structure[] {
  const values = (given: number | undefined, from: number, to: number): number[] =>
    given === undefined ? Array.from({ length: Math.max(to - from + 1, 0) }, (_, index) => from + index) : [given];
  return values(fixed.levels, Math.max(2, fixed.jump ?? 1, fixed.entry ?? 1), maxLevels).flatMap((levels) =>
    values(fixed.jump, 1, levels).flatMap((jump) =>
      values(fixed.entry, 1, levels).map((entry) => ({ levels, jump, entry })),
    ),
  );
}
