import type { Moves } from "./moves.js";

/** Which levels lead to which. It is the same for every frequency above 0. */
export interface Reachability {
  /** For each level, those that it can reach, itself included, in ascending order. */
  reach: number[][];
  /** The groups of levels that nobody leaves, and within which each level leads to every other. */
  closedClasses: number[][];
}

export function reachabilityOf({ levels, from, to, logChance }: Moves): Reachability {
  const targets = Array.from({ length: levels }, (): number[] => []);
  logChance.forEach((chance, move) => chance > -Infinity && targets[from[move]].push(to[move]));
  const reach = targets.map((_, start) => {
    const seen = new Uint8Array(levels);
    const found = [start];
    seen[start] = 1;
    for (let index = 0; index < found.length && found.length < levels; index++) {
      for (const target of targets[found[index]]) {
        if (!seen[target]) found.push(target);
        seen[target] = 1;
      }
    }
    return found.sort((left, right) => left - right);
  });
  // A level is in a closed class if all that it reaches reach as much. The class is listed under its first level.
  const closedClasses = reach.filter(
    (found, level) => found[0] === level && found.every((other) => reach[other].length === found.length),
  );
  return { reach, closedClasses };
}
