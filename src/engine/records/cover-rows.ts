import { gather, orderByGroup } from "../portfolio/grouping.js";

/** Rows of cover, by row of their table. Days are serial numbers. */
export interface CoverRows {
  holder: Int32Array;
  firstDay: Int32Array;
  /** The last day that is covered. */
  lastDay: Int32Array;
}

/** `rows` in order of whole-number keys of 0 or more, the first key counting most. A radix sort, so the time is linear. */
export function sortedBy(rows: Int32Array, ...keys: Int32Array[]): Int32Array {
  return keys.reduceRight((sorted, key) => {
    const values = gather(key, sorted);
    const greatest = values.reduce((most, value) => Math.max(most, value), 0);
    return gather(sorted, orderByGroup(values, greatest + 1).order);
  }, rows);
}

/** Marks each of `rows` that shares a day with another row of its policyholder. */
export function overlappingRows({ holder, firstDay, lastDay }: CoverRows, rows: Int32Array): Uint8Array {
  const overlaps = new Uint8Array(holder.length);
  let longest = -1;
  for (const row of sortedBy(rows, holder, firstDay)) {
    if (lastDay[row] < firstDay[row]) continue;
    const continues = longest >= 0 && holder[longest] === holder[row];
    if (continues && firstDay[row] <= lastDay[longest]) overlaps[row] = overlaps[longest] = 1;
    if (!continues || lastDay[row] > lastDay[longest]) longest = row;
  }
  return overlaps;
}
