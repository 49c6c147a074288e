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

/** Equation (4), or its log-linear counterpart. */
export function relativityAt(level: number, delta: number, shape: Shape): number {
  return shape === "linear" ? 1 + delta * (level - 1) : Math.exp(delta * (level - 1));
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
