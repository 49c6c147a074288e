import { type HistoryTree, ROOT } from "./history-tree.js";
import { nextLevel, startingLevel, type Structure } from "./structure.js";

/** Takes entry level e to level min(max(e + shift, lowest), highest). Moves that stop at the ends compose to one such. */
interface Move {
  lowest: number;
  highest: number;
  shift: number;
}

const levelFrom = (entry: number, { lowest, highest, shift }: Move): number =>
  Math.min(Math.max(entry + shift, lowest), highest);

/** Histories, or finer classes, sorted by their move. A few hundred classes serve every entry level. */
export class HistoryClasses {
  readonly classOf: Int32Array;
  private readonly moves: Move[] = [];
  private readonly classOfKey = new Map<number, number>();

  private constructor(
    private readonly levels: number,
    members: number,
  ) {
    this.classOf = new Int32Array(members);
  }

  /** The classes of a tree's histories, for given levels and jump. */
  static of({ parent, step }: HistoryTree, rule: Pick<Structure, "levels" | "jump">): HistoryClasses {
    const { levels, jump } = rule;
    const classes = new HistoryClasses(levels, parent.length);
    const { classOf, moves } = classes;
    const toTop = Math.ceil(levels / jump);
    // By class and claims: the class a year later, plus 1.
    const successors: number[] = [];
    for (let node = 0; node < parent.length; node++) {
      if (parent[node] === ROOT) {
        classOf[node] = classes.classWith(1, startingLevel(levels, step[node]), -step[node]);
        continue;
      }
      const claims = step[node] < toTop ? step[node] : toTop;
      const before = classOf[parent[node]];
      const slot = before * (toTop + 1) + claims;
      while (successors.length <= slot) successors.push(0);
      if (successors[slot] === 0) {
        const { lowest, highest, shift } = moves[before];
        successors[slot] =
          1 +
          classes.classWith(
            nextLevel(lowest, claims, rule),
            nextLevel(highest, claims, rule),
            shift + (claims === 0 ? -1 : jump * claims),
          );
      }
      classOf[node] = successors[slot] - 1;
    }
    return classes;
  }

  get count(): number {
    return this.moves.length;
  }

  /** The fewer classes that these form when only the entry levels `from` to `to` are wanted. */
  narrowedTo(from: number, to: number): HistoryClasses {
    const narrow = new HistoryClasses(this.levels, this.count);
    this.moves.forEach(
      (move, index) =>
        (narrow.classOf[index] = narrow.classWith(levelFrom(from, move), levelFrom(to, move), move.shift)),
    );
    return narrow;
  }

  /** Each class's level, counted from 0, for one entry level. */
  statesFrom(entry: number): Int32Array {
    const states = new Int32Array(this.count);
    for (let index = 0; index < states.length; index++) states[index] = levelFrom(entry, this.moves[index]) - 1;
    return states;
  }

  private classWith(lowest: number, highest: number, anyShift: number): number {
    const shift = lowest === highest ? 0 : anyShift;
    const radix = this.levels + 1;
    const key = (shift * radix + highest) * radix + lowest;
    let index = this.classOfKey.get(key);
    if (index === undefined) this.classOfKey.set(key, (index = this.moves.push({ lowest, highest, shift }) - 1));
    return index;
  }
}
