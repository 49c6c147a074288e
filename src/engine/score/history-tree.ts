import { holderCount, type PanelPortfolio, periodEnd } from "../portfolio/portfolio.js";
import { nextLevel, startingLevel, type Structure } from "./structure.js";

export const ROOT = -1;

/**
 * A portfolio's distinct claim histories as a prefix tree, in which parents come before their children. A level depends
 * only on the history, so a structure costs one pass over the tree.
 */
export interface HistoryTree {
  /** ROOT for a history of no known year. */
  parent: number[];
  /** The claims of the history's last period; at a root, the years of driving that are not known. */
  step: number[];
  /** For each row, the history before its period. */
  historyOf: Int32Array;
}

/** Claims or years beyond `mostLevels` move a policy no further, so they count as that many. */
export function historyTree({ panel, past, claims, size }: PanelPortfolio, mostLevels: number): HistoryTree {
  const tree: HistoryTree = { parent: [], step: [], historyOf: new Int32Array(size) };
  const afterCleanYear: number[] = [];
  const others = new Map<number, number>();
  const grow = (parent: number, step: number): number => {
    afterCleanYear.push(-1);
    tree.step.push(step);
    return tree.parent.push(parent) - 1;
  };
  const child = (parent: number, count: number): number => {
    if (count === 0 && parent !== ROOT)
      return afterCleanYear[parent] >= 0 ? afterCleanYear[parent] : (afterCleanYear[parent] = grow(parent, 0));
    const step = Math.min(count, mostLevels) | 0;
    const key = (parent + 1) * (mostLevels + 1) + step;
    let node = others.get(key);
    if (node === undefined) others.set(key, (node = grow(parent, step)));
    return node;
  };

  for (let holder = 0; holder < holderCount(panel); holder++) {
    let node = child(ROOT, past ? past.unknownYears[holder] : 0);
    for (let year = past ? past.start[holder] : 0; past && year < past.start[holder + 1]; year++)
      node = child(node, past.claims[year]);
    const end = panel.holderStart[holder + 1];
    for (let row = panel.holderStart[holder]; row < end;) {
      let total = -1;
      for (const next = periodEnd(panel, row, end); row < next; row++) {
        tree.historyOf[row] = node;
        if (!Number.isNaN(claims[row])) total = Math.max(total, 0) + claims[row];
      }
      if (total >= 0 && row < end) node = child(node, total);
    }
  }
  return tree;
}

/** Each history's level under one structure. */
export function levelsOfHistories({ parent, step }: HistoryTree, structure: Structure): Int32Array {
  const levels = new Int32Array(parent.length);
  for (let node = 0; node < levels.length; node++) {
    levels[node] =
      parent[node] === ROOT
        ? startingLevel(structure.entry, step[node])
        : nextLevel(levels[parent[node]], step[node], structure);
  }
  return levels;
}

/** Each row's level, from its policyholder's earlier periods. */
export function levelsOfRows(portfolio: PanelPortfolio, structure: Structure): Int32Array {
  const tree = historyTree(portfolio, structure.levels);
  const levels = levelsOfHistories(tree, structure);
  return tree.historyOf.map((node) => levels[node]);
}
