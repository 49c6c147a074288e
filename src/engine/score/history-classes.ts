import { type HistoryTree, ROOT } from "./history-tree.js";
import { nextLevel, startingLevel, type Structure } from "./structure.js";

/**
 * For given levels and jump, a history takes entry level e to level min(max(e + shift, lowest), highest): moves that
 * stop at the ends compose to one such move. Histories that share the three numbers form a class, and a few hundred
 * classes serve every entry level.
 */
export class HistoryClasses {
  readonly classOf: Int32Array;
  private readonly moves: { lowest: number; highest: number; shift: number }[] = [];
  private readonly classOfKey = new Map<number, number>();

  constructor(
    { parent, step }: HistoryTree,
    private readonly rule: Pick<Structure, "levels" | "jump">,
  ) {
    const { levels, jump } = rule;
    const successors: Int32Array[] = [];
    this.classOf = new Int32Array(parent.length);
    for (let node = 0; node < parent.length; node++) {
      const count = Math.min(step[node], levels);
      if (parent[node] === ROOT) {
        this.classOf[node] = this.classWith(1, startingLevel(levels, count), -count);
        continue;
      }
      const before = this.classOf[parent[node]];
      const after = (successors[before] ??= new Int32Array(levels + 1).fill(-1));
      if (after[count] < 0) {
        const { lowest, highest, shift } = this.moves[before];
        after[count] = this.classWith(
          nextLevel(lowest, count, rule),
          nextLevel(highest, count, rule),
          shift + (count === 0 ? -1 : jump * count),
        );
      }
      this.classOf[node] = after[count];
    }
  }

  get count(): number {
    return this.moves.length;
  }

  /** Each class's level, counted from 0, for one entry level. */
  statesFrom(entry: number): Int32Array {
    const states = new Int32Array(this.moves.length);
    for (let index = 0; index < states.length; index++) {
      const { lowest, highest, shift } = this.moves[index];
      states[index] = Math.min(Math.max(entry + shift, lowest), highest) - 1;
    }
    return states;
  }

  private classWith(lowest: number, highest: number, anyShift: number): number {
    const shift = lowest === highest ? 0 : anyShift;
    const radix = this.rule.levels + 1;
    const key = (shift * radix + highest) * radix + lowest;
    if (!this.classOfKey.has(key)) this.classOfKey.set(key, this.moves.push({ lowest, highest, shift }) - 1);
    return this.classOfKey.get(key)!;
  }
}
